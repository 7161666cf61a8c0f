"""Records where each shipped model comes from, in its own header and in `manifest.json`."""

import hashlib
import json

from syntagma.models import FOLDER, shipped
from syntagma.storage.arrays import read_model, write_model

LICENCE = "CC-BY-SA-4.0"


def stamp(name: str, recipe: str, data: list[str]) -> None:
    """Note in a shipped model the module that builds it and the data that it was built from."""
    model = read_model(shipped(name))
    meta = model.meta | {"recipe": recipe, "data": data}
    arrays = {key: array.copy() for key, array in model.arrays.items()}
    write_model(model.path, model.kind, model.version, meta, arrays)


def describe_models() -> dict[str, dict[str, object]]:
    entries: dict[str, dict[str, object]] = {}
    for path in sorted([*FOLDER.glob("*.model"), *FOLDER.glob("*.onnx")]):
        # A graph is described by the model file of the same name.
        model = read_model(path.with_suffix(".model"))
        entries[path.name] = {
            "kind": model.kind,
            "version": model.version,
            "recipe": model.meta["recipe"],
            "data": model.meta["data"],
            "licence": LICENCE,
            "bytes": path.stat().st_size,
            "sha256": hashlib.sha256(path.read_bytes()).hexdigest(),
        }
    return entries


def main() -> None:
    manifest = {"version": 1, "models": describe_models()}
    (FOLDER / "manifest.json").write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
