"""Builds the transducers and the table of "a" and "an".

python -m training.morphology CORPORA SCOWL
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from syntagma.corpus.conllu import EMPTY, read_conllu
from syntagma.corpus.tables import read_rows
from syntagma.models import shipped
from syntagma.morphology.articles import by_spelling, first_part
from syntagma.morphology.inflection import (
    BASE_TAGS,
    FEATURES,
    KIND,
    VERSION,
    Morphology,
    model_file,
)
from syntagma.morphology.transducer import compile_pairs
from syntagma.storage.arrays import Array, pack_strings, write_model
from syntagma.text.tokens import normalize
from training import text_sample
from training.inflection.guessing import learn_endings
from training.inflection.paradigms import Inflector, spell
from training.manifest import stamp
from training.text_sample import TextSample

_TREEBANK = "dependencies/ewt.train.conllu.xz"
SYNSETS, _SENSES, _EXCEPTIONS = (
    f"senses/wordnet30.{table}.tsv.xz" for table in ("synsets", "senses", "exceptions")
)
_WORD = re.compile(r"[A-Za-zà-öø-ÿ]{2,30}")
_POSITION = re.compile(r"\([a-z]+\)")
_LARGEST_SCOWL_SIZE = 60
_LEAST_COUNT = 10
_COMMON_WORD = 500
_RIVAL_LEMMAS = 4

# A lemma, a Penn tag, a form, and the form's rank among its variants.
Entry = tuple[str, str, str, int]


def wordnet_lemmas(corpora: Path) -> Iterator[tuple[str, str, str]]:
    """Each one-word lemma as it is capitalised, with its part of speech and lexicographer file."""
    for _, (synset, category, lemmas, *_) in list(read_rows(corpora / SYNSETS))[1:]:
        for lemma in _POSITION.sub("", lemmas).split():
            if _WORD.fullmatch(lemma):
                yield lemma, synset[-1], category


def build(corpora: Path, scowl: Path, sample: TextSample) -> None:
    entries = list(_entries(corpora, _scowl_words(scowl), sample))
    tables = compile_pairs("lexicon", _costed(entries, _lemma_counts(corpora), sample))
    tables |= _guessers(entries)
    tables["listed_lemmas"] = pack_strings(_listed_lemmas(corpora, Morphology(tables, {})))
    # The rules for articles read the lexicon, so it is written before they are checked.
    write_model(shipped(KIND), KIND, VERSION, {}, tables)
    model_file.cache_clear()
    write_model(shipped(KIND), KIND, VERSION, {}, tables | _articles(sample))
    data = [_TREEBANK, SYNSETS, _SENSES, _EXCEPTIONS, text_sample.DATA, "SCOWL"]
    stamp(KIND, "training.morphology", data)


def _scowl_words(folder: Path) -> set[str]:
    return {
        word
        for variety in ("english", "american", "british", "british_z", "variant_1")
        for path in folder.glob(f"{variety}-words.*")
        if int(path.suffix[1:]) <= _LARGEST_SCOWL_SIZE
        for word in path.read_text(encoding="utf-8", errors="replace").split()
    }


def _entries(corpora: Path, listed: set[str], sample: TextSample) -> Iterator[Entry]:
    counts = Counter(
        {
            lower: sum(map(sample.counts.__getitem__, cased))
            for lower, cased in sample.spellings.items()
        }
    )
    exceptions = defaultdict(list)
    for _, (pos, form, bases) in read_rows(corpora / _EXCEPTIONS):
        for base in bases.split() if _WORD.fullmatch(form) else ():
            exceptions[pos, base].append(form)
    cased: dict[tuple[str, str], str] = {}
    # Lower case sorts last, and so wins.
    for lemma, pos, _ in sorted(wordnet_lemmas(corpora)):
        if lemma.lower() in listed or counts[lemma.lower()] > 1:
            cased[lemma.lower(), pos] = lemma
    lemmas = {pos: {lemma for lemma, its in cased if its == pos} for pos in "nvar"}
    inflector = Inflector(listed, counts, exceptions, lemmas)
    known = set()
    for (lower, pos), lemma in cased.items():
        for entry in _paradigm(inflector, lemma, pos):
            known.add(entry[2])
            # A capital belongs to the lemma only if the text agrees: "Internet" may not.
            usual = sample.spellings.get(lower, [lemma])[0]
            yield (usual if usual == lower and lower not in listed else lemma, *entry[1:])
    for lemma, pos in _newer_lemmas(inflector, sample, known):
        yield from _paradigm(inflector, lemma, pos)
    for lower, (usual, *_) in sample.spellings.items():
        if usual != lower and sample.counts[usual] >= _LEAST_COUNT and _WORD.fullmatch(usual):
            yield usual, "NNP", lower, 0


def _paradigm(inflector: Inflector, lemma: str, pos: str) -> Iterator[Entry]:
    for tag, forms in inflector.paradigm(lemma.lower(), pos).items():
        for rank, form in enumerate(forms):
            yield lemma, tag, form, rank


def _newer_lemmas(
    inflector: Inflector, sample: TextSample, known: set[str]
) -> Iterator[tuple[str, str]]:
    """Words that WordNet lacks, such as "refactor" and "plugin", told by their endings."""
    for word in sorted(inflector.listed | set(sample.counts)):
        is_common = word in inflector.listed or sample.counts[word] >= _LEAST_COUNT
        if not (is_common and len(word) > 3 and word.islower() and _WORD.fullmatch(word)):
            continue
        plural, past, participle = (
            [form for form in inflector.attested(word, spell(word, ending)) if form not in known]
            for ending in ("s", "ed", "ing")
        )
        is_stem = word + "e" in inflector.listed or sample.counts[word + "e"] > sample.counts[word]
        is_adjective = word.endswith("ed") and word in known
        if past and participle and not is_stem and not is_adjective:
            yield word, "v"
        elif plural and word not in known and not is_stem:
            yield word, "n"


def _lemma_counts(corpora: Path) -> Counter[tuple[str, str]]:
    """How often SemCor has each lemma, by the first letter of its Penn tag."""
    counts: Counter[tuple[str, str]] = Counter()
    for _, (key, _, _, count) in list(read_rows(corpora / _SENSES))[1:]:
        lemma, _, fields = key.partition("%")
        counts[lemma, "NVJRJ"[int(fields[0]) - 1]] += int(count)
    return counts


def _costed(
    entries: list[Entry], tagged: Counter[tuple[str, str]], sample: TextSample
) -> Iterator[tuple[str, str, int]]:
    """A form's usual spelling costs least, and then the commonest of the lemmas that share it."""
    rivals = defaultdict(list)
    for lemma, tag, form, rank in entries:
        rivals[form, tag].append((-tagged[lemma, tag[0]], -sample.counts[lemma], lemma, rank))
    for (form, tag), lemmas in rivals.items():
        for place, (_, _, lemma, rank) in enumerate(sorted(lemmas)):
            yield lemma + FEATURES[tag], form, rank * _RIVAL_LEMMAS + place


