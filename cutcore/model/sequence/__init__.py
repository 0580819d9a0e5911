"""A layout's cuts as data. Pickles name this module."""
