"""`syntagma words`: the user's and the workspace's word lists, from a shell."""

import argparse
import sys
from pathlib import Path

from syntagma.text.decoding import decode
from syntagma_server import wordlists
from syntagma_server.cli.inputs import STDIN
from syntagma_server.cli.terminal import SUCCESS, complain, print_json, printable
from syntagma_server.settings import SettingsStore
from syntagma_server.wordlists.words import read_words, words_in

_EXAMPLES = """\
examples:
  syntagma words add Oyelaran kubelet
  syntagma words add --workspace - < glossary.txt
  syntagma words remove kubelet
  syntagma words list

An added word covers its plural and possessive."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLES
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    for name, summary in (
        ("add", "accept words (default: in your own list)"),
        ("remove", "stop accepting words (default: in both lists)"),
        ("list", "print the accepted words (default: of both lists)"),
    ):
        action = actions.add_parser(name, help=summary, description=summary)
        if name == "list":
            action.add_argument("--format", choices=("text", "json"), default="text")
        else:
            action.add_argument("words", nargs="+", metavar="WORD", help="or - for standard input")
        scope = action.add_mutually_exclusive_group()
        scope.add_argument("--user", action="store_true", help="your own list, for every project")
        scope.add_argument(
            "--workspace", action="store_true", help=f"the project's {wordlists.WORKSPACE_WORDS}"
        )


def run(arguments: argparse.Namespace) -> int:
    lists = [] if arguments.workspace else [wordlists.user_words()]
    if not arguments.user:
        workspace = SettingsStore().for_path(Path(STDIN)).workspace or Path.cwd()
        lists.append(workspace / wordlists.WORKSPACE_WORDS)
    if arguments.action == "list":
        _list(lists, arguments.format)
    elif arguments.action == "add":
        _add(lists[0], _given(arguments.words))
    else:
        _remove(lists, _given(arguments.words))
    return SUCCESS


def _given(words: list[str]) -> list[str]:
    if words == [STDIN]:
        return words_in(decode(sys.stdin.buffer.read(), "standard input").text)
    return words


def _list(lists: list[Path], format_: str) -> None:
    listed = {word: path for path in lists if path.exists() for word in read_words(path)}
    for word in sorted(listed, key=lambda word: (word.casefold(), word)):
        if format_ == "json":
            print_json({"word": word, "path": str(listed[word])})
        else:
            print(printable(word))


def _add(path: Path, words: list[str]) -> None:
    added = wordlists.add_words(path, words)
    print(printable(f"Added to {path}: {', '.join(added)}" if added else f"Already in {path}"))


def _remove(lists: list[Path], words: list[str]) -> None:
    missing = dict.fromkeys(words_in(" ".join(words)))
    for path in lists:
        if removed := wordlists.remove_words(path, words):
            print(printable(f"Removed from {path}: {', '.join(removed)}"))
        for word in removed:
            missing.pop(word, None)
    if missing:
        complain(f"not in {' or '.join(map(str, lists))}: {', '.join(missing)}")
