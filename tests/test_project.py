"""What holds for the tree as a whole: the direction of imports, the manifest and the docs."""

import ast
import json
import re
import subprocess
import sys
from pathlib import Path

from syntagma.models import FOLDER
from syntagma.rules.codes import catalogue
from training.manifest import describe_models

ROOT = Path(__file__).parent.parent
# A module may import from its own layer and those before it. Any other is an analysis.
LAYERS = [
    {"errors", "cache", "storage", "models", "options", "analysis"},
    {"text"},
    {"markup"},
    "the analyses",
    {"rules"},
    {"api", "layers", "report", "__init__", "syntagma"},
    {"syntagma_server"},
    {"training", "benchmarks", "tests"},
]
OUTER_ONLY = {"pygls", "lsprotocol", "argparse", "rich", "torch", "pickle"}
NETWORK = {"socket", "http", "urllib.request", "requests", "ssl"}


def layer_of(name):
    return next(
        (at for at, names in enumerate(LAYERS) if name in set(names)), LAYERS.index("the analyses")
    )


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def test_imports_run_one_way():
    wrong = []
    for path in (ROOT / "analyzers/syntagma").rglob("*.py"):
        own = layer_of(path.relative_to(ROOT / "analyzers/syntagma").parts[0].removesuffix(".py"))
        for module in imports(path):
            top, _, rest = module.partition(".")
            name = rest.partition(".")[0] if top == "syntagma" and rest else top
            ours = top in ("syntagma", "syntagma_server", *LAYERS[-1])
            if top in OUTER_ONLY or (ours and layer_of(name) > own):
                wrong.append(f"{path.relative_to(ROOT)} imports {module}")
    assert wrong == []


def test_the_product_imports_neither_the_network_nor_the_recipes():
    sources = [path for root in ("analyzers", "server") for path in (ROOT / root).rglob("*.py")]
    used = {module for path in sources for module in imports(path)}
    assert {m for m in used if m in NETWORK or m.split(".")[0] in NETWORK | LAYERS[-1]} == set()


def test_importing_the_package_loads_nothing_heavy():
    program = "import sys, syntagma; print(sorted({'numpy', 'onnxruntime'} & set(sys.modules)))"
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert done.stdout == "[]\n"


def test_the_manifest_describes_the_shipped_files():
    listed = json.loads((FOLDER / "manifest.json").read_text("utf-8"))["models"]
    assert listed == describe_models()
    assert max(entry["bytes"] for entry in listed.values()) < 45_000_000


def test_every_code_is_documented():
    headings = re.findall(r"^### `?([\w.-]+)", (ROOT / "docs/rules.md").read_text("utf-8"), re.M)
    assert set(headings) == {*catalogue(), "style.custom"}


def test_links_between_the_docs_lead_somewhere():
    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]
    links = [
        (page, target)
        for page in pages
        for target in re.findall(r"\]\(([\w./-]+\.(?:md|png|json))[)#]", page.read_text("utf-8"))
    ]
    assert links
    assert [
        (page.name, target) for page, target in links if not (page.parent / target).exists()
    ] == []
