"""Telling the user of a missing or damaged resource, however often it is looked for."""

import logging
from functools import lru_cache


@lru_cache(maxsize=32)
def warn_once(message: str) -> None:
    logging.getLogger("syntagma").warning("%s", message)
