"""The matcher against brute force. Each random clause comes as text and as a plain predicate."""

import re
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stream_parser import InputError
from stream_parser.matching.find import find
from stream_parser.matching.graph import Graph
from stream_parser.matching.plan import matcher_for
from stream_parser.matching.syntax import read_request

LABELS = ["nsubj", "nsubj:pass", "obj"]
FEATURES = {
    "": lambda w: True,
    "upos=NOUN": lambda w: w["upos"] == "NOUN",
    "upos<>NOUN|ADJ": lambda w: w["upos"] == "VERB",
    'lemma="é"|b, Number': lambda w: w["lemma"] in ("é", "b") and w["Number"],
    "Number<>Sing": lambda w: w["Number"] == "Plur",
    "!Number": lambda w: not w["Number"],
    'lemma=re"a.*"': lambda w: w["lemma"] == "ab",
    "lemma=/B/i": lambda w: w["lemma"] == "b",
    "upos=VERB]|[Number=Sing": lambda w: w["upos"] == "VERB" or w["Number"] == "Sing",
}
ARROWS = {
    "->": LABELS,
    "-[nsubj]->": ["nsubj"],
    "-[nsubj|obj]->": ["nsubj", "obj"],
    "-[^nsubj]->": ["nsubj:pass", "obj"],
    "-[1=nsubj]->": ["nsubj", "nsubj:pass"],
    "-[1=nsubj, !2]->": ["nsubj"],
    '-[re".*s"]->': ["nsubj:pass"],
    "-[E:nsubj]->": ["E:nsubj"],
    "-[obj|E:obj]->": ["obj", "E:obj"],
    "-[^E:obj]->": ["E:nsubj", "E:nsubj:pass"],
    "-[1=nsubj, enhanced=yes]->": ["E:nsubj", "E:nsubj:pass"],
}


def linked(words, source, target, labels):
    return any((source, label) in words[target]["edges"] for label in labels)


def dominates(words, source, target):
    ancestors = set()
    while target and (target := words[target]["edges"][0][0]) not in ancestors:
        ancestors.add(target)
    return source in ancestors


def differ(words, one, other):
    return {words[one]["Number"], words[other]["Number"]} == {"Sing", "Plur"}


CLAUSES = {
    **{f"X [{k}]": lambda s, x, y, test=test: test(s[x]) for k, test in FEATURES.items()},
    **{f"X {k} Y": lambda s, x, y, v=v: linked(s, x, y, v) for k, v in ARROWS.items()},
    **{
        f"X {k} *": lambda s, x, y, v=v: any(linked(s, x, w, v) for w in s)
        for k, v in ARROWS.items()
    },
    **{
        f"* {k} X": lambda s, x, y, v=v: any(linked(s, w, x, v) for w in s)
        for k, v in ARROWS.items()
    },
    "X < Y": lambda s, x, y: x + 1 == y,
    "X > Y": lambda s, x, y: x - 1 == y,
    "X << Y": lambda s, x, y: x < y,
    "X >> Y": lambda s, x, y: x > y,
    "X ->> Y": dominates,
    "X []; Y []; X.__id__ < Y.__id__": lambda s, x, y: x < y,
    "X []; Y []; delta(X,Y) = -2": lambda s, x, y: y - x == -2,
    "X []; Y []; delta(X,Y) >= 2": lambda s, x, y: y - x >= 2,
    "X []; Y []; length(X,Y) < 2": lambda s, x, y: abs(y - x) < 2,
    "X []; Y []; X.lemma = Y.lemma": lambda s, x, y: s[x]["lemma"] == s[y]["lemma"],
    "X []; Y []; X.Number <> Y.Number": differ,
    "X []; X.upos <> VERB": lambda s, x, y: s[x]["upos"] != "VERB",
}


def random_words(chance):
    """Heads are any words, so there may be cycles and several roots."""
    ids = range(1, chance.randint(1, 6) + 1)
    return {
        n: {
            "lemma": chance.choice(["ab", "b", "é"]),
            "upos": chance.choice(["NOUN", "VERB", "ADJ"]),
            "Number": chance.choice(["Sing", "Plur", None]),
            "edges": [
                (chance.choice([0, *ids]), layer + chance.choice(LABELS))
                for layer in ["", "E:", "E:", "E:"][: chance.randint(1, 4)]
            ],
        }
        for n in ids
    }


def conllu(words):
    lines = []
    for n, word in words.items():
        (head, label), *others = word["edges"]
        feats = f"Gender=Fem|Number={word['Number']}" if word["Number"] else "_"
        deps = "|".join(f"{other}:{name[2:]}" for other, name in others) or "_"
        lines.append(f"{n} w {word['lemma']} {word['upos']} _ {feats} {head} {label} {deps} _\n")
    return "".join(lines).replace(" ", "\t")


def random_block(chance, names):
    """Its text, its names in order, and its tests."""
    texts, used, tests = [], [], []
    for _ in range(chance.randint(1, 3)):
        template = chance.choice(list(CLAUSES))
        own = dict(zip("XY", chance.sample(names, 2), strict=True))
        texts.append(re.sub(r"\b[XY]\b", lambda found, own=own: own[found[0]], template))
        used += [own[name] for name in "XY" if name in template]
        tests.append((CLAUSES[template], own["X"], own["Y"]))
    return "; ".join(texts), list(dict.fromkeys(used)), tests


