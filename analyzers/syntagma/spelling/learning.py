"""Learning the channel's edits and their rates from pairs, by expectation maximisation."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA

from syntagma.errors import InputError
from syntagma.spelling.alignment import align
from syntagma.spelling.channel import (
    LONGEST_EDIT,
    STYLES,
    SYMBOLS,
    Channel,
    EditTable,
    differing_parts,
    edit_starts,
    final_cells,
    forward,
    segment_code,
    segment_codes,
)
from syntagma.spelling.pairs import Pair, pack_pairs
from syntagma.spelling.sounds import sound_of
from syntagma.spelling.words import key_of, unaccented
from syntagma.storage.arrays import Array

ITERATIONS = 5

# A rate leaves its prior once the letters that it rewrites have been meant about this often.
_PRIOR_STRENGTH = 30.0
_SIMPLE_RATE = 2e-4
_STARTING_RATE = 1e-3
_LEAST_SUPPORT = 3
# These bound the table's memory. A model that adapts another may add as many again.
_MOST_EDITS = 28_000
_MOST_SEGMENTS = 1500
_BATCH = 200

Edit = tuple[int, int]


class Step(NamedTuple):
    rates: Array
    # Of the rates that the step began with, with the prior. No step lowers it.
    log_likelihood: float


class _Batch(NamedTuple):
    lattice: Array
    ends: tuple[Array, Array, Array]
    weights: Array


def train_spelling(
    pairs: Sequence[Pair],
    base: Channel | None = None,
    iterations: int = ITERATIONS,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> dict[str, Array]:
    """The arrays of a spelling model. The rates of `base` are the prior for the new ones."""
    plain = [Pair(unaccented(key_of(w)), unaccented(key_of(r)), weight) for w, r, weight in pairs]
    plain = [pair for pair in plain if pair.wrong != pair.right]
    if not plain:
        raise InputError("there is no pair of a misspelling and a different correction to learn")
    table, priors = choose_edits(plain, base)
    rates: list[Array] = []
    for style, sample in enumerate((plain, list(filter(_is_by_ear, plain)))):
        prior = rates[0] if rates and base is None else priors[style]
        rates.append(prior)
        for done, step in enumerate(islice(em_steps(table, sample, prior), iterations), 1):
            rates[style] = step.rates
            progress(style * iterations + done, STYLES * iterations)
    return {"edits": table.edits, "rates": np.array(rates, np.float32)} | pack_pairs(pairs)


def choose_edits(pairs: Sequence[Pair], base: Channel | None) -> tuple[EditTable, Array]:
    """The edits to learn, with each style's prior rates: the simple ones, then the commonest."""
    if base is None:
        known = {edit: (rate,) * STYLES for edit, rate in _simple_edits()}
    else:
        edits = map(tuple, base.table.edits.tolist())
        known = dict(zip(edits, map(tuple, base.rates.T[1:].tolist()), strict=True))
    share = 1 if base is None else 2
    sides = [{edit[side] for edit in known} for side in (0, 1)]
    support = Counter(edit for pair in pairs for edit in _edits_in(pair))
    for letters, count in sorted(support.items(), key=lambda item: (-item[1], item[0])):
        if count < _LEAST_SUPPORT or len(known) >= share * _MOST_EDITS:
            break
        edit = segment_code(letters[0]), segment_code(letters[1])
        parts = list(zip(edit, sides, strict=True))
        fits = all(code in side or len(side) < share * _MOST_SEGMENTS for code, side in parts)
        if fits and edit[0] != edit[1]:
            known.setdefault(edit, (0.0,) * STYLES)
            for code, side in parts:
                side.add(code)
    priors = np.array([(0.0,) * STYLES, *known.values()]).T
    return EditTable(np.array(list(known), np.uint16)), priors


