"""Clean sentences with mistakes put in, and real mistakes, labelled for the error head."""

import lzma
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

from syntagma.neural import edits
from syntagma.text.sentences import split_sentences
from syntagma.text.tokens import PLACEHOLDER, Token, join_clitics, normalize, tokenize
from training.encoder.confusions import PREPOSITIONS, Confusions

# How much of each genre's text to use, relative to its size.
_GENRE_SHARE = {"tech": 0.30, "general": 0.13, "reference": 0.16, "science": 0.09, "fiction": 0.09}
_SPOKEN = ("white-house", "presidential", "dialogues", "common-voice")


@dataclass
class Word:
    """A written word, with the edit that it needs and the word that is missing before it."""

    text: str
    edit: str = edits.KEEP
    gap: str = edits.NOTHING


def sample_sentences(corpora: Path, random: Random) -> list[str]:
    """About nine million words of clean text, shuffled."""
    sentences = []
    for path in sorted((corpora / "text").glob("*.txt.xz")):
        share = _GENRE_SHARE[path.name.split("-")[0]]
        if any(name in path.name for name in _SPOKEN):
            share /= 2
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            for line in lines:
                if random.random() < share:
                    found = (line[start:end] for start, end in split_sentences(line))
                    sentences += [text for text in found if 3 <= text.count(" ") <= 50]
    random.shuffle(sentences)
    return sentences


def count_words(sentences: list[str]) -> Counter[str]:
    return Counter(re.findall(r"\b[a-z]+(?:'[a-z]+)?\b", " ".join(sentences).replace("’", "'")))


def written_words(sentence: str) -> list[Token]:
    return [word for _, word in join_clitics(tokenize(sentence))]


def _gap_label(word: str) -> str:
    return f"word:{word}" if word in edits.INSERTIONS else edits.OTHER_WORD


def label_real(item: dict[str, Any], confusions: Confusions) -> list[Word]:
    """A sentence of the error corpora, labelled from its edits."""
    text = re.sub(r"`+[^`]+`+", lambda code: PLACEHOLDER.ljust(len(code[0])), item["text"])
    tokens = written_words(text)
    words = [Word(normalize(token.text)) for token in tokens]
    for edit in item["edits"]:
        start, end, right = edit["start"], edit["end"], normalize(edit["right"]).strip().lower()
        reached = [word for word, token in zip(words, tokens, strict=True) if token.end > start]
        wrong = normalize(text[start:end]).strip().lower()
        if not reached:
            continue
        if not wrong:
            reached[0].gap = _gap_label(right)
        elif not right:
            doubled = len(reached) > 1 and reached[1].text.lower() == wrong
            reached[doubled].edit = edits.DELETE
        elif " " in wrong and wrong.replace(" ", "") == right:
            reached[0].edit = edits.JOIN_NEXT
        else:
            nonword = edit["kind"] == "nonword"
            reached[0].edit = edits.SIMILAR if nonword else confusions.label(wrong, right)
    return words


def corrected(item: dict[str, Any]) -> dict[str, Any]:
    text = item["text"]
    for edit in reversed(item["edits"]):
        text = text[: edit["start"]] + edit["right"] + text[edit["end"] :]
    return {"text": text, "edits": []}


