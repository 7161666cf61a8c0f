import random
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from syntagma.engines.interface import Dependencies, ParsedSentence, Tags
from syntagma.syntax.tree import Tree
from syntagma_server.drawing import svg, text
from syntagma_server.drawing.excerpt import excerpt
from syntagma_server.drawing.layout import columns


def phrase(label, *children):
    return Tree(label, children)


SHORT = phrase(
    "ROOT",
    phrase(
        "S",
        phrase("NP", phrase("DT", "The"), phrase("NN", "dog")),
        phrase("VP", phrase("VBD", "slept")),
    ),
)
ARCS = ["The", "dog", "slept"], ["DET", "NOUN", "VERB"], [2, 3, 0], ["det", "nsubj", "root"]
HOSTILE = ["<script>", "&amp;\x1b[2J", "\ud800\0\uffff", "漢字", "a" * 1000, "\ufffc"]


def random_tree(generator, words):
    if len(words) == 1 and generator.random() < 0.7:
        return phrase(generator.choice(["NN", "-LRB-", "."]), words[0])
    cuts = sorted(generator.sample(range(1, len(words)), min(len(words) - 1, 2)))
    parts = zip([0, *cuts], [*cuts, len(words)], strict=True)
    label = generator.choice(["S", "NP", "WHADVP"])
    return phrase(label, *(random_tree(generator, words[a:b]) for a, b in parts))


def random_sentence(seed, length):
    generator = random.Random(seed)
    words = tuple(f"w{index}" for index in range(length))
    order, heads = generator.sample(range(length), length), [0] * length
    for place, index in enumerate(order[1:], 1):
        heads[index] = generator.choice(order[:place]) + 1
    deprels = tuple(generator.choice(["det", "obj", "nsubj", "advcl"]) for _ in words)
    engine = SimpleNamespace(
        tags=lambda _: Tags(("X",) * length, ("NN",) * length),
        dependencies=lambda _: Dependencies(tuple(heads), deprels),
        tree=lambda _: random_tree(generator, words),
    )
    return ParsedSentence(words, engine)


def test_a_small_tree_stands_upright_over_its_words():
    assert text.constituency(SHORT, 1).splitlines() == [
        "      S",
        "   ┌──┴───┐",
        "   NP     VP",
        " ┌─┴─┐    │",
        " DT  NN  VBD",
        "The dog slept",
        "    ^^^",
    ]


def test_a_wide_tree_lies_on_its_side():
    word = "w" * 27
    tree = phrase("S", phrase("NP", phrase("DT", word), phrase("NN", word)), phrase("VB", word))
    assert text.constituency(tree, 1).splitlines() == [
        f"S ┬ NP ┬ DT {word}",
        f"  │    └ NN {word} ◄",
        f"  └ VB {word}",
    ]


def test_dependencies_have_an_arrow_from_each_head():
    assert text.dependencies(*ARCS, 1).splitlines() == [
        "   ┌─► The    det    DET",
        "┌─►┴── dog    nsubj  NOUN ◄",
        "└───── slept  root   VERB",
    ]


@pytest.mark.parametrize("seed", range(30))
def test_any_tree_is_drawn_with_every_word_and_label(seed):
    parsed = random_sentence(seed, 1 + seed % 12)
    drawn = text.constituency(parsed.tree).split()
    assert [each for each in drawn if each in parsed.words] == list(parsed.words)
    labels = [tree.label for _, _, tree in parsed.tree.spans()]
    assert sorted(each for each in drawn if each in labels) == sorted(labels)
    arrows = text.dependencies(parsed.words, parsed.tags.upos, *parsed.dependencies).splitlines()
    assert [line.count("►") for line in arrows] == [bool(h) for h in parsed.dependencies.heads]


@pytest.mark.parametrize("seed", range(30))
def test_an_excerpt_is_a_small_tree_that_marks_the_word(seed):
    parsed = random_sentence(seed, 40)
    part = excerpt(parsed, seed, 12)
    assert len(part.words) <= 12 and part.heads.count(0) == 1
    assert part.words[part.marked] == part.tree.leaves()[part.leaf] == f"w{seed}"
    assert [leaf for leaf in part.tree.leaves() if leaf != "…"] == part.words


def test_a_users_text_cannot_drive_a_terminal_or_leave_its_place_in_an_image():
    tree = phrase("S", *(phrase("NN", word) for word in HOSTILE))
    arcs = HOSTILE, ["X"] * 6, [0, 1, 1, 1, 1, 1], ["<dep>"] * 6
    lines = text.dependencies(*arcs).splitlines()
    assert all(map(str.isprintable, lines + text.constituency(tree).splitlines()))
    assert len(set(map(columns, lines))) == 1
    image = ElementTree.fromstring(svg.stack([svg.constituency(tree, 0), svg.dependencies(*arcs)]))
    assert {each.tag.partition("}")[2] for each in image.iter()} == {
        *"svg g rect text path".split()
    }
    assert {"<script>", "<dep>", "‹code›"} <= set(image.itertext())


def test_a_stack_is_large_enough_for_its_drawings_and_themes_differ():
    parts = [svg.constituency(SHORT), svg.dependencies(*ARCS)]
    width, height = svg.size(svg.stack(parts))
    assert width >= max(svg.size(part)[0] for part in parts)
    assert height >= sum(svg.size(part)[1] for part in parts)
    assert svg.constituency(SHORT, theme="dark") != parts[0]
