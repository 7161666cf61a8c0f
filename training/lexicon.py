"""Builds the lexicon from SCOWL's word lists and the corpus's word counts.

python -m training.lexicon CORPORA SCOWL
"""

import argparse
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from syntagma.completion.blocked import is_offensive
from syntagma.models import shipped
from syntagma.spelling.index import pack_index
from syntagma.spelling.letters import estimate_letter_costs
from syntagma.spelling.lexicon import (
    DICTIONARY,
    EVERY_DIALECT,
    KIND,
    UNLISTED,
    VERSION,
    Entry,
    pack_entries,
)
from syntagma.spelling.pairs import read_pairs
from syntagma.spelling.words import is_latin, key_of, unaccented, without_clitics, words_in
from syntagma.storage.arrays import Array, write_model
from syntagma.text.decoding import read_lines
from syntagma.text.tokens import normalize
from training.manifest import stamp

# How often each source uses each written form.
Counts = Mapping[str, Counter[str]]

US, GB, CA, AU = 1, 2, 4, 8
_DIALECTS_OF_LIST = {
    "english": EVERY_DIALECT, "special": EVERY_DIALECT,
    "american": US, "variant_1": US,
    "british": GB, "british_z": GB, "british_variant_1": GB,
    "canadian": CA, "canadian_variant_1": CA,
    "australian": AU, "australian_variant_1": AU,
}  # fmt: skip
# The lists of seldom-used variants hold many spellings that most readers take for mistakes.
_DOUBTFUL_SIZE = 80
# SCOWL files these among the possessives, which the lexicon leaves to a rule.
_CONTRACTED_WITH_S = frozenset("he she it that there here what who where how let".split())
_SUGGESTED_SIZE = 60
_EVERYDAY_SOURCES = ("general", "fiction", "reference-openstax")
# A listed misspelling that the corpus uses this often is also somebody's term, or a real word.
_USES_OF_A_WORD = 8
_USES_OF_A_TERM = 50


def count_words(corpora: Path) -> Counts:
    counts = {}
    for path in sorted((corpora / "text").glob("*.txt.xz")):
        forms: Counter[str] = Counter()
        for chunk, count in Counter(" ".join(read_lines(path)).split()).items():
            for word in words_in(chunk):
                forms[normalize(word.text)] += count
        counts[path.name.removesuffix(".txt.xz")] = forms
    return counts


def read_scowl(folder: Path) -> tuple[dict[str, Entry], dict[str, str]]:
    """Each key's sizes and dialects, and its written form in the smallest list that has it."""
    entries: dict[str, Entry] = {}
    forms: dict[str, str] = {}
    for size, dialects, word in _scowl_words(folder):
        key = key_of(word)
        old = entries.get(key) or Entry(dialects=0)
        forms.setdefault(key, word)
        # Only the larger lists have "colour" as American, and names belong to every dialect.
        if size <= max(min(old.size, old.name_size), _SUGGESTED_SIZE) and word.islower():
            old = old._replace(dialects=old.dialects | dialects)
        if word.islower():
            entries[key] = old._replace(size=min(old.size, size))
        else:
            entries[key] = old._replace(name_size=min(old.name_size, size))
    for key, entry in entries.items():
        if not entry.dialects:
            entries[key] = entry._replace(dialects=EVERY_DIALECT)
    return entries, forms


def _scowl_words(folder: Path) -> Iterator[tuple[int, int, str]]:
    for path in sorted(folder.glob("*-*.[0-9][0-9]"), key=lambda path: (path.suffix, path.name)):
        dialects = _DIALECTS_OF_LIST.get(path.name.partition("-")[0], 0)
        size = int(path.suffix[1:])
        if not dialects or "hacker" in path.name:
            size = max(size, _DOUBTFUL_SIZE)
        for word in read_lines(path):
            possessive = word.endswith("'s") and word[:-2] not in _CONTRACTED_WITH_S
            if is_latin(key_of(word)) and (not possessive or "contraction" in path.name):
                yield size, dialects, word


