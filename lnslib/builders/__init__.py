"""Ways to add shortcuts to a ring."""
