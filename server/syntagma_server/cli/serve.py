"""`syntagma serve`: sets the process up for quick answers, and runs the language server."""

import argparse
import gc
import os
import signal
import sys
from functools import partial
from typing import BinaryIO

# How long, in seconds, background work may keep the interpreter from a thread that wants it.
_SWITCH_INTERVAL = 0.0002


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "An editor runs this command; docs/editors.md shows how to set one up.\n"
        "The log goes to standard error."
    )
    parser.add_argument("--stdio", action="store_true", help="accepted, and always the case")
    parser.add_argument(
        "--clientProcessId", type=int, metavar="PID", help="exit when this process ends"
    )


def run(arguments: argparse.Namespace) -> int:
    if sys.stdin.isatty():
        print("syntagma: waiting for an editor on standard input. Ctrl+C stops.", file=sys.stderr)
    gc.disable()
    _import_protocol_types()
    import asyncio

    from syntagma_server.lsp import heap
    from syntagma_server.lsp.serving import serve

    heap.economise()
    sys.setswitchinterval(_SWITCH_INTERVAL)
    serving = serve(sys.stdin.buffer, _take_stdout(), arguments.clientProcessId)
    try:
        status = asyncio.new_event_loop().run_until_complete(serving)
    except KeyboardInterrupt:
        status = 128 + signal.SIGINT
    # An ordinary exit would wait for the reader and for any step that is still running.
    sys.stderr.flush()
    os._exit(status)


def _import_protocol_types() -> None:
    """Build lsprotocol's 600 classes without the methods that the server never calls.

    Generating those takes 0.2 s, a fifth of the time from start to first diagnostics.
    """
    import attrs

    define = attrs.define
    attrs.define = partial(
        define, repr=False, eq=False, slots=False, on_setattr=attrs.setters.NO_OP
    )
    try:
        import lsprotocol.types  # noqa: F401
    finally:
        attrs.define = define


def _take_stdout() -> BinaryIO:
    """Keep the output for messages, so that a stray print in any library goes to the log."""
    messages = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return messages