def _guessers(entries: list[Entry]) -> dict[str, Array]:
    to_lemma, to_form = [("man" + FEATURES["NNS"], "men", 0)], []
    for tag, base in BASE_TAGS.items():
        features = FEATURES[tag]
        ending = {"VBD": "ed", "VBN": "ed", "VBG": "ing"}.get(tag, "s")
        ending = {"R": "er", "S": "est"}[tag[-1]] if base in ("JJ", "RB") else ending
        pairs = [
            (lemma, form)
            for lemma, its, form, rank in entries
            if its == tag and not rank and lemma.islower() and form in spell(lemma, ending)
        ]
        rules = learn_endings((form, lemma) for lemma, form in pairs)
        to_lemma += [(lemma + features, form, cost) for form, lemma, cost in rules]
        to_form += [(lemma + features, form, cost) for lemma, form, cost in learn_endings(pairs)]
    tables = compile_pairs("lemma_guesser", to_lemma, as_endings=True)
    return tables | compile_pairs("form_guesser", to_form, as_endings=True)


def _listed_lemmas(corpora: Path, morphology: Morphology) -> Iterator[str]:
    """The treebank's lemmas, such as "I" for "me", where the paradigms give others."""
    seen: dict[tuple[str, str, str], Counter[tuple[str, str]]] = defaultdict(Counter)
    for sentence in read_conllu(corpora / _TREEBANK):
        layers = sentence.words, sentence.upos, sentence.xpos, sentence.lemmas, sentence.feats
        for word, upos, xpos, lemma, feats in zip(*layers, strict=True):
            # A misspelt content word keeps its own lemma: correcting it is another job.
            if lemma != EMPTY and ("Typo" not in feats or upos in ("AUX", "PART")):
                seen[normalize(word).lower(), upos, xpos][word, lemma] += 1
    for (lower, upos, xpos), uses in sorted(seen.items()):
        lemmas: Counter[str] = Counter()
        right = 0
        for (word, lemma), count in uses.items():
            lemmas[lemma] += count
            right += count * (morphology.lemmatize(word, upos, xpos) == lemma)
        lemma, count = lemmas.most_common(1)[0]
        if count > right + (upos in ("PROPN", "NUM", "X", "PUNCT", "SYM")):
            yield f"{lower} {upos} {xpos}\t{lemma}"


def _articles(sample: TextSample) -> dict[str, Array]:
    """The abbreviations and names after which writers' choice is not that of the rules."""
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    for article in ("a", "an"):
        for word, count in sample.following(article).items():
            uses[first_part(word)][article] += count
    words: dict[str, list[str]] = {"a": [], "an": [], "either": []}
    for word, found in sorted(uses.items()):
        usual, count = found.most_common(1)[0]
        if (
            len(word) < 2
            or not word.isalpha()
            or count < 3
            or word.lower()[0] not in "efhlmnorsuxy"
        ):
            continue
        expected, is_split = by_spelling(word), count < 0.85 * found.total()
        if expected is None and not is_split and count >= 5 and not _is_ordinary(word, sample):
            words[usual].append(word)
        elif expected and found[expected] < 0.85 * found.total() and not _is_ordinary(word, sample):
            words["either" if is_split or count < 10 else usual].append(word)
    return {f"after_{article}": pack_strings(found) for article, found in words.items()}


def _is_ordinary(word: str, sample: TextSample) -> bool:
    """Whether the rules can be trusted over the counts, where "a" may be a variable or a slip."""
    return not word.isupper() and (len(word) > 5 or sample.counts[word.lower()] > _COMMON_WORD)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("scowl", type=Path, help="SCOWL's lists, as in Debian's scowl package")
    arguments = parser.parse_args()
    build(arguments.corpora, arguments.scowl, text_sample.read_sample(arguments.corpora))


if __name__ == "__main__":
    main()
