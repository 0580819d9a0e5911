"""A layout's cuts: choosing them, and following them."""
