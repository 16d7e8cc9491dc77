"""Faulty grammars. In each, § stands where the caret must point."""

import pytest

from stream_parser import GrammarError, load
from stream_parser.engine import bounds, fields

EXAMPLE = '\n  example "chat"'
RULE = "rule r in link\n  "
MEMORY = "memory m holds 2\n"


def numbered(pattern, count, separator="\n"):
    return separator.join(pattern.replace("#", str(number)) for number in range(count))


FAULTS = [
    ("memory m holds §many", "found 'many'; expected a number"),
    ("marks a §$", "unexpected character '$'"),
    ("memory m holds§", "found the end of the line; expected a number"),
    ("§format 1", "the format is given once"),
    ('include §"absent.rules"', "cannot read"),
    ('include §"toy.rules"', "include each file once"),
    ('include §"../toy/grammar.rules"', "by its name in the same folder"),
    ("marks §noun", "the name 'noun' is taken; choose another"),
    ("marks §a.b", "use letters, digits and underscores"),
    ("step §link", "there is already a step named 'link'"),
    ("valuation §colours\n  weigh form", "the valuations of words are idioms"),
    ("define d = §nominol", "unknown name 'nominol'; did you mean 'nominal'?"),
    ("define d = has §zzz", "unknown relation 'zzz'; declare it, or check the spelling"),
    ("define d = is §Number=Dual", "unknown feature 'Number=Dual'"),
    ("define d = here agrees with head in §Nombre", "did you mean 'Number'?"),
    ("define d = between(§commas)", "unknown counter 'commas'"),
    (MEMORY + "  weigh §it.lema", "unknown attribute 'lema'; did you mean 'lemma'?"),
    (MEMORY + "  weigh like §nothing", "unknown list of features"),
    (MEMORY + "  weigh like a\nfeatures a\n  weigh like §a", "the list 'a' takes in itself"),
    ("path p = §head.frist", "unknown name 'frist'; did you mean 'first'?"),
    ("path p = §head.p", "'p' is defined by itself"),
    ("path §form = head", "is that of an attribute"),
    ("path p = it.head\ndefine d = §head.p", "'it' can only start a path"),
    (RULE + "relabel here as §objet" + EXAMPLE, "unknown relation 'objet'"),
    (RULE + "detach §it" + EXAMPLE, "there is no `it` in this rule"),
    (RULE + "transfer here to §haed" + EXAMPLE, "did you mean 'head'?"),
    (RULE + "inflect here as Person=3 §Mood=Opt" + EXAMPLE, "unknown feature 'Mood=Opt'"),
    (RULE + "inflect here like head in Number §Persona" + EXAMPLE, "did you mean 'Person'?"),
    (RULE + "inflect here like §it in Number" + EXAMPLE, "there is no `it`"),
    (RULE + "become other on §precding" + EXAMPLE, "did you mean 'preceding'?"),
    ("rule r in words\n  §detach here" + EXAMPLE, "this action has no place in the step"),
    ("rule r in §lnk\n  become other" + EXAMPLE, "unknown step 'lnk'; did you mean 'link'?"),
    ("rule §r in link" + EXAMPLE, "this rule does nothing; give it an action"),
    ("rule §r in link\n  become other", "every rule needs an example"),
    ("rule §leftover.root in link\n  become other" + EXAMPLE, "already a rule named"),
    (RULE + "store in §nouns" + EXAMPLE, "unknown memory 'nouns'"),
    (RULE + "§when it is noun\n  become other" + EXAMPLE, "move this test to `take ... where`"),
    (RULE + "attach §it to here as obj" + EXAMPLE, "add `take it from MEMORY`"),
    (RULE + "attach here to head as §objet" + EXAMPLE, "did you mean 'obj'?"),
    (RULE + "§join previous as det" + EXAMPLE, "belongs in a rule of the step 'words'"),
    ("rule r in words\n  §become other" + EXAMPLE, "has no place in the step 'words'"),
    (
        RULE + "attach here to head as obj\n  attach head to here as §obj" + EXAMPLE,
        "a rule makes one link of the tree",
    ),
    (
        "rule §r in link\n  attach here to head as obj | nmod" + EXAMPLE,
        "to choose among relations, take `it` from a memory with `weigh` lines",
    ),
    ("step s: contest\nrule §r in s\n  become other" + EXAMPLE, "a rule in a contest takes `it`"),
    (f"memory m holds 2 climbing from head\n{RULE}erase §m{EXAMPLE}", "'m' climbs the tree"),
]

