"""The examples and the fitting behind the shipped `typos` model."""
