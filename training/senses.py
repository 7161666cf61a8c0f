"""Builds the supervised sense model: python -m training.senses CORPORA

It reads the shipped encoder's vectors, so it has to be built again whenever the encoder is.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from benchmarks.senses import SEMCOR, split_documents, split_semcor
from syntagma.classification.examples import words_in
from syntagma.corpus.senses import SenseSentence
from syntagma.engines.neural import NeuralEngine
from syntagma.evaluation.senses import gold_target
from syntagma.models import shipped
from syntagma.morphology import analyses
from syntagma.retrieval.terms import WORD
from syntagma.semantics.inventory import inventory
from syntagma.semantics.lesk import overlaps
from syntagma.semantics.supervised import KIND, VERSION, contexts, evidence, unit, weighted_vectors
from syntagma.semantics.targets import Target
from syntagma.storage.arrays import Array, write_model
from training.manifest import stamp
from training.wordnet import WORDNET, Synset, ambiguous_synsets, read_synsets

_WIDTH = 56
_EPOCHS = 2
_BATCH = 256
_RATE = 0.01
_OWN_RATE = 0.003
_DROPOUT = 0.4
# One document in this many is kept out of fitting, for calibration.
_CALIBRATE_EVERY = 20
_EXAMPLE = re.compile(r'"([^"]+)"')


class Instance(NamedTuple):
    context: Array
    # These three have a row for each of the word's senses.
    synsets: Array
    evidence: Array
    is_right: Array


def semcor_instances(
    engine: NeuralEngine, sentences: Sequence[SenseSentence]
) -> Iterator[Instance]:
    wordnet = inventory()
    for _, group in groupby(sentences, lambda sentence: sentence.document):
        document = list(group)
        # Its own uses are taken out of the counts, as those of a new document would not be there.
        own = Counter(wordnet.find(word.keys[0]) for each in document for word in each.tagged)
        for _, words, tagged in document:
            found = ((gold_target(word), word.keys) for word in tagged)
            keys = {target: keys for target, keys in found if target and len(target.senses) > 1}
            if not keys:
                continue
            for target, context in zip(keys, contexts(engine, words, list(keys)), strict=True):
                senses, right = list(target.senses), set(map(wordnet.find, keys[target]))
                counts = np.maximum(wordnet.counts[senses] - [own[sense] for sense in senses], 0)
                known = evidence(counts, overlaps(words, target))
                is_right = np.array([sense in right for sense in senses])
                yield Instance(context.astype(np.float16), wordnet.synsets[senses], known, is_right)


def example_instances(engine: NeuralEngine, synsets: Sequence[Synset]) -> Iterator[Instance]:
    """WordNet's example sentences, which show rare senses as often as common ones."""
    wordnet = inventory()
    for number, synset in enumerate(synsets):
        for words in map(words_in, _EXAMPLE.findall(synset.gloss)):
            if target := _example_target(words, synset, number):
                (context,) = contexts(engine, tuple(words), [target])
                rivals = wordnet.synsets[list(target.senses)]
                # Frequency says nothing of an example, and Lesk has already seen it.
                known = np.zeros_like(evidence(rivals, rivals))
                yield Instance(context.astype(np.float16), rivals, known, rivals == number)


def _example_target(words: Sequence[str], synset: Synset, number: int) -> Target | None:
    wordnet = inventory()
    for index, word in enumerate(map(str.lower, words)):
        forms = {word, *(lemma for lemma, _ in analyses(word))}
        for lemma in sorted(forms.intersection(synset.lemmas)):
            senses = wordnet.senses(lemma, wordnet.synset_pos(number))
            if len(senses) > 1:
                return Target(index, index + 1, index, senses)
    return None


def gloss_vectors(engine: NeuralEngine, synsets: dict[str, Synset], wanted: Array) -> Array:
    """Of each wanted synset's words, its definition and its hypernyms' words."""
    texts = []
    for synset, is_wanted in zip(synsets.values(), wanted, strict=True):
        above = (lemma for name in synset.hypernyms for lemma in synsets[name].lemmas[:2])
        text = " ".join([*synset.lemmas, *above, synset.gloss.partition('"')[0]])
        texts.append(WORD.findall(text.replace("_", " ").lower()) if is_wanted else [])
    vocabulary = tuple(sorted({word for text in texts for word in text}))
    numbers = {word: number for number, word in enumerate(vocabulary)}
    table = weighted_vectors(engine, vocabulary)
    vectors = unit(np.array([table[[numbers[word] for word in text]].sum(0) for text in texts]))
    return unit(vectors - vectors[wanted].mean(0))


