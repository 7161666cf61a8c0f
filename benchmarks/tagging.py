"""Trains each tagging method on EWT and scores it on dev: python -m benchmarks.tagging CORPORA"""

import sys
import time
from pathlib import Path

from syntagma.corpus.conllu import read_tagged
from syntagma.evaluation.annotations import score_tags
from syntagma.evaluation.significance import mcnemar
from syntagma.tagging.methods import Recipe, train_tagger
from syntagma.tagging.tagger import from_treebank


def main(corpora: Path) -> None:
    tagged = from_treebank(list(read_tagged(corpora / "dependencies/ewt.train.conllu.xz")))
    dev = list(read_tagged(corpora / "dependencies/ewt.dev.conllu.xz"))
    few, untagged = tagged[::125], [words for words, _ in tagged[1::6]]
    trials = {
        "HMM, first order": (tagged, [], Recipe("hmm", order=1)),
        "HMM, second order": (tagged, [], Recipe("hmm", order=2)),
        "MEMM": (tagged, [], Recipe("memm")),
        f"HMM, first order, {len(few)} sentences": (few, [], Recipe("hmm", order=1)),
        f"  and Baum-Welch on {len(untagged):,} more": (few, untagged, Recipe("hmm", order=1)),
    }
    print(f"{'':34}  UPOS   XPOS  CPU s  McNemar's p against the row above")
    previous = None
    for name, trial in trials.items():
        started = time.process_time()
        tagger = train_tagger(*trial).tagger
        seconds = time.process_time() - started
        result = score_tags(dev, [tagger.tag(sentence.words) for sentence in dev])
        test = f"{mcnemar(result.right, previous.right).p:.2g}" if previous else ""
        upos, xpos = result.figures["upos"], result.figures["xpos"]
        print(f"{name:34} {upos:.1%}  {xpos:.1%}  {seconds:5.1f}  {test}")
        previous = result


if __name__ == "__main__":
    main(Path(sys.argv[1]))
