"""Tags, relations and entity labels in plain English."""

_WORD_CLASSES = {
    "ADJ": "adjective", "ADP": "preposition", "ADV": "adverb", "AUX": "auxiliary verb",
    "CCONJ": "coordinating conjunction", "DET": "determiner", "INTJ": "interjection",
    "NOUN": "noun", "NUM": "numeral", "PART": "particle", "PRON": "pronoun",
    "PROPN": "proper noun", "PUNCT": "punctuation", "SCONJ": "subordinating conjunction",
    "SYM": "symbol", "VERB": "verb",
}  # fmt: skip

# What a Penn tag adds to the word class.
_KINDS = {
    "NN": "singular", "NNS": "plural", "NNPS": "plural", "JJR": "comparative",
    "JJS": "superlative", "RBR": "comparative", "RBS": "superlative", "PRP": "personal",
    "PRP$": "possessive", "WP$": "possessive", "POS": "possessive", "MD": "modal",
    "EX": "existential",
}  # fmt: skip
_VERB_FORMS = {
    "VB": "base form", "VBD": "past tense", "VBG": "-ing form", "VBN": "past participle",
    "VBP": "present tense", "VBZ": "present tense, third person singular",
}  # fmt: skip

# Each is followed by the word's head.
_RELATIONS = {
    "acl": "clause that describes",
    "acl:relcl": "relative clause on",
    "advcl": "adverbial clause of",
    "advmod": "modifies",
    "amod": "describes",
    "appos": "another name for",
    "aux": "auxiliary of",
    "aux:pass": "passive auxiliary of",
    "case": "marks the role of",
    "cc": "joins on",
    "ccomp": "clause that completes",
    "compound": "in a compound with",
    "compound:prt": "particle of",
    "conj": "coordinated with",
    "cop": "links the subject to",
    "csubj": "clause that is the subject of",
    "det": "determiner of",
    "discourse": "aside on",
    "expl": "dummy subject or object of",
    "fixed": "in a fixed phrase with",
    "flat": "in one name with",
    "goeswith": "the rest of",
    "iobj": "indirect object of",
    "list": "in a list with",
    "mark": "introduces the clause of",
    "nmod": "modifies",
    "nmod:poss": "possessor of",
    "nsubj": "subject of",
    "nsubj:pass": "passive subject of",
    "nummod": "counts",
    "obj": "direct object of",
    "obl": "adverbial of",
    "obl:agent": "agent of",
    "parataxis": "clause set beside",
    "vocative": "addressee of",
    "xcomp": "completes",
}

ENTITIES = {
    "PER": "person", "ORG": "organization", "LOC": "location", "DATE": "date", "TIME": "time",
    "MONEY": "money", "PERCENT": "percentage", "QUANTITY": "quantity", "PRODUCT": "product",
    "WORK": "title of a work", "EVENT": "event",
}  # fmt: skip


def word_class(upos: str, xpos: str) -> str:
    name = _WORD_CLASSES.get(upos, "word")
    if xpos in _VERB_FORMS:
        return f"{name}, {_VERB_FORMS[xpos]}"
    return f"{_KINDS[xpos]} {name}" if xpos in _KINDS else name


def relation(deprel: str) -> str:
    return _RELATIONS.get(deprel) or _RELATIONS.get(deprel.partition(":")[0], "attached to")
