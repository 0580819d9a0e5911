"""Pricing problems behind one interface, for the `Pricer`, for orders and for rolls."""