CONTESTANT = f"rule r# in s\n  take it from m\n  become other{EXAMPLE}"
MANY_TESTS = numbered('is "w#"', 100, " or ")
BROKEN_BOUNDS = [
    (f"memory m holds §{bounds.MAX_MEMORY_SIZE + 1}", "so that time stays linear"),
    ("barrier b holds §0", "a memory holds 1 to"),
    (
        MEMORY + "  prefer noun\n" * bounds.MAX_PREFERENCES + "  §prefer verb",
        f"relaxes at most {bounds.MAX_PREFERENCES} constraints",
    ),
    ("define d = §" + "head." * bounds.MAX_HOPS + "head", "so that every query is bounded"),
    (
        "define d = §head\ndefine e = " + "head." * (bounds.MAX_HOPS - 1) + "head is d",
        f"a path takes at most {bounds.MAX_HOPS} steps",
    ),
    ("path p = left.first\ndefine d = §p.p", "this one has left.first.left.first"),
    ("define d = noun or §d", "'d' is defined by itself"),
    (
        MEMORY + "  weigh §" + "form + " * bounds.MAX_TERMS + "tag",
        f"combines at most {bounds.MAX_TERMS} terms",
    ),
    (
        MEMORY + numbered('  weigh [is "#"]', bounds.MAX_FEATURES - 1) + "\n  weigh §tag",
        f"weighs at most {bounds.MAX_FEATURES - 1} features",
    ),
    (
        f"{MEMORY}  weigh tag\n  §weigh [{MANY_TESTS}]"
        + "".join(f", [{MANY_TESTS.replace('w', letter)}]" for letter in "abcdefgh"),
        f"takes at most {bounds.MAX_VALUES} steps",
    ),
    (
        "step s: contest\nmemory m holds 1\n  weigh tag\n"
        + numbered(CONTESTANT, bounds.MAX_OPTIONS - 1)
        + "\n"
        + CONTESTANT.replace("r#", "§last"),
        f"a contest weighs at most {bounds.MAX_OPTIONS} candidates",
    ),
    (
        "define d = " + "noun or " * (bounds.MAX_TESTS - 1) + "§verb",
        f"at most {bounds.MAX_TESTS} tests; set a mark",
    ),
    (f"marks {numbered('m#', bounds.MAX_SYMBOLS, ' ')} §z", f"most {bounds.MAX_SYMBOLS} marks"),
    (
        numbered("barrier b# holds 1", bounds.MAX_SYMBOLS) + "\n§memory m holds 1",
        f"at most {bounds.MAX_SYMBOLS} memories and barriers",
    ),
    (numbered("slot s#", fields.MAX_SLOTS) + "\n§slot last", f"at most {fields.MAX_SLOTS} slots"),
    (
        f"counters {numbered('c#', fields.MAX_COUNTERS, ' ')} §last",
        f"at most {fields.MAX_COUNTERS} counters",
    ),
    (
        "idioms ADV ExtPos=ADV = §{ " + "a_" * bounds.MAX_IDIOM_TOKENS + "a }",
        f"an idiom has 2 to {bounds.MAX_IDIOM_TOKENS} tokens",
    ),
]
CASES = FAULTS + BROKEN_BOUNDS


@pytest.mark.parametrize(("rules", "cause"), CASES, ids=[cause for _, cause in CASES])
def test_a_fault_has_its_file_line_column_caret_and_cause(toy, rules, cause):
    with pytest.raises(GrammarError) as caught:
        toy.load(rules.replace("§", ""), add_examples=False)
    lines = ["format 1", *rules.split("\n")]
    [(number, line)] = [(number, line) for number, line in enumerate(lines, 1) if "§" in line]
    column = line.index("§") + 1
    message, shown, caret = str(caught.value).split("\n")
    assert message.startswith(f"{toy.folder / 'toy.rules'}:{number}:{column}: ")
    assert cause in message
    assert (shown, caret) == ("  " + line.replace("§", ""), " " * (column + 1) + "^")


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("define d = " + "not " * 2000 + "noun", "nested too deeply"),
        ("\n".join(f"define d{n} = d{n + 1}" for n in range(20)) + "\nmarks d20", "nest at most"),
        ("\n".join(f"path p{n} = p{n + 1}" for n in range(20)), "paths nest at most"),
        (
            "".join(f"features f{n}\n  weigh like f{n + 1}\n" for n in range(20))
            + "valuation tags\n  weigh like f0",
            "lists of features nest at most",
        ),
        ("phrase final when noun", "end the kinds of phrase with `phrase NAME` alone"),
        ("rule r in leftovers\n  default root as root", "exactly one rule"),
    ],
    ids=["nesting", "definitions", "paths", "lists", "kinds", "defaults"],
)
def test_faults_of_the_whole(toy, rules, cause):
    with pytest.raises(GrammarError, match=cause):
        toy.load(rules)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "toy.rules:1:1: a grammar file starts with the line `format 2`"),
        (b"format 3", "toy.rules:1:8: this release reads up to format 2, not 3; upgrade"),
        (b"format 1\n# \xe9t\xe9", "toy.rules:2: not UTF-8; save the file as UTF-8"),
    ],
)
def test_faults_of_a_file(toy, content, message):
    toy.load()
    (toy.folder / "toy.rules").write_bytes(content)
    with pytest.raises(GrammarError, match=message):
        load(toy.folder)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_comments_continued_lines_and_the_habits_of_editors(toy, encoding, end):
    lines = [
        "# été",
        "format 1",
        "",
        "rule r in link  # a remark",
        "\twhen verbal,",
        "     preceding is nominal",
        "  # another",
        "  attach preceding to here as obj ",
        '  example "chat dort"',
    ]
    toy.load()
    (toy.folder / "toy.rules").write_bytes(end.join(lines).encode(encoding))
    toy.parser = load(toy.folder)
    assert toy.links("chat dort mange") == ["obj(dort, chat)"]
