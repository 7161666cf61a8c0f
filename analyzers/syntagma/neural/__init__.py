"""The shared encoder and its heads. They give scores; the decoders live elsewhere."""
