"""The parts of the morphology recipe: paradigms, irregular words and guessing rules."""
