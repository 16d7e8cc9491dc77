"""Compare the counts of `search` on treebanks with those of plain loops over the `conllu` library.

Usage: check_search.py FILE…   Nothing here imports the parser.
"""

import re
import subprocess
import sys
from collections import Counter
from itertools import pairwise, permutations
from pathlib import Path
from types import SimpleNamespace

import conllu


def words_of(tokens):
    words = [SimpleNamespace(**token) for token in tokens if isinstance(token["id"], int)]
    for word in words:
        word.feats, word.misc = word.feats or {}, word.misc or {}
        word.parent = words[word.head - 1] if word.head else None
        word.children = [other for other in words if other.head == word.id]
        word.deps = {(name, head) for name, head in word.deps or () if isinstance(head, int)}
    return words


def under(word, *relations):
    return [child for child in word.children if child.deprel in relations]


def descendants(word):
    for child in word.children:
        yield child
        yield from descendants(child)


# Each function yields once for each match in the words of a sentence.
COUNTERS = {
    "pattern { X [] }": lambda s: s,
    "pattern { X [upos=NOUN|PROPN, Number<>Sing] }": lambda s: (
        w for w in s if w.upos in ("NOUN", "PROPN") and w.feats.get("Number", "Sing") != "Sing"
    ),
    "pattern { X [upos=VERB, Tense, !Person]|[upos=ADJ, Number=Plur] }": lambda s: (
        w
        for w in s
        if (w.upos == "VERB" and "Tense" in w.feats and "Person" not in w.feats)
        or (w.upos == "ADJ" and w.feats.get("Number") == "Plur")
    ),
    'pattern { X [lemma=re".*\\(ment\\|ly\\)", upos=ADV] }': lambda s: (
        w for w in s if w.upos == "ADV" and w.lemma.endswith(("ment", "ly"))
    ),
    "pattern { X [form=/(l[ae]|the)/i, SpaceAfter<>Yes]|[form=/ÉTÉ/i] }": lambda s: (
        w
        for w in s
        if (w.form.lower() in ("la", "le", "the") and "SpaceAfter" in w.misc)
        or w.form.lower() == "été"
    ),
    "pattern { X [Number__psor=Plur]|[xpos=NNS] }": lambda s: (
        w for w in s if w.feats.get("Number[psor]") == "Plur" or w.xpos == "NNS"
    ),
    "pattern { V [upos=VERB]; V -[nsubj]-> S; V << S }": lambda s: (
        c for w in s if w.upos == "VERB" for c in under(w, "nsubj") if w.id < c.id
    ),
    "pattern { V [upos=VERB] } without { V -[obj]-> O }": lambda s: (
        w for w in s if w.upos == "VERB" and not under(w, "obj")
    ),
    'pattern { V [lemma="être"|be|ser]; H -[^cop|aux:pass]-> V }': lambda s: (
        w
        for w in s
        if w.lemma in ("être", "be", "ser") and w.head and w.deprel not in ("cop", "aux:pass")
    ),
    "pattern { X -[1=obl, 2=*]-> Y }": lambda s: (w for w in s if w.deprel.startswith("obl:")),
    'pattern { X -[re".subj.*"]-> Y; Y [upos<>PRON] }': lambda s: (
        w for w in s if re.match(".subj", w.deprel) and w.upos != "PRON"
    ),
    "pattern { X -[root]-> R; R [upos<>VERB] }": lambda s: (
        w for w in s if not w.head and w.upos != "VERB"
    ),
    "pattern { N -[amod]-> A; N -[amod]-> B }": lambda s: (
        pair for w in s for pair in permutations(under(w, "amod"), 2)
    ),
    "pattern { N -[amod]-> A; N -[amod]-> B$ }": lambda s: (
        a for w in s for a in under(w, "amod") for _ in under(w, "amod")
    ),
    "pattern { A [upos=DET]; B [upos=ADJ]; A < B } without { N -> A; N -> B }": lambda s: (
        a
        for a, b in pairwise(s)
        if (a.upos, b.upos) == ("DET", "ADJ") and not (a.head and a.head == b.head)
    ),
    "pattern { V -[nsubj]-> S; S.Number <> V.Number }": lambda s: (
        c
        for w in s
        for c in under(w, "nsubj")
        if "Number" in w.feats and c.feats.get("Number", w.feats["Number"]) != w.feats["Number"]
    ),
    "pattern { A [upos=NOUN]; B [upos=NOUN]; A.lemma = B.lemma; A << B }": lambda s: (
        a
        for a in s
        for b in s[a.id :]
        if a.upos == b.upos == "NOUN" and a.lemma == b.lemma and a.lemma != "_"
    ),
    "pattern { V -[obj]-> O } with { V -[advmod]-> A } without { O -[det]-> D }": lambda s: (
        c for w in s for c in under(w, "obj") if under(w, "advmod") and not under(c, "det")
    ),
    "pattern { N -[nmod]-> A } without { N -[nmod]-> B }": lambda s: (
        w for w in s if len(under(w, "nmod")) == 1
    ),
    "pattern { A -[nmod]-> B; B -[nmod]-> C; C -[case]-> * }": lambda s: (
        c for a in s for b in under(a, "nmod") for c in under(b, "nmod") if under(c, "case")
    ),
    "pattern { V [upos=VERB]; P [PronType=Rel]; V ->> P }": lambda s: (
        d for w in s if w.upos == "VERB" for d in descendants(w) if d.feats.get("PronType") == "Rel"
    ),
    "pattern { X -[conj|appos]-> Y; length(X,Y) > 5 }": lambda s: (
        w for w in s if w.deprel in ("conj", "appos") and abs(w.head - w.id) > 5
    ),
    "pattern { e: A -> B; f: B -> C; e.label = f.label }": lambda s: (
        w for w in s if w.parent and w.parent.head and w.parent.deprel == w.deprel
    ),
    "pattern { V -[E:nsubj]-> S } without { V -[nsubj]-> S }": lambda s: (
        w
        for w in s
        for name, head in w.deps
        if name == "nsubj" and (w.deprel, w.head) != (name, head)
    ),
    'without { X [upos=VERB|AUX] } with { Y [form="?"|"."] }': lambda s: (
        [s]
        * ({w.upos for w in s}.isdisjoint({"VERB", "AUX"}) and any(w.form in ("?", ".") for w in s))
    ),
}


def main(paths):
    expected = Counter()
    for path in paths:
        with Path(path).open(encoding="utf-8") as file:
            for words in map(words_of, conllu.parse_incr(file)):
                expected.update({r: sum(1 for _ in f(words)) for r, f in COUNTERS.items()})
    faults = 0
    for request in COUNTERS:
        command = [sys.executable, "-m", "stream_parser", "search", "--count", request, *paths]
        found = int(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
        # A request that matches nothing would show nothing.
        is_right = found == expected[request] > 0
        faults += not is_right
        print(f"{'ok   ' if is_right else 'WRONG'} {found:7} {expected[request]:7}  {request}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
