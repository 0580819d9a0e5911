"""A job and its layouts as arrays of nanos, for the kernels."""
