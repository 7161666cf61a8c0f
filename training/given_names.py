"""Learns which given names go with "he" and which with "she", from the pronouns after them."""

import argparse
import re
from collections import Counter
from pathlib import Path

from syntagma.discourse.coreference.agreement import MODEL_KIND, MODEL_VERSION
from syntagma.models import shipped
from syntagma.storage.arrays import pack_strings, write_model
from syntagma.text.decoding import read_lines
from training.manifest import stamp

_SOURCES = (
    "reference-wikipedia",
    "reference-openstax",
    "general-tatoeba",
    "general-wikinews",
    "fiction-*",
)
_NAME = re.compile(r"\b([A-Z][a-z]+)(?: ([A-Z][a-z]+))?")
# The next pronoun, with no other name on the way.
_PRONOUN = re.compile(r"[^A-Z]{1,80}?\b(?:([Hh]e|[Hh]is|himself)|[Ss]he|[Hh]er|herself)\b")
_LEAST_PRONOUNS = 3
# The text speaks of men more often, so a stray "he" is the likelier.
_LEAST_SHARES = {"he": 0.78, "she": 0.67}


def given_names(corpora: Path) -> dict[str, list[str]]:
    he, she, first, last, lower = (Counter[str]() for _ in range(5))
    for path in sorted(p for source in _SOURCES for p in corpora.glob(f"text/{source}.txt.xz")):
        for line in read_lines(path):
            lower.update(line.split())
            for name in _NAME.finditer(line):
                first[name[1]] += bool(name[2])
                last[name[2]] += 1
                if pronoun := _PRONOUN.match(line, name.end()):
                    (he if pronoun[1] else she)[name[1]] += 1
    # Not a surname, which says nothing of its bearer, nor an ordinary word that opens sentences.
    given = [
        name for name in sorted(first) if first[name] > max(last[name], lower[name.lower()] / 10)
    ]
    return {
        pronoun: [
            name
            for name in given
            if counts[name] >= max(_LEAST_PRONOUNS, _LEAST_SHARES[pronoun] * (he[name] + she[name]))
        ]
        for pronoun, counts in (("he", he), ("she", she))
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the corpus folder")
    names = given_names(parser.parse_args().corpora)
    arrays = {pronoun: pack_strings(listed) for pronoun, listed in names.items()}
    write_model(shipped("given-names"), MODEL_KIND, MODEL_VERSION, {}, arrays)
    stamp("given-names", "training.given_names", [f"text/{source}" for source in _SOURCES])


if __name__ == "__main__":
    main()
