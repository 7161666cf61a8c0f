"""The classic and neural engines, behind one interface."""
