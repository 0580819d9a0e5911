"""Plain twins of the kernels that choose a layout's cuts and verify them."""
