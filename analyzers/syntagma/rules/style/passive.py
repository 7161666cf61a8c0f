"""The passive voice, and the active clause to put in its place when the doer is named."""

from collections.abc import Iterator

from syntagma.engines.interface import ParsedSentence
from syntagma.morphology import inflect
from syntagma.rules.finding import Finding
from syntagma.rules.style import PASSIVE_VOICE
from syntagma.rules.style.wording import advice, capitalised, quoted, uncapitalised
from syntagma.text.document import Sentence
from syntagma.text.tokens import PLACEHOLDER, Token

_AS_OBJECT = {"I": "me", "he": "him", "she": "her", "we": "us", "they": "them"}
_AS_SUBJECT = {form: subject for subject, form in _AS_OBJECT.items()}
_PLURAL_PRONOUNS = frozenset(["us", "them", "you", "these", "those", "both", "many", "others"])
_RELATIVES = frozenset(["that", "which"])
_MEASURES = frozenset(["DATE", "TIME", "MONEY", "PERCENT", "QUANTITY"])
_PHRASE_TAGS = frozenset(["DET", "ADJ", "NOUN", "PROPN", "PRON", "NUM", "ADP", "CCONJ", "PART"])
_LONGEST_PHRASE = 10
# A rewrite is offered only where the parse can be trusted, and that also bounds its cost.
_LONGEST_SENTENCE = 80


def passive_verbs(sentence: Sentence, parsed: ParsedSentence) -> Iterator[Finding]:
    tokens = sentence.tokens
    for auxiliary, deprel in enumerate(parsed.dependencies.deprels):
        verb = parsed.head(auxiliary) if deprel == "aux:pass" else None
        if verb is None or verb < auxiliary or parsed.tags.xpos[verb] != "VBN":
            continue
        start, end = tokens[auxiliary].start, tokens[verb].end
        message = f"{quoted(sentence.text[start:end])} is passive"
        clause = _Clause(sentence.text, tokens, parsed, verb)
        if len(tokens) <= _LONGEST_SENTENCE and (rewrite := clause.active()):
            start, end, fix = rewrite
            yield advice(start, end, PASSIVE_VOICE, f"{message}: put the doer first", fix)
        else:
            yield advice(start, end, PASSIVE_VOICE, f"{message}: consider saying who does it")


