"""Text classifiers that users train: Naive Bayes and MaxEnt, with or without unlabelled text."""

from pathlib import Path

from syntagma.classification.classifier import load_classifier

__all__ = ["label_of"]


def label_of(text: str, model_path: Path) -> tuple[str, float] | None:
    """The likeliest label with its probability, or None if the model knows no word of `text`."""
    classifier = load_classifier(model_path)
    return classifier.classify([text])[0] if classifier.knows(text) else None
