import random

import pytest

from stream_parser import UsageError
from stream_parser.matching.plan import matcher_for
from stream_parser.matching.syntax import read_request

# § stands before the character that gets the caret.
FAULTS = {
    "§": "a request such as",
    "§V [upos=VERB]": "a request such as",
    "pattern { V [upos=VERB §}": "`,` or `]`",
    "pattern { V [upos=VERB] §": "but the text ends",
    "pattern { V [upos=§verb] }": "capitals: VERB",
    "pattern { V [§lema=a] }": "`lema` is not supported",
    "pattern { V [upos§!=X] }": "`=` or `<>`",
    'pattern { V [lemma=§"a] }': "never closed",
    'pattern { V [lemma=§re"a("] }': "bad regular expression",
    "pattern { V [lemma=§/[[:alpha:]]/] }": "bad regular expression",
    "pattern { V -[obj§]> O }": "`]->`",
    "pattern { V -[obj]->§> O }": "path with a label is not supported",
    "pattern { V -[§deep=x]-> O }": "not supported",
    "pattern { V §<-[obj]- O }": "from its head",
    "pattern { V -> O §O -> P }": "`;` or `}`",
    "pattern { V []; §v.lemma = a }": "no node is named v",
    "pattern { V [] } with { O [] } with { §O.lemma = a }": "no node is named O",
    "pattern { V []; §e.label = a }": "no edge is named e",
    "pattern { e: A -> B; §e: B -> C }": "is taken",
    "pattern { e: A -> B; f: C -> D; e §>< f }": "not supported",
    "pattern { e: A -> B; C << §e }": "not supported",
    "pattern { A []; A.Person §< 3 }": "not supported",
    "pattern { §height(A) = 1 }": "not supported",
    "pattern { A [] }\n\t§global { is_tree }": "`global` is not supported",
}


@pytest.mark.parametrize(("marked", "cause"), FAULTS.items())
def test_a_fault_has_a_cause_and_a_caret(marked, cause):
    with pytest.raises(UsageError) as caught:
        read_request(marked.replace("§", ""))
    message, line, caret = str(caught.value).split("\n")
    lines = marked.partition("§")[0].split("\n")
    assert message.startswith(f"request:{len(lines)}:{len(lines[-1]) + 1}: ") and cause in message
    assert line[len(caret) - 1 :] == marked.partition("§")[2] and caret.strip() == "^"


def test_control_characters_are_not_echoed():
    with pytest.raises(UsageError) as caught:
        read_request('pattern { A [form="\x1b[2J"] \x07 }')
    assert str(caught.value).replace("\n", "").isprintable()


def test_a_damaged_request_is_read_or_refused():
    whole = (
        'pattern { V [upos=VERB|AUX, !Mood, lemma<>re"a.*"]|[form=/b/i]; e: V -[^a]-> S; V ->> S }'
        " without { f: V -[1=obj]-> O$; e.label = f.label; delta(V,S) > -2; * -> V; S < O$ }"
    )
    chance, read = random.Random(0), 0
    for _ in range(2000):
        start, other = chance.randrange(len(whole)), chance.randrange(len(whole))
        piece = whole[other : other + chance.randrange(3)]
        try:
            matcher_for(read_request(whole[:start] + piece + whole[start + chance.randrange(3) :]))
            read += 1
        except UsageError as error:
            assert str(error).endswith("^")
    assert 200 < read < 1800
