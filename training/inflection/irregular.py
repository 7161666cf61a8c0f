"""Irregular English words. WordNet lists most of these forms, but not which tag each one has."""

# The base form, the past and the past participle. A slash parts variants, the usual one first.
_VERBS = """
abide abided/abode abided; arise arose arisen; awake awoke awoken; be was/were been;
bear bore borne/born; beat beat beaten/beat; become became become; beget begot/begat begotten;
begin began begun; bend bent bent; bereave bereaved bereaved/bereft; bet bet bet;
beseech beseeched/besought beseeched/besought; bid bid/bade bid/bidden; bind bound bound;
bite bit bitten; bleed bled bled; blow blew blown; break broke broken; breed bred bred;
bring brought brought; broadcast broadcast/broadcasted broadcast/broadcasted; build built built;
burn burned/burnt burned/burnt; burst burst burst; buy bought bought; cast cast cast;
catch caught caught; choose chose chosen; cleave cleaved/cleft/clove cleaved/cleft/cloven;
cling clung clung; come came come; cost cost/costed cost/costed; creep crept crept; cut cut cut;
deal dealt dealt; dig dug dug; dive dived/dove dived; do did done; draw drew drawn;
dream dreamed/dreamt dreamed/dreamt; drink drank drunk; drive drove driven;
dwell dwelt/dwelled dwelt/dwelled; eat ate eaten; fall fell fallen; feed fed fed; feel felt felt;
fight fought fought; find found found; fit fitted/fit fitted/fit; flee fled fled;
fling flung flung; fly flew flown; forbid forbade/forbad forbidden;
forecast forecast/forecasted forecast/forecasted; forget forgot forgotten;
forsake forsook forsaken; freeze froze frozen; get got got/gotten; give gave given; go went gone;
grind ground ground; grow grew grown; hang hung/hanged hung/hanged; have had had; hear heard heard;
hew hewed hewn/hewed; hide hid hidden; hit hit hit; hold held held; hurt hurt hurt;
input input/inputted input/inputted; keep kept kept; kneel knelt/kneeled knelt/kneeled;
knit knitted/knit knitted/knit; know knew known; lay laid laid; lead led led;
lean leaned/leant leaned/leant; leap leaped/leapt leaped/leapt;
learn learned/learnt learned/learnt; leave left left; lend lent lent; let let let;
lie lay/lied lain/lied; light lit/lighted lit/lighted; lose lost lost; make made made;
mean meant meant; meet met met; mow mowed mowed/mown; output output/outputted output/outputted;
pay paid paid; plead pleaded/pled pleaded/pled; prove proved proved/proven; put put put;
quit quit/quitted quit/quitted; read read read; rend rent rent; rid rid rid; ride rode ridden;
ring rang/ringed rung/ringed; rise rose risen; run ran run; saw sawed sawed/sawn; say said said;
see saw seen; seek sought sought; sell sold sold; send sent sent; set set set;
sew sewed sewn/sewed; shake shook shaken; shave shaved shaved/shaven; shear sheared sheared/shorn;
shed shed shed; shine shone/shined shone/shined; shoe shod/shoed shod/shoed; shoot shot shot;
show showed shown/showed; shrink shrank/shrunk shrunk; shut shut shut; sing sang sung;
sink sank/sunk sunk; sit sat sat; slay slew/slayed slain/slayed; sleep slept slept;
slide slid slid; sling slung slung; slink slunk slunk; slit slit slit;
smell smelled/smelt smelled/smelt; smite smote smitten; sneak sneaked/snuck sneaked/snuck;
sow sowed sown/sowed; speak spoke spoken; speed sped/speeded sped/speeded;
spell spelled/spelt spelled/spelt; spend spent spent; spill spilled/spilt spilled/spilt;
spin spun spun; spit spat/spit spat/spit; split split split; spoil spoiled/spoilt spoiled/spoilt;
spread spread spread; spring sprang/sprung sprung; stand stood stood; steal stole stolen;
stick stuck stuck; sting stung stung; stink stank/stunk stunk; strew strewed strewn/strewed;
stride strode stridden; strike struck struck/stricken; string strung strung;
strive strove/strived striven/strived; swear swore sworn; sweat sweated/sweat sweated/sweat;
sweep swept swept; swell swelled swollen/swelled; swim swam swum; swing swung swung;
take took taken; teach taught taught; tear tore torn; tell told told; think thought thought;
throw threw thrown; thrust thrust thrust; tread trod trodden/trod; wake woke/waked woken/waked;
wear wore worn; weave wove/weaved woven/weaved; wed wed/wedded wed/wedded; weep wept wept;
wet wet/wetted wet/wetted; win won won; wind wound/winded wound/winded; wring wrung wrung;
write wrote written
"""
VERBS = {
    base: {"VBD": past.split("/"), "VBN": participle.split("/")}
    for base, past, participle in map(str.split, _VERBS.split(";"))
}
PRESENT = {
    "be": {"VBP": ["are", "am"], "VBZ": ["is"], "VBG": ["being"]},
    "have": {"VBZ": ["has"]},
    "singe": {"VBG": ["singeing"]},
}
# What may come before an irregular verb without making it regular.
PREFIXES = frozenset(
    "back be by down for fore gain hand in inter mis off out over par pre proof re sub tele type un"
    " under up way with".split()
)
UNCHANGED_PLURALS = frozenset(
    "aircraft barracks bison chassis cod corps crossroads deer fish headquarters means moose"
    " offspring salmon series sheep spacecraft species swine trout".split()
)
PLURALS = {"person": ["people", "persons"], "die": ["dice", "dies"]}
DEGREES = {
    ("good", "JJ"): ("better", "best"),
    ("bad", "JJ"): ("worse", "worst"),
    ("far", "JJ"): ("further/farther", "furthest/farthest"),
    ("well", "RB"): ("better", "best"),
    ("badly", "RB"): ("worse", "worst"),
    ("far", "RB"): ("further/farther", "furthest/farthest"),
}