def build_lexicon(scowl: Path, counts: Counts, misspellings: set[str]) -> dict[str, Array]:
    entries, listed_forms = read_scowl(scowl)
    misspellings = misspellings | set(_bare_contractions(entries))
    forms: defaultdict[str, Counter[str]] = defaultdict(Counter)
    sources: Counter[str] = Counter()
    everyday: Counter[str] = Counter()
    for source, words in counts.items():
        keys = set()
        for word, count in words.items():
            if "'" in word and key_of(word) not in entries:
                word = without_clitics(word)
            key = key_of(word)
            keys.add(key)
            forms[key][word] += count
            if source.startswith(_EVERYDAY_SOURCES):
                everyday[key] += count
        sources.update(keys)

    total, everyday_total = sum(words.total() for words in counts.values()), everyday.total()
    suggestions = {}
    for key in sorted(entries.keys() | forms.keys()):
        used, entry = forms.get(key) or Counter(), entries.get(key, Entry())
        uses = used.total()
        if key not in entries and (uses < 2 or not is_latin(key)):
            continue
        misspelt = key in misspellings and _is_obscure(key, entry, uses)
        if misspelt and entry.size == DICTIONARY:
            entry = entry._replace(size=_DOUBTFUL_SIZE)
        entry = entries[key] = entry._replace(
            uses=_rounded(uses),
            lower_case_uses=0 if misspelt else _rounded(used[key]),
            sources=min(_rounded(sources[key]), 1 if misspelt else len(counts)),
        )
        if _is_fit_to_suggest(key, entry) and not (misspelt and entry.name_size > DICTIONARY):
            suggestions[_written(key, entry, used, listed_forms)] = (
                _frequency(uses, total, entry),
                _frequency(everyday[key], everyday_total, entry),
            )
    usual = (key for key, entry in entries.items() if entry.size <= DICTIONARY or entry.uses >= 4)
    letters = estimate_letter_costs(map(unaccented, usual))
    return pack_entries(entries) | pack_index(suggestions) | {"letters": letters}


def _bare_contractions(entries: Mapping[str, Entry]) -> Iterator[str]:
    for key, entry in entries.items():
        if "'" in key and min(entry.size, entry.name_size) <= _SUGGESTED_SIZE:
            bare = key.replace("'", "")
            if entries.get(bare, Entry()).size > DICTIONARY:
                yield bare


def _is_obscure(key: str, entry: Entry, uses: int) -> bool:
    """Whether a listed misspelling is too rare as a word, as "withing" is, to be taken for one."""
    if entry.size > _DOUBTFUL_SIZE:
        return uses < 2 * _USES_OF_A_TERM or len(key) <= 4
    if entry.size == _DOUBTFUL_SIZE:
        return uses < _USES_OF_A_TERM
    return entry.size == DICTIONARY and uses < _USES_OF_A_WORD


def _rounded(count: int) -> int:
    """The nearest power of the square root of two, so that many words share a record."""
    return count and round(2 ** (round(2 * math.log2(count)) / 2))


def _frequency(uses: int, total: int, entry: Entry) -> float:
    # The size of the dictionary that has a word says how rare it is when the corpus cannot.
    unseen = 4 * math.exp(-min(entry.size, entry.name_size + 10) / 25)
    return math.log((uses + unseen) / total * 1e9)


def _is_fit_to_suggest(key: str, entry: Entry) -> bool:
    if max(key) > "\xff" or (len(key) == 1 and key not in "ai") or is_offensive(key):
        return False
    if entry.size <= _SUGGESTED_SIZE or (entry.size <= DICTIONARY and entry.uses):
        return True
    if len(key) <= 3:
        return entry.is_word_or_name and entry.uses >= 11
    if entry.size < UNLISTED and entry.lower_case_uses >= 4:
        return True
    if entry.name_size <= DICTIONARY and (entry.uses >= 4 or (entry.uses and len(key) > 7)):
        return True
    return entry.uses >= 45 or (entry.uses >= 11 and entry.sources >= 3)


def _written(key: str, entry: Entry, used: Counter[str], listed: Mapping[str, str]) -> str:
    """The form to suggest: lower case, unless the word is nearly always a name."""
    total = used.total()
    if entry.size <= DICTIONARY and (entry.name_size > DICTIONARY or used[key] >= 0.03 * total):
        return key
    if total < 4 and key in listed:
        return listed[key]
    written = key if used[key] >= 0.3 * total else used.most_common(1)[0][0]
    return written if written.lower() == key and max(written) <= "\xff" else key


def listed_misspellings(corpora: Path) -> set[str]:
    files = sorted((corpora / "errors").glob("*-pairs.train.tsv.xz"))
    return {key_of(pair.wrong) for path in files for pair in read_pairs(path)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("scowl", type=Path, help="SCOWL's lists, as in Debian's scowl package")
    arguments = parser.parse_args()
    counts, misspellings = count_words(arguments.corpora), listed_misspellings(arguments.corpora)
    arrays = build_lexicon(arguments.scowl, counts, misspellings)
    write_model(shipped(KIND), KIND, VERSION, {}, arrays)
    stamp(KIND, "training.lexicon", ["SCOWL", "text/*.txt.xz", "errors/*-pairs.train.tsv.xz"])


if __name__ == "__main__":
    main()
