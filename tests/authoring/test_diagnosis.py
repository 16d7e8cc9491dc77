"""Failed examples. In each grammar, § stands where the caret must point."""

import pytest

from stream_parser.authoring.examples import failed_examples
from stream_parser.packs.loading import load_pack

BASE = """\
step choice: contest
step late
memory verbs holds 3
  weigh it.form
memory rich holds 3
  weigh it.form, it.tag, it.lemma
rule keep in keep
  when verbal
  store in verbs rich
  example "dort"
"""
WANTED = 'example "voit rat" -> obj("voit", "rat")'
OBJECT = 'example "voit chat"'


def rule(*lines, name="mine", step="choice"):
    return "\n  ".join((f"rule {name} in {step}", *lines)) + "\n"


def rival(action="attach here to it as nmod", step="choice"):
    return rule("take it from rich", action, OBJECT, name="rival", step=step)


def contender(example=WANTED, relation="obj"):
    return rule("take it from verbs", f"§attach here to it as {relation}", example)


def outright(example, when="nominal", step="link"):
    return rule(f"when {when}", "attach here to preceding as obj", example, step=step)


def taker(constraint, example=WANTED):
    store = rule("when verbal", "store in own", 'example "dort"', name="store", step="keep")
    taking = rule("take it from own", "attach here to it as obj", example, step="link")
    return f"memory own holds 2\n  {constraint}\n{store}{taking}"


def word_rule(*lines, name="mine"):
    return rule(*lines, 'example "le rat" -> det("rat", "le")', name=name, step="words")


CASES = [
    (outright(WANTED, 'nominal, §is "chat", not head'), 1, '`is "chat"` fails for [rat] (nominal'),
    (
        outright('example "voit rat"', "nominal and preceding and §next"),
        1,
        "`next` fails for [rat]",
    ),
    (
        outright('example "voit rat ; chat" -> obj("voit", "rat")', '§is "chat"'),
        1,
        "fails for [rat]",
    ),
    (
        rival(step="link") + outright(WANTED, "nominal, §not head", "late"),
        1,
        "rival (toy.rules:12) has made nmod(voit, rat), in the step 'link'",
    ),
    (rival(step="link") + contender(), 1, "in the step 'link'; compete there, or use `reattach`"),
    (
        rule("take it from §verbs", "attach here to it as obj", 'example "rat"'),
        1,
        "in the turn of [rat], the memory verbs is empty",
    ),
    (
        rule(
            "take it from §verbs",
            "attach here to it as obj",
            'example "dort chat rat" -> obj("chat", "rat")',
        ),
        1,
        "the memory verbs holds [dort], and not 'chat'",
    ),
    (
        rule('take it from verbs where it, §it is "dort"', "attach here to it as obj", WANTED),
        1,
        '`it is "dort"` fails for [voit] (verbal',
    ),
    (taker("require it is verbal, §it.head"), 1, "`it.head` fails for [voit]"),
    (
        taker('prefer §it is "dort"', 'example "dort ; voit rat" -> obj("voit", "rat")').replace(
            "own\n  attach", "own where here is nominal\n  attach"
        ),
        1,
        "took [dort] before that was relaxed",
    ),
    (contender(), -3, "[voit] lost to none by 6 points; to win with no refit, write `always att"),
    (rival() + contender(), 3, "lost to rival (toy.rules:12), with [voit], by 6 points"),
    (rival("always attach here to it as nmod") + contender(), 1, "says `always`, and is tried"),
    (
        contender('example "voit dort rat" -> obj("voit", "rat")'),
        1,
        "[voit] lost to [dort], of the same memory, on a tie",
    ),
    (contender(relation="nmod | obj"), 1, "the weights chose nmod"),
    (outright('example "voit rat" -> §nmod("voit", "rat")'), 1, "the rule gives obj"),
    (
        contender() + rule("relabel here as nmod", OBJECT, name="mend", step="late"),
        1,
        "it made that link, but mend (toy.rules:16) then withdrew it",
    ),
    (outright('example "voit rat" -> obj("voit", §"rats")'), 1, "the words are voit | rat"),
    (
        word_rule('when is "le"', "always lean on head as det", name="article")
        + outright('example "voit le rat" -> obj("voit", §"le")'),
        1,
        "inside [le rat]",
    ),
    (word_rule('when §is "la"', "always lean on head as det"), 1, "fails for 'le' (DET"),
    (
        word_rule('when is "le"', "always lean on head as det where §it is verb"),
        1,
        "the head that came after 'le'",
    ),
    (word_rule('when is "le"', "§lean on head as det"), -2, "'le' lost to none by 2 points"),
    (
        word_rule('when is "le"', "§lean on head as det")
        + word_rule('when is "le"', "always lean on next as det", name="other"),
        1,
        "other (toy.rules:16) says `always`, and takes 'le'",
    ),
    (word_rule('when is "le"', "§always join previous as det"), 1, "no earlier word"),
    (
        rule('when is "le"', "§always lean on head as det", 'example "rat le"', step="words"),
        1,
        "no word came for it to lean on",
    ),
]


@pytest.mark.parametrize(("rules", "weight", "cause"), CASES, ids=[case[2] for case in CASES])
def test_the_caret_is_under_what_stopped_the_rule(toy, rules, weight, cause):
    toy.load((BASE + rules).replace("§", ""), weight, add_examples=False)
    lines = ["format 1", *(BASE + rules).split("\n")]
    [(number, line)] = [(number, line) for number, line in enumerate(lines, 1) if "§" in line]
    column = line.index("§") + 1
    [failure] = [one for one in failed_examples(load_pack(toy.folder)) if " mine " in one]
    headline, shown, caret, explanation = failure.split("\n")
    assert cause in explanation
    assert headline.startswith(f"{toy.folder / 'toy.rules'}:{number}:{column}: ")
    assert (shown, caret) == ("  " + line.replace("§", ""), " " * (column + 1) + "^")
