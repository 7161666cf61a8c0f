"""Linear models over sparse features, and their training."""