def extensions(words, bound, names, tests):
    new = [name for name in names if name not in bound]
    for values in product(words, repeat=len(new)):
        match = bound | dict(zip(new, values, strict=True))
        distinct = [word for name, word in match.items() if not name.endswith("$")]
        if len(set(distinct)) == len(distinct) and all(
            test(words, match[x], match.get(y)) for test, x, y in tests
        ):
            yield match


@settings(max_examples=150, derandomize=True, database=None, deadline=None)
@given(st.randoms(use_true_random=True))
def test_matches_are_those_of_brute_force(chance):
    for _ in range(20):
        words = random_words(chance)
        text, names, tests = random_block(chance, ["A", "B", "C$"])
        request, expected = f"pattern {{ {text} }}", list(extensions(words, {}, names, tests))
        for keyword in chance.choices(["with", "without"], k=chance.randint(0, 2)):
            text, *block = random_block(chance, ["A", "B", "D", "F$"])
            request += f" {keyword} {{ {text} }}"
            wanted = keyword == "with"
            expected = [m for m in expected if any(extensions(words, m, *block)) == wanted]
        assert find(request, conllu(words)) == expected, (request, words)


SENTENCE = """\
# text = Il va au parc et rit
1 Il il PRON _ Number[psor]=Sing|PronType=Int,Rel 2 nsubj 2:nsubj|7:nsubj|7.1:obj _
2 va aller VERB V _ 0 root 0:root Gloss=go
3-4 au _ _ _ _ _ _ _ _
3 à à ADP _ _ 5 case _ _
4 le le DET _ _ 5 det _ _
5 parc _ NOUN _ _ 2 obl:arg _ _
6 " " PUNCT _ _ _ _ _ _
7 rit rire VERB _ _ 2 conj _ _
7.1 x x VERB _ _ _ _ 2:conj _
""".replace(" ", "\t")


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ("", [()]),
        ("X -[root]-> Y", [(0, 2)]),
        ("X -[E:root]-> Y", [(0, 2)]),
        ("* -[root]-> Y", [(2,)]),
        ("X -> Y; Y [upos=VERB]", [(2, 7)]),
        ("X [!upos]", []),
        ("X [!lemma]", [(5,)]),
        ("X [form=au]", []),
        ('X [form="\\""]', [(6,)]),
        ('X [form="a\u0300"]', [(3,)]),
        ('X [form=re"\\(le\\|va\\)"]', [(2,), (4,)]),
        ("X [xpos=V, Gloss=go]", [(2,)]),
        ("X [Number__psor=*, !Number]", [(1,)]),
        ("X [PronType=Rel]", []),
        ("X [deprel=obl:arg]", [(5,)]),
        ("X -[E:obj]-> Y", []),
        ("e: X -[nsubj|E:nsubj]-> Y", [(2, 1), (2, 1), (7, 1)]),
        ("e: X -[E:nsubj]-> Y; f: Z -[E:nsubj]-> Y; e.label = f.label; X << Z", [(2, 1, 7)]),
        ("e: X -> Y; e.label = obl:arg", [(2, 5)]),
        ("X [upos=ADP] % a comment }\n X < Y", [(3, 4)]),
    ],
)
def test_what_brute_force_leaves_out(clauses, expected):
    assert [tuple(m.values()) for m in find(f"pattern {{ {clauses} }}", SENTENCE)] == expected


def long_sentence(size):
    rows = (f"{n}\tw\tw\tX\t_\t_\t{n - 1}\tdep\t{n - 1}:dep|1:x\t_\n" for n in range(1, size + 1))
    return "".join(rows) + "\n"


def test_a_long_sentence():
    assert len(find("pattern { X -[E:dep]-> Y }", long_sentence(700))) == 699


def test_the_bound_drops_matches_and_invents_none():
    graph = Graph()
    graph.read(long_sentence(12).encode(), 0)
    request = read_request("pattern { X << Y } without { X << Z; Z << Y }")
    whole = matcher_for(request).matches(graph)
    for steps in range(1, 1500, 7):
        matcher = matcher_for(request, steps)
        found = matcher.matches(graph)
        assert found == whole[: len(found)] and (matcher.is_cut_short or found == whole)
    assert not matcher.is_cut_short and len(whole) == 11


def test_the_api_warns_at_the_bound():
    with pytest.warns(RuntimeWarning, match="1,000,000 steps"):
        find("pattern { A []; B []; C []; D [] } with { E [upos=VERB] }", long_sentence(100))


@pytest.mark.parametrize(
    "damage", [("\t2\t", "\t9\t"), ("\tIl", "\tI\tl"), ("\n4", "\n5"), ("3-4", "3-9")]
)
def test_rows_that_no_reader_has_checked_are_refused(damage):
    with pytest.raises(InputError):
        find("pattern { X [] }", SENTENCE.replace(*damage))