class Corrupter:
    """Makes the kinds of mistake that the error corpora show, in about their proportions."""

    def __init__(self, confusions: Confusions, random: Random) -> None:
        self._confusions = confusions
        self._random = random
        self._added = list(confusions.added.elements())
        self._kinds: dict[Callable[[list[Word]], None], float] = {
            self._counted: 17,
            self._sound_alike: 10,
            self._inflect: 25,
            self._neighbour: 11,
            self._drop: 17,
            self._add: 11,
            self._preposition: 3,
            self._apostrophe: 2,
            self._word_break: 2,
            self._swap: 1,
            self._misspell: 2,
        }

    def stream(self, sentences: list[str], density: float) -> Iterator[list[Word]]:
        """Each sentence, with `density` mistakes a word on average."""
        kinds, weights = list(self._kinds), list(self._kinds.values())
        for sentence in sentences:
            words = [Word(normalize(token.text)) for token in written_words(sentence)]
            if self._random.random() < 0.06 and words[-1].text == ".":
                words.pop()  # headings and list items have no full stop
            mistakes = sum(self._random.random() < density for _ in words)
            for kind in self._random.choices(kinds, weights, k=mistakes):
                kind(words)
            yield words

    def _pick(self, words: list[Word], weight: Callable[[str], float]) -> int | None:
        """A word to spoil, never a name and never next to an earlier mistake."""
        weights = [
            weight(word.text.lower())
            if word.text.islower() or (index == 0 and word.text.istitle())
            else 0.0
            for index, word in enumerate(words)
        ]
        for index, word in enumerate(words):
            if word.edit != edits.KEEP or word.gap != edits.NOTHING:
                for near in range(max(index - 1, 0), min(index + 2, len(words))):
                    weights[near] = 0.0
        return self._random.choices(range(len(words)), weights)[0] if any(weights) else None

    def _replace(
        self, words: list[Word], weight: Callable[[str], float], wrong_for: Callable[[str], str]
    ) -> None:
        if (index := self._pick(words, weight)) is None:
            return
        right = words[index].text.lower()
        if (wrong := wrong_for(right)) != right:
            text = wrong.capitalize() if words[index].text[0].isupper() else wrong
            words[index] = Word(text, self._confusions.label(wrong, right))

    def _rarity(self, word: str) -> float:
        return float((self._confusions.counts[word] + 200) ** -0.5)

    def _counted(self, words: list[Word]) -> None:
        counted = self._confusions.counted
        self._replace(
            words,
            lambda word: (
                counted[word].total() * self._rarity(word) ** 1.7 if word in counted else 0
            ),
            lambda word: self._random.choice(list(counted[word].elements())),
        )

    def _sound_alike(self, words: list[Word]) -> None:
        alike = self._confusions.alike
        self._replace(
            words,
            lambda word: self._rarity(word) if word in alike else 0,
            lambda word: self._random.choice(alike[word]),
        )

    def _inflect(self, words: list[Word]) -> None:
        readings, counts = self._confusions.readings, self._confusions.counts

        def other_form(word: str) -> str:
            form, paradigm = self._random.choice(readings[word])
            forms = [each for each in paradigm.values() if each != word]
            if form != "base" and "base" in paradigm and self._random.random() < 0.6:
                return paradigm["base"]
            return self._random.choices(forms, [counts[each] ** 0.4 for each in forms])[0]

        def weight(word: str) -> float:
            if word not in readings:
                return 0
            return {"base": 0.7, "adjective": 0.3}.get(readings[word][0][0], 1.3)

        self._replace(words, weight, other_form)

    def _neighbour(self, words: list[Word]) -> None:
        confusions = self._confusions

        def slip(word: str) -> str:
            near = confusions.neighbours(word)
            weights = [
                confusions.counts[each] ** 0.3
                * (3 if len(each) < len(word) or sorted(each) == sorted(word) else 1)
                * (3 if each[0] == word[0] else 1)
                for each in near
            ]
            return self._random.choices(near, weights)[0]

        self._replace(
            words,
            lambda word: word in confusions.common and bool(confusions.neighbours(word)),
            slip,
        )

    def _preposition(self, words: list[Word]) -> None:
        self._replace(
            words, PREPOSITIONS.__contains__, lambda _: self._random.choice(PREPOSITIONS[:9])
        )

    def _apostrophe(self, words: list[Word]) -> None:
        readings = self._confusions.readings

        def weight(word: str) -> float:
            if word.endswith("'s"):
                return 10 * (word[:-2] in readings)
            return word.endswith("s") and word[:-1] in readings

        def misplaced(word: str) -> str:
            return word.replace("'", "") if "'" in word else word[:-1] + "'s"

        self._replace(words, weight, misplaced)

    def _misspell(self, words: list[Word]) -> None:
        def typo(word: str) -> str:
            at = self._random.randrange(1, len(word) - 1)
            middle = self._random.choice([word[at + 1], word[at + 1] + word[at], word[at] * 2])
            return word[:at] + middle + word[at + 2 :]

        self._replace(words, lambda word: len(word) > 4 and word.isalpha(), typo)

    def _drop(self, words: list[Word]) -> None:
        dropped = self._confusions.dropped
        index = self._pick(
            words[:-1],
            lambda word: (dropped[word] + 1) * self._rarity(word) if word in dropped else 0,
        )
        if index is not None:
            gone = words.pop(index).text
            words[index].gap = _gap_label(gone.lower())
            if gone[0].isupper() and words[index].text.islower():
                words[index].text = words[index].text.capitalize()

    def _add(self, words: list[Word]) -> None:
        """A stray word: a common one, an echo of a nearby one, or a leftover from rewording."""
        index = self._pick(words, lambda word: 3 if word in edits.INSERTIONS else word.isalpha())
        if not index:
            return
        here, chance = words[index].text, self._random.random()
        rivals = [PREPOSITIONS, ["the", "a", "an", "this", "your"], ["is", "are", "has", "can"]]
        group = next((group for group in rivals if here in group), None)
        if chance < 0.12:
            extra = here
        elif chance < 0.27:
            extra = words[self._random.choice([index - 2, index + 1]) % len(words)].text.lower()
        elif chance < 0.5 and group:
            extra = self._random.choice(group)
        else:
            extra = self._random.choice(self._added)
        if extra.isalpha():
            words.insert(index + (extra == here), Word(extra, edits.DELETE))

    def _word_break(self, words: list[Word]) -> None:
        counts = self._confusions.counts
        for index in self._random.sample(range(len(words) - 1), len(words) - 1):
            word, following = words[index], words[index + 1]
            if (word, following) != (Word(word.text), Word(following.text)):
                continue
            joined = word.text + following.text
            if counts[joined] > 20 and min(len(word.text), len(following.text)) > 1:
                words[index : index + 2] = [Word(joined, edits.SPLIT)]
                return
            for cut in range(2, len(word.text) - 1):
                left, right = word.text[:cut], word.text[cut:]
                if min(counts[left], counts[right]) > 400 and self._random.random() < 0.5:
                    words[index : index + 1] = [Word(left, edits.JOIN_NEXT), Word(right)]
                    return

    def _swap(self, words: list[Word]) -> None:
        index = self._pick(words[:-1], edits.INSERTIONS.__contains__)
        if index and words[index + 1].text.islower():
            first, second = words[index : index + 2]
            words[index : index + 2] = [Word(second.text, edits.SWAP_NEXT), first]
