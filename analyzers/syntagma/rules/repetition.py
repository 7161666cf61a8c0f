"""Advice on paragraphs that say again what an earlier one said."""

from syntagma.discourse.passages import paragraphs
from syntagma.retrieval.duplicates import near_duplicates
from syntagma.retrieval.tfidf import vector
from syntagma.rules.finding import Finding
from syntagma.text.document import Document

CODE = "style.repeated-passage"

_LEAST_COSINE = 0.8
# Short paragraphs, such as "Returns the length in bytes", repeat for good reasons.
_FEWEST_TERMS = 7


def repeated_passages(document: Document) -> list[Finding]:
    """A finding on each near-duplicate, with the earlier paragraph as its related place."""
    long = [each for each in paragraphs(document) if len(each.terms) >= _FEWEST_TERMS]
    vectors = [vector(each.terms) for each in long]
    return [
        Finding(
            *long[later].span,
            CODE,
            f"This paragraph repeats an earlier one ({similarity:.0%} alike)",
            severity="information",
            related=(long[earlier].span,),
        )
        for later, earlier, similarity in near_duplicates(vectors, _LEAST_COSINE)
    ]
