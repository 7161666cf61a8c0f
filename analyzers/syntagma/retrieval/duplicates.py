"""Finding near-duplicates among many vectors, without comparing every pair."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from heapq import nlargest

from syntagma.retrieval.tfidf import Vector, cosine

# Near-duplicates share most of their heaviest terms, so only those are indexed.
_INDEXED_TERMS = 8
_FEWEST_SHARED = 3
# These two bound the work for each vector.
_LONGEST_POSTING = 40
_MOST_COMPARED = 5


def near_duplicates(vectors: Sequence[Vector], least: float) -> Iterator[tuple[int, int, float]]:
    """(later, earlier, cosine) for each vector with a cosine of `least` to an earlier one."""
    postings: defaultdict[str, list[int]] = defaultdict(list)
    for index, vector in enumerate(vectors):
        heaviest = nlargest(_INDEXED_TERMS, vector, key=vector.__getitem__)
        shared = Counter(other for term in heaviest for other in postings[term][-_LONGEST_POSTING:])
        rivals = [other for other, n in shared.most_common(_MOST_COMPARED) if n >= _FEWEST_SHARED]
        cosines = {other: cosine(vector, vectors[other]) for other in rivals}
        closest = max(cosines, key=cosines.__getitem__, default=None)
        if closest is not None and cosines[closest] >= least:
            yield index, closest, cosines[closest]
        else:
            # A copy is not indexed, so every further copy points at the original.
            for term in heaviest:
                postings[term].append(index)
