"""Syntagma: spelling, grammar and linguistic analysis of English prose, offline.

The names in `__all__` are the public interface. Importing the package loads no model.
"""

from syntagma.analysis import Analysis
from syntagma.api import analyze, check, complete
from syntagma.errors import InputError, ModelError, SyntagmaError
from syntagma.options import Options, PatternRule, UserModels
from syntagma.rules.finding import Finding

__version__ = "0.1.0"
__all__ = [
    "Analysis",
    "Finding",
    "InputError",
    "ModelError",
    "Options",
    "PatternRule",
    "SyntagmaError",
    "UserModels",
    "analyze",
    "check",
    "complete",
]
