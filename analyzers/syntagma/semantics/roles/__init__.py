"""PropBank role labelling, and the predicate-argument form that it gives."""

from syntagma.semantics.roles.frames import Argument, Frame, frames_of
from syntagma.semantics.roles.logic import logical_form

__all__ = ["Argument", "Frame", "frames_of", "logical_form"]
