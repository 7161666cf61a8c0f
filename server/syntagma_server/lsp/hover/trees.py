"""The section of a hover that draws both trees."""

from base64 import b64encode

from syntagma.syntax import MOST_TREE_WORDS
from syntagma_server.drawing import svg, text
from syntagma_server.drawing.excerpt import Excerpt, excerpt
from syntagma_server.lsp.hover.word import Word
from syntagma_server.lsp.hover.writing import PlainText

_MOST_WORDS = 24
# As images, ever fewer words are tried until both trees fit a hover's width, in pixels.
_IMAGE_WORDS = (_MOST_WORDS, 19, 15, 12)
_WIDEST = 720


def trees(word: Word, write: PlainText) -> str:
    part, drawn = (word.view.client.svg_hovers and _as_images(word)) or _as_text(word, write)
    length = len(word.parsed.words)
    notes = []
    if len(part.words) < length:
        notes.append(f"The clause around this word: {len(part.words)} of {length} tokens.")
    if length > MOST_TREE_WORDS:
        notes.append(f"A sentence of over {MOST_TREE_WORDS} tokens is parsed in pieces.")
    return "\n\n".join(filter(None, [" ".join(notes), *drawn]))


def _as_text(word: Word, write: PlainText) -> tuple[Excerpt, list[str]]:
    part = excerpt(word.parsed, word.at, _MOST_WORDS)
    phrases = text.constituency(part.tree, part.leaf)
    arrows = text.dependencies(part.words, part.upos, part.heads, part.deprels, part.marked)
    return part, [
        f"{write.strong('Constituents')}\n{write.drawing(phrases)}",
        f"{write.strong('Dependencies')}\n{write.drawing(arrows)}",
    ]


def _as_images(word: Word) -> tuple[Excerpt, list[str]] | None:
    theme = word.view.client.theme
    for most in _IMAGE_WORDS:
        part = excerpt(word.parsed, word.at, most)
        images = {
            "Constituents": svg.constituency(part.tree, part.leaf, theme),
            "Dependencies": svg.dependencies(
                part.words, part.upos, part.heads, part.deprels, part.marked, theme
            ),
        }
        if all(svg.size(image)[0] <= _WIDEST for image in images.values()):
            return part, [
                f"![{title}](data:image/svg+xml;base64,{b64encode(image.encode()).decode()})"
                for title, image in images.items()
            ]
    return None
