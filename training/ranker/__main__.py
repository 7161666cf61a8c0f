"""Trains the mention ranker on the shipped encoder's analyses of the coreference corpora."""

import argparse
from pathlib import Path
from random import Random

import torch

from syntagma.engines.neural import NeuralEngine
from syntagma.models import shipped
from syntagma.neural.ranker import MODEL_KIND, MODEL_VERSION
from syntagma.storage.arrays import write_model
from training.manifest import stamp
from training.ranker.network import RankerNetwork, collate
from training.ranker.questions import DATA, Lesson, lessons

_EPOCHS = 8
_RUN_SENTENCES = 5
_RUNS_PER_BATCH = 12
_PEAK_RATE = 4e-3


def train(taught: list[Lesson], epochs: int = _EPOCHS) -> RankerNetwork:
    torch.manual_seed(0)
    network, random = RankerNetwork(), Random(0)
    # Neighbouring sentences share most of their candidates, so they are cheaper together.
    runs = [
        (lesson, lesson.sentences[start : start + _RUN_SENTENCES])
        for lesson in taught
        for start in range(0, len(lesson.sentences), _RUN_SENTENCES)
    ]
    starts = range(0, len(runs), _RUNS_PER_BATCH)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.1, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, _PEAK_RATE, epochs * len(starts), pct_start=0.1, anneal_strategy="linear"
    )
    for epoch in range(1, epochs + 1):
        random.shuffle(runs)
        total = 0.0
        for start in starts:
            loss = network(collate(runs[start : start + _RUNS_PER_BATCH]))
            loss.backward()
            optimiser.step()
            optimiser.zero_grad()
            schedule.step()
            total += loss.item()
        print(f"epoch {epoch}: loss {total:.0f}", flush=True)
    return network


def save(network: RankerNetwork) -> None:
    arrays = {
        name: tensor.numpy() if "features" in name else tensor.numpy().T.copy()
        for name, tensor in network.state_dict().items()
    }
    write_model(shipped("ranker"), MODEL_KIND, MODEL_VERSION, {}, arrays)
    stamp("ranker", "training.ranker", DATA)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the corpus folder")
    corpora = parser.parse_args().corpora
    torch.set_num_threads(1)
    if not shipped("ranker").exists():
        save(RankerNetwork())  # the engine that reads the corpora does not load without one
    save(train(list(lessons(corpora, NeuralEngine()))))


if __name__ == "__main__":
    main()