class _Clause:
    def __init__(
        self, text: str, tokens: tuple[Token, ...], parsed: ParsedSentence, verb: int
    ) -> None:
        self._text, self._tokens, self._parsed, self._verb = text, tokens, parsed, verb

    def active(self) -> tuple[int, int, str] | None:
        """The edit that turns "X is done by Y" round, if the clause has just that shape."""
        parsed = self._parsed
        subjects, agent = parsed.dependents(self._verb, "nsubj"), self._agent()
        if len(subjects) != 1 or agent is None or self._shares_its_subject():
            return None
        patient, by_phrase = self._phrase(subjects[0]), self._phrase(agent)
        if not patient or not by_phrase or not patient.stop < self._verb < by_phrase.start:
            return None
        particles = range(self._verb + 1, by_phrase.start)
        if any(parsed.dependencies.deprels[index] != "compound:prt" for index in particles):
            return None
        if not (verbs := self._verbs(range(patient.stop, self._verb), agent)):
            return None
        doer, done_to = self._quote(by_phrase[1:]), self._quote(patient)
        predicate = [_AS_SUBJECT.get(doer, doer), *verbs]
        trailing = [parsed.words[index] for index in particles]
        fix = self._reordered(predicate, trailing, done_to, patient.start)
        start, end = self._tokens[patient.start].start, self._tokens[by_phrase[-1]].end
        return None if PLACEHOLDER in fix else (start, end, fix)

    def _reordered(self, predicate: list[str], particles: list[str], patient: str, at: int) -> str:
        if patient in _RELATIVES and self._parsed.dependencies.deprels[self._verb].endswith(
            "relcl"
        ):
            return " ".join([patient, *predicate, *particles])
        inside = uncapitalised(patient, self._parsed, at)
        inside = _AS_OBJECT.get(inside, inside)
        is_pronoun = " " not in patient and self._parsed.tags.upos[at] == "PRON"
        fix = " ".join(predicate + ([inside, *particles] if is_pronoun else [*particles, inside]))
        opens = not any(
            word[0].isalnum() or word == PLACEHOLDER for word in self._parsed.words[:at]
        )
        return capitalised(fix) if patient[0].isupper() and opens else fix

    def _agent(self) -> int | None:
        """The noun after "by", unless it is a means ("by hand"), a time or an amount."""
        parsed = self._parsed
        for noun in parsed.dependents(self._verb, "obl"):
            if parsed.words[parsed.subtree(noun)[0]] != "by" or parsed.subtree(noun)[0] == noun:
                continue
            tag = parsed.tags.xpos[noun]
            is_bare = tag == "NN" and not parsed.dependents(noun, "det", "nmod:poss")
            is_named = tag in ("PRP", "NNP") or parsed.dependencies.deprels[noun] == "obl:agent"
            measured = (e.first <= noun < e.end for e in parsed.entities if e.label in _MEASURES)
            if is_named and not is_bare and tag != "CD" and not any(measured):
                return noun
        return None

    def _shares_its_subject(self) -> bool:
        conjuncts = self._parsed.dependents(self._verb, "conj")
        return any(not self._parsed.dependents(other, "nsubj") for other in conjuncts)

    def _phrase(self, head: int) -> range | None:
        """The tokens of a short noun phrase that can be moved whole."""
        parsed = self._parsed
        words = parsed.subtree(head)
        if len(words) > _LONGEST_PHRASE or words[-1] - words[0] >= len(words):
            return None
        for index in words:
            tag = parsed.tags.xpos[index]
            modifies = parsed.dependencies.deprels[index] == "amod" or tag == "HYPH"
            if not modifies and parsed.tags.upos[index] not in _PHRASE_TAGS:
                return None
            if tag.startswith("W") and parsed.words[index] not in _RELATIVES:
                return None
        return range(words[0], words[-1] + 1)

    def _verbs(self, between: range, agent: int) -> list[str] | None:
        """The auxiliaries, adverbs and verb in the active voice, agreeing with the doer."""
        parsed = self._parsed
        words: list[str | None] = []
        auxiliaries = [i for i in between if parsed.dependencies.deprels[i].startswith("aux")]
        if not auxiliaries or parsed.words[between[0]].startswith("'"):
            return None
        for index in between:
            word, tag = parsed.words[index], parsed.tags.xpos[index]
            if index not in auxiliaries and (tag != "RB" or word == "n't"):
                return None
            if index == auxiliaries[0] != auxiliaries[-1] and tag != "MD":
                words.append(self._agreeing(parsed.lemmas[index], tag, agent))
            elif index != auxiliaries[-1]:
                words.append(word)
        tag, lemma = parsed.tags.xpos[auxiliaries[-1]], parsed.lemmas[self._verb]
        if len(auxiliaries) == 1 and "not" in words:
            words = [self._agreeing("do", tag, agent), *words, lemma]
        elif tag == "VBN":
            words.append(parsed.words[self._verb])
        else:
            words.append(self._agreeing(lemma, tag, agent))
        return list(filter(None, words)) if all(words) else None

    def _agreeing(self, lemma: str, tag: str, agent: int) -> str | None:
        """The verb in the tense of `tag`, with the doer as its subject."""
        parsed = self._parsed
        word = parsed.words[agent].lower()
        plural = parsed.tags.xpos[agent] in ("NNS", "NNPS") or word in _PLURAL_PRONOUNS
        plural = plural or bool(parsed.dependents(agent, "conj"))
        if tag not in ("VBD", "VBP", "VBZ"):
            return inflect(lemma, tag)
        if lemma == "be" and tag == "VBD":
            return "were" if plural else "was"
        if lemma == "be":
            return "are" if plural else "am" if word == "me" else "is"
        return inflect(lemma, tag if tag == "VBD" else "VBP" if plural or word == "me" else "VBZ")

    def _quote(self, tokens: range) -> str:
        return self._text[self._tokens[tokens[0]].start : self._tokens[tokens[-1]].end]
