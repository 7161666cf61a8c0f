"""`syntagma doctor`: the versions, models, settings and word lists in use."""

import argparse
import hashlib
import json
import os
import platform
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from importlib import metadata
from pathlib import Path

from syntagma import __version__, models
from syntagma.errors import ModelError, SyntagmaError
from syntagma.options import Options
from syntagma.storage.arrays import read_model
from syntagma_server.cli.inputs import STDIN
from syntagma_server.cli.terminal import FINDINGS, SUCCESS, describe, print_json, printable
from syntagma_server.settings import Settings, SettingsStore
from syntagma_server.wordlists import places

_EXAMPLES = """\
examples:
  syntagma doctor
  syntagma doctor docs/guide.md --format json

Exit status: 0 if all is well, 1 if there is a problem."""
_PACKAGES = ("numpy", "onnxruntime", "pygls", "pygments", "pyromark")


@dataclass
class Report:
    versions: dict[str, str] = field(default_factory=dict)
    models: dict[str, str] = field(default_factory=dict)
    # The settings files and word lists, each with its state.
    files: dict[str, str] = field(default_factory=dict)
    settings: dict[str, object] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLES
    parser.add_argument(
        "path",
        nargs="?",
        type=Path,
        default=Path(),
        metavar="PATH",
        help="the file or folder whose settings to show (default: the current folder)",
    )
    parser.add_argument("--format", choices=("text", "json"), default="text")


def run(arguments: argparse.Namespace) -> int:
    path: Path = arguments.path
    path.stat()
    settings = SettingsStore().for_path(path / STDIN if path.is_dir() else path)
    report = Report(_versions(), {}, _files(settings), _chosen(settings), list(settings.problems))
    _examine_models(report, settings.options)
    _try_out(report, settings.options)
    if arguments.format == "json":
        print_json(asdict(report))
    else:
        for line in _lines(report):
            print(printable(line))
    return FINDINGS if report.problems else SUCCESS


def _versions() -> dict[str, str]:
    versions = {
        "syntagma": __version__,
        "python": platform.python_version(),
        "system": f"{platform.system()} {platform.machine()}",
    }
    for package in _PACKAGES:
        try:
            versions[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            versions[package] = "not installed"
    return versions


def _files(settings: Settings) -> dict[str, str]:
    own = [places.user_settings(), places.user_words()]
    if settings.workspace:
        own.append(settings.workspace / places.WORKSPACE_WORDS)
    files = {}
    for path in (*own, *settings.sources):
        state = "unusable" if os.path.exists(path) else "absent"
        nearest = next(at for at in (path, *path.parents) if os.path.exists(at))
        locked = "" if os.access(nearest, os.W_OK) else ", read-only"
        files[str(path)] = ("in use" if path in settings.sources else state) + locked
    return files


def _chosen(settings: Settings) -> dict[str, object]:
    options = settings.options
    paths = {"controlled": options.controlled_grammar, "wordnet_path": options.wordnet_path}
    return {
        "engine": options.engine,
        "dialect": options.dialect,
        "sensitivity": options.sensitivity,
        "flag_unknown_words": options.flag_unknown_words,
        "words": len(options.words),
        "enable": sorted(options.enable),
        "disable": sorted(options.disable),
        "severity": dict(options.severities),
        "rules": [rule.name for rule in options.rules],
        "excluded": settings.excluded,
        "max_diagnostics": settings.max_diagnostics,
        **{name: str(path) for name, path in paths.items() if path},
        **{
            name: asdict(getattr(settings, name))
            for name in ("colors", "hover", "completion", "hints")
        },
    }


def _examine_models(report: Report, options: Options) -> None:
    """A shipped model must match the manifest; the user's own must load."""
    try:
        manifest = json.loads((models.FOLDER / "manifest.json").read_bytes())["models"]
    except (OSError, ValueError, KeyError) as error:
        report.problems.append(f"the models' manifest is damaged: {describe(error)}")
        manifest = {}
    shipped = sorted({*manifest, *(path.name for path in models.FOLDER.glob("*.model"))})
    paths = {name: models.FOLDER / name for name in shipped}
    for key, path in vars(options.models).items():
        if isinstance(path, Path):
            paths[f"models.{key}"] = path
    for name, path in paths.items():
        try:
            report.models[name] = _state(path, manifest.get(name, {}).get("sha256"))
        except (ModelError, OSError) as error:
            report.models[name] = "unusable"
            report.problems.append(describe(error))


def _state(path: Path, expected: str | None) -> str:
    # A shipped graph is described by the model file of the same name.
    model = read_model(path.with_suffix(".model") if expected else path)
    with path.open("rb") as stream:
        if expected and hashlib.file_digest(stream, "sha256").hexdigest() != expected:
            raise ModelError(f"{path} is not the file that was shipped. Install Syntagma again")
    return f"{model.kind}, format {model.version}, {path.stat().st_size / 1e6:.1f} MB"


def _try_out(report: Report, options: Options) -> None:
    """Checking a sentence shows which engine loads, and whether the user's models suit it."""
    from syntagma import check
    from syntagma.engines.analyzer import analyzer_for

    try:
        report.settings["engine_in_use"] = analyzer_for(options).engine.name
        check("This sentnce is a test.", options=options)
    except (SyntagmaError, OSError) as error:
        if describe(error) not in report.problems:
            report.problems.append(describe(error))


def _lines(report: Report) -> Iterator[str]:
    for title, rows in asdict(report).items():
        yield title.capitalize()
        if isinstance(rows, dict):
            width = max(map(len, rows), default=0)
            for name, value in rows.items():
                shown = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
                yield f"  {name:{width}}  {shown}"
            yield ""
        else:
            yield from (f"  {problem}" for problem in rows or ["none"])