class SenseModel(nn.Module):
    """A synset's place is the sum of its definition's, its class's, its hypernym's and its own."""

    def __init__(self, glosses: Array, context_width: int) -> None:
        super().__init__()
        wordnet = inventory()
        self.glosses = torch.tensor(glosses)
        self.files = torch.tensor(wordnet.files.astype(np.int64))
        self.parents = torch.tensor([wordnet.parent(n) or n for n in range(len(glosses))])
        self.projection = nn.Parameter(0.1 * torch.randn(context_width, _WIDTH))
        self.from_gloss = nn.Parameter(0.1 * torch.randn(glosses.shape[1], _WIDTH))
        self.from_file = nn.Parameter(torch.zeros(int(self.files.max()) + 1, _WIDTH))
        self.own = nn.Parameter(torch.zeros(len(glosses), _WIDTH))
        self.evidence = nn.Parameter(torch.tensor([0.5, 0.3, 0.5]))

    def places(self, synsets: Tensor) -> Tensor:
        family = torch.stack([synsets, self.parents[synsets]])
        own, parent = functional.embedding(family, self.own, sparse=True)
        shared = functional.embedding(self.files[synsets], self.from_file)
        places: Tensor = self.glosses[synsets] @ self.from_gloss + shared + own + parent / 2
        return places

    def scores(self, batch: Sequence[Instance]) -> tuple[Tensor, Tensor]:
        """[instance, sense], padded with a very low score, and which senses are right."""
        vectors, synsets, known, is_right = zip(*batch, strict=True)
        sizes = torch.tensor([len(each) for each in synsets])
        inputs = torch.tensor(np.stack(vectors)).float()
        if self.training:
            inputs = inputs * (torch.rand(inputs.shape[1]) > _DROPOUT) / (1 - _DROPOUT)
        queries = (inputs @ self.projection).repeat_interleave(sizes, 0)
        flat = (queries * self.places(torch.tensor(np.concatenate(synsets)).long())).sum(1)
        flat = flat + torch.tensor(np.concatenate(known)).float() @ self.evidence
        present = torch.arange(int(sizes.max())) < sizes[:, None]
        right = present.masked_scatter(present, torch.tensor(np.concatenate(is_right)))
        return torch.full(present.shape, -1e4).masked_scatter(present, flat), right


def _loss(scores: Tensor, right: Tensor) -> Tensor:
    return (scores.logsumexp(1) - scores.masked_fill(~right, -1e4).logsumexp(1)).mean()


def calibrate(model: SenseModel, unseen: Sequence[Instance]) -> None:
    """Weigh the vectors against the evidence afresh: training overrates what it can memorise."""
    model.requires_grad_(False)
    columns: list[Tensor] = []
    for weights in torch.eye(len(model.evidence) + 1)[:, 1:]:
        model.evidence.copy_(weights)
        scores, right = model.scores(unseen)
        columns.append(scores - columns[0] if columns else scores)
    features, padding = torch.stack(columns, -1), columns[0] <= -1e4
    shares = torch.full((len(columns),), 0.5, requires_grad=True)
    optimiser = torch.optim.Adam([shares], 0.05)
    for _ in range(100):
        optimiser.zero_grad()
        torch.autograd.backward(_loss((features @ shares).masked_fill(padding, -1e4), right))
        optimiser.step()
    model.projection.mul_(shares[0].item())
    model.evidence.copy_(shares[1:].detach())


def fit(instances: Sequence[Instance], glosses: Array) -> SenseModel:
    torch.manual_seed(0)
    model = SenseModel(glosses, len(instances[0].context))
    dense = [parameter for parameter in model.parameters() if parameter is not model.own]
    optimisers = (torch.optim.AdamW(dense, _RATE), torch.optim.SparseAdam([model.own], _OWN_RATE))
    batches = torch.split(
        torch.cat([torch.randperm(len(instances)) for _ in range(_EPOCHS)]), _BATCH
    )
    for step, batch in enumerate(batches):
        torch.autograd.backward(_loss(*model.scores([instances[at] for at in batch.tolist()])))
        for optimiser, rate in zip(optimisers, (_RATE, _OWN_RATE), strict=True):
            optimiser.param_groups[0]["lr"] = rate * (1 - step / len(batches))
            optimiser.step()
            optimiser.zero_grad()
    model.eval()
    return model


def save(model: SenseModel, has_rivals: Array) -> None:
    places = model.places(torch.tensor(np.flatnonzero(has_rivals))).detach().numpy()
    scales = np.abs(places).max(1) / 127
    arrays = {
        "has_rivals": has_rivals,
        "places": np.round(places / scales[:, None]).astype(np.int8),
        "scales": scales.astype(np.float16),
        "projection": model.projection.detach().numpy(),
        "evidence": model.evidence.detach().numpy(),
    }
    write_model(shipped(KIND), KIND, VERSION, {}, arrays)
    stamp(KIND, "training.senses", [SEMCOR, *WORDNET, "encoder.model"])


def main(corpora: Path) -> None:
    engine, synsets, ambiguous = NeuralEngine(), read_synsets(corpora), ambiguous_synsets(corpora)
    has_rivals = np.array([name in ambiguous for name in synsets])
    seen, unseen = split_documents(split_semcor(corpora)[0], _CALIBRATE_EVERY)
    instances = [*semcor_instances(engine, seen), *example_instances(engine, [*synsets.values()])]
    model = fit(instances, gloss_vectors(engine, synsets, has_rivals))
    calibrate(model, list(semcor_instances(engine, unseen)))
    save(model, has_rivals)


if __name__ == "__main__":
    torch.set_num_threads(1)
    main(Path(sys.argv[1]))
