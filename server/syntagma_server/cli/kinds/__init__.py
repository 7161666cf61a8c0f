"""What `train` and `evaluate` do: a module per kind of model."""
