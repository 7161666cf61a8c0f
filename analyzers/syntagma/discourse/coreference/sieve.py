"""The classic engine's coreference: rules in falling order of precision."""

import numpy as np

from syntagma.discourse.coreference.features import FORMS, RELATIONS, Pairs, is_pronoun
from syntagma.storage.arrays import Array

_PRONOUN_REACH = 2
_DESCRIPTION_REACH = 12
_DISCOURSE_PERSONS = FORMS.index("HE")
# How much likelier a phrase in each role is to be what a pronoun means, after Lappin and Leass.
_SALIENCE = np.array(
    [
        {
            "nsubj": 2.2,
            "nsubj:pass": 2.2,
            "obj": 1.0,
            "root": 1.0,
            "nmod:poss": 0.8,
            "obl": 0.3,
        }.get(relation, -1.5 if relation in ("compound", "predicate", "appos") else 0.0)
        for relation in RELATIONS
    ]
)


def sieve_scores(pairs: Pairs) -> Array:
    """[phrase, candidate]: above zero where a sieve links them, and higher for a surer sieve."""
    later, earlier = pairs.later, pairs.earlier
    nouns = ~is_pronoun(later) & ~is_pronoun(earlier) & ~pairs.nested & pairs.agree
    names = nouns & _has_form(later, "name") & _has_form(earlier, "name")
    known = _has_form(later, "name", "definite", "pointed", "possessed", "list")
    described = nouns & known & (pairs.sentences_back <= _DESCRIPTION_REACH)
    adds_nothing = (pairs.words == 2) | (pairs.words == 4)
    sieves = [
        (later["form"] < _DISCOURSE_PERSONS)
        & pairs.same_key
        & (later["quoted"] == earlier["quoted"]),
        nouns & known & pairs.same_text,
        names & (pairs.same_initials & ((pairs.names == 4) | _is_acronym(pairs))),
        described & pairs.same_key & adds_nothing,
        names & pairs.same_key & (pairs.names >= 2),
        names & (later["entity"] == 1) & (earlier["entity"] == 1) & (pairs.names == 2),
    ]
    scores = _pronoun_scores(pairs)
    nearness = 1 / (1 + np.maximum(pairs.phrases_back, 1))
    for sureness, matches in enumerate(reversed(sieves), 20):
        scores = np.where(matches, sureness + nearness, scores)
    return scores


def _pronoun_scores(pairs: Pairs) -> Array:
    later, earlier = pairs.later, pairs.earlier
    possessive = later["relation"] == RELATIONS.index("nmod:poss")
    # "Ann saw her" is not about Ann, and "Ann saw herself" can be about no one else.
    bound = np.where(later["reflexive"], pairs.same_clause, possessive | ~pairs.same_governor)
    possible = (
        _has_form(later, "HE", "SHE", "IT", "THEY")
        & pairs.agree
        & bound
        & ~pairs.nested
        & (pairs.sentences_back <= _PRONOUN_REACH)
    )
    salience = (
        _SALIENCE[earlier["relation"]] + 1.5 * pairs.same_key + 0.5 * earlier["in_main_clause"]
    )
    salience = salience + (later["referent"] == earlier["referent"]) + 2 * (earlier["entity"] == 1)
    return np.where(
        possible, 10 + salience - 1.5 * pairs.sentences_back - 0.1 * pairs.phrases_back, -np.inf
    )


def _has_form(rows: Array, *forms: str) -> Array:
    found: Array = np.array([form in forms for form in FORMS])[rows["form"]]
    return found


def _is_acronym(pairs: Pairs) -> Array:
    """Whether one of two names with the same initials is a single word."""
    found: Array = (
        np.minimum(*(np.bitwise_count(rows["names"]) for rows in (pairs.later, pairs.earlier))) <= 2
    )
    return found