def em_steps(table: EditTable, pairs: Sequence[Pair], prior: Array) -> Iterator[Step]:
    """Each edit is a Poisson event: its rate is its expected count over its chances to happen."""
    if not pairs:
        return
    batches = list(_batches(table, pairs))
    learned = np.append(False, table.edits[:, 0] != table.edits[:, 1])
    chances = _chances(table, pairs) + _PRIOR_STRENGTH
    imagined = _PRIOR_STRENGTH * prior
    rates = np.where(learned, prior + _STARTING_RATE, prior)
    while True:
        counts = np.zeros(len(rates))
        likelihood = sum(_expect(batch, rates, counts) for batch in batches)
        likelihood += (imagined * np.log(rates + 1e-300) - rates * chances)[learned].sum()
        rates = np.where(learned, (counts + imagined) / chances, prior)
        yield Step(rates, likelihood)


def _expect(batch: _Batch, rates: Array, counts: Array) -> float:
    """Add each edit's expected count to `counts`, by the forward-backward algorithm."""
    flow = rates.take(batch.lattice)
    chart = forward(flow)
    totals = np.maximum(chart[batch.ends], 1e-200)
    backward = np.zeros_like(chart)
    backward[batch.ends] = batch.weights / totals
    starts, width = edit_starts(chart), flow.shape[-1]
    for row in reversed(range(len(flow))):
        flow[row] *= backward[row + LONGEST_EDIT, :, LONGEST_EDIT:]
        for shift in range(LONGEST_EDIT + 1):
            backward[row : row + LONGEST_EDIT, :, shift : shift + width] += flow[row, :, shift]
        flow[row] *= starts[row : row + LONGEST_EDIT]
    counts += np.bincount(batch.lattice.ravel(), flow.ravel(), len(counts))
    return float(batch.weights @ np.log(totals))


def _batches(table: EditTable, pairs: Sequence[Pair]) -> Iterator[_Batch]:
    weights: defaultdict[tuple[str, str], float] = defaultdict(float)
    for pair in pairs:
        weights[differing_parts(pair.right, pair.wrong)] += pair.weight
    parts = sorted(weights, key=lambda part: (len(part[0]), len(part[1])))
    for first in range(0, len(parts), _BATCH):
        chosen = parts[first : first + _BATCH]
        meant, typed = zip(*chosen, strict=True)
        shares = np.array([weights[part] for part in chosen])
        yield _Batch(table.lattice(meant, typed), final_cells(meant, typed), shares)


def _chances(table: EditTable, pairs: Sequence[Pair]) -> Array:
    """How often the letters that each edit rewrites were meant."""
    codes = segment_codes([f"^{pair.right}$" for pair in pairs])[:-1]
    weights = np.broadcast_to(np.array([pair.weight for pair in pairs])[:, None], codes.shape)
    meant = np.bincount(codes.ravel(), weights.ravel(), int(table.edits.max()) + 1)
    return np.append(0.0, meant[table.edits[:, 0]])


def _simple_edits() -> Iterator[tuple[Edit, float]]:
    """Copies, and every deletion, substitution, insertion and swap, so that none is impossible."""
    letters = SYMBOLS.removesuffix("^$")
    edits = [(letter, "") for letter in letters]
    edits += [(old, old + new) for old, new in product(letters + "^", letters)]
    edits += [("$", new + "$") for new in letters]
    for old, new in product(letters, letters):
        edits += [(old, new), (old + new, new + old)] if old != new else []
    yield from (((segment_code(symbol),) * 2, 1.0) for symbol in SYMBOLS)
    yield from (((segment_code(old), segment_code(new)), _SIMPLE_RATE) for old, new in edits)


def _edits_in(pair: Pair) -> set[tuple[str, str]]:
    """Every short run of the pair's alignment that changes something."""
    steps = align(*differing_parts(pair.right, pair.wrong)).steps
    edits = set()
    for first in range(len(steps)):
        meant = typed = ""
        for old, new in steps[first:]:
            meant, typed = meant + old, typed + new
            if len(meant) > LONGEST_EDIT or len(typed) > LONGEST_EDIT:
                break
            if meant and meant != typed:
                edits.add((meant, typed))
    return edits


def _is_by_ear(pair: Pair) -> bool:
    """Whether the misspelling is nearer its word in sound than in letters."""
    apart = OSA.distance(sound_of(pair.wrong), sound_of(pair.right))
    return bool(apart < OSA.distance(pair.wrong, pair.right))
