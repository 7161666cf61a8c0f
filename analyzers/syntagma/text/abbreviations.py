"""Abbreviations whose full stop belongs to the word. All entries are in lower case."""

# These introduce what follows, so they never end a sentence.
LEADING = frozenset(
    "mr mrs ms dr prof rev hon gov sen rep gen col lt sgt capt cmdr adm pres supt messrs mme mlle "
    "st mt ft vs v cf viz e.g i.e eg ie approx resp incl excl esp attn".split()
)

# These are abbreviations only before a number: "No. 5", but "I said no."
BEFORE_NUMBER = frozenset(
    "no nos fig figs eq eqs eqn sec ch chap vol vols p pp art ref refs tab ext tel ca c op "
    "jan feb mar apr jun jul aug sep sept oct nov dec thm def prop "
    "mon tue wed thu thur sat sun".split()
)

# These can stand last in a sentence, where their full stop does both jobs.
TRAILING = frozenset(
    "etc inc ltd corp co bros jr sr esq dept univ assn ave blvd rd al ibid misc "
    "jan feb aug sept oct nov dec tues thurs fri lb lbs oz hr hrs yr yrs ph.d".split()
)
