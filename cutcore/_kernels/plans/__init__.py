"""Finished layouts: choosing their cuts, following them, and verifying them."""
