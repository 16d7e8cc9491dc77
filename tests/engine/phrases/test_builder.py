from stream_parser.engine.bounds import MAX_SATELLITES

RULES = """
rule determiner in words
  when is "le"
  always lean on head as det where it is noun
rule adjective in words
  when is "petit"
  always lean on head as amod where it is noun
rule degree in words
  when is "très"
  always lean on next as advmod
rule negation in words
  when is "pas"
  always join preceding as advmod
"""


def phrases(toy, text):
    return [
        (phrase.kind, phrase.head.form, text[phrase.start : phrase.end])
        for phrase in toy.sentence(text).phrases
    ]


def test_words_lean_on_a_head_to_come_or_join_one_that_has_come(toy):
    toy.load(RULES)
    text = "le très petit chat dort pas ici"
    assert phrases(toy, text) == [
        ("nominal", "chat", "le très petit chat"),
        ("verbal", "dort", "dort pas"),
        ("other", "ici", "ici"),
    ]
    assert toy.links(text) == [
        "det(chat, le)",
        "advmod(petit, très)",
        "amod(chat, petit)",
        "advmod(dort, pas)",
    ]


def test_a_word_that_does_not_suit_the_head_is_a_head_itself(toy):
    toy.load(RULES)
    assert [text for _, _, text in phrases(toy, "très petit dort")] == ["très petit", "dort"]


def test_words_still_waiting_at_the_end_make_a_phrase(toy):
    toy.load(RULES)
    assert phrases(toy, "chat très petit")[1] == ("other", "petit", "très petit")


def test_a_word_with_nothing_to_join_is_a_head(toy):
    toy.load(RULES)
    assert [text for _, _, text in phrases(toy, "pas chat")] == ["pas", "chat"]


def test_the_words_that_wait_are_bounded(toy):
    toy.load(RULES)
    sentence = toy.sentence("très " * (MAX_SATELLITES + 3) + "chat")
    assert [len(phrase.words) for phrase in sentence.phrases] == [MAX_SATELLITES + 1, 3]


def test_a_rule_without_always_is_put_to_the_valuation(toy):
    rules = RULES.replace("always ", "")
    toy.load(rules, weight=1)
    assert toy.links("le chat") == ["det(chat, le)"]
    toy.load(rules, weight=-1)
    assert toy.links("le chat") == []


def test_the_first_kind_that_fits_is_taken(toy):
    toy.load("")
    grammar = toy.folder / "grammar.rules"
    kinds = 'phrase pet when is "chat"\nphrase nominal'
    grammar.write_text(grammar.read_text("utf-8").replace("phrase nominal", kinds), "utf-8")
    toy.load("")
    assert [kind for kind, _, _ in phrases(toy, "chat loup")] == ["pet", "nominal"]


def test_a_phrase_event_comes_before_the_links_of_its_words(toy):
    stream = toy.load(RULES).stream()
    phrase, inner, root, _ = stream.feed("le chat") + stream.close()
    assert (phrase.event, phrase.kind, phrase.head.id) == ("phrase", "nominal", 2)
    assert [word.form for word in phrase.words] == ["le", "chat"]
    assert (inner.rule, root.rule) == ("determiner", "leftover.root")


ANY = """
valuation labels
  weigh {features}
rule possessive in words
  when is "pas"
  always join previous as det
rule modifier in words
  when is "petit" | "grand" | "très"
  always lean on any as amod
"""


def test_a_word_may_lean_on_any_later_word_but_its_own_dependents(toy):
    toy.load(ANY.format(features="it.form"))  # The nearest wins a tie.
    assert toy.links("petit pas grand chat") == [
        "amod(grand, petit)",
        "det(petit, pas)",
        "amod(chat, grand)",
    ]
