"""Which child is the head of a phrase, by a table of priorities in the manner of Collins."""

from collections.abc import Sequence

_NOUNS = "NN|NNS|NNP|NNPS|NX|NML|POS|PRP"
_VERBS = "TO|MD|VBD|VBZ|VBP|VB|VBN|VBG"
# For each phrase, searches to try in turn: ">" looks from the left and "<" from the right.
_SEARCHES = {
    "ADJP": "<JJ|JJR|JJS|VBN|VBG >ADJP <NN|NNS|QP|CD <RB",
    "ADVP": "<RB|RBR|RBS >ADVP <IN|JJ|JJR",
    "NP": f"<{_NOUNS} >NP <CD|QP|JJR <JJ|JJS|ADJP|DT",
    "NML": f"<{_NOUNS} >NP <CD|QP|JJ",
    "PP": ">IN|TO|VBG|VBN|RP >PP",
    "QP": ">$ <CD",
    "S": ">VP >S >SBAR|ADJP|UCP <NP",
    "SBAR": ">WHNP|WHADVP|WHPP|WHADJP|IN|DT >S|SQ|SINV|SBAR",
    "SBARQ": ">SQ >S|SINV|SBARQ",
    "SINV": f">{_VERBS} >VP >S|SINV",
    "SQ": f">{_VERBS} >VP >SQ",
    "VP": f">{_VERBS} >VP >ADJP|NN|NP",
    "WHADVP": "<WRB",
    "WHNP": ">WDT|WP|WP$|WHADJP|WHNP",
}
_PRIORITIES = {
    label: [(search[0] == "<", frozenset(search[1:].split("|"))) for search in searches.split()]
    for label, searches in _SEARCHES.items()
}
_PUNCTUATION = frozenset([",", ".", ":", "``", "''", "-LRB-", "-RRB-", "HYPH", "NFP"])


def head_child(label: str, children: Sequence[str]) -> int:
    """The index of the head among the children's labels. By default, the first real word."""
    places = range(len(children))
    for from_right, wanted in _PRIORITIES.get(label, ()):
        for index in reversed(places) if from_right else places:
            if children[index] in wanted:
                return index
    return next((index for index in places if children[index] not in _PUNCTUATION), 0)
