"""Structure above the sentence."""
