"""A user's text inside Markdown."""

import re

from syntagma_server.cli.terminal import printable

# Besides markup proper, what would make a link of an address.
_ACTIVE = re.compile(r"[\\`*_\[\]<>&|~$@#]|:(?=\S)|(?<=www)\.", re.IGNORECASE)


def escaped(text: str) -> str:
    """Shows as it is written, anywhere but at the very start of a line."""
    return _ACTIVE.sub(r"\\\g<0>", printable(text))
