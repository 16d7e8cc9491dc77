import pytest

SUBJECTS = """
memory subjects holds 3
rule store in keep
  when nominal
  store in subjects
rule attach in link
  when verbal
  take it from subjects
  attach it to here as nsubj
"""


def test_a_stored_phrase_is_attached_by_the_rule_that_takes_it(toy):
    toy.load(SUBJECTS)
    subject, root = toy.sentence("chat dort").links
    assert (subject.head.id, subject.dependent.id) == (2, 1)
    assert (subject.relation, subject.rule) == ("nsubj", "attach")
    assert (root.head.id, root.relation, root.rule) == (0, "root", "leftover.root")


def test_the_latest_candidate_wins_and_a_linked_one_is_passed_over(toy):
    toy.load(SUBJECTS)
    assert toy.links("chat chien dort mange voit") == ["nsubj(mange, chat)", "nsubj(dort, chien)"]


def test_memories_are_empty_at_the_start_of_a_sentence(toy):
    _, second = toy.load(SUBJECTS).parse("chat\nici dort", input="lines")
    assert [word.relation for word in second.words] == ["root", "dep"]


@pytest.mark.parametrize(
    ("action", "subjects"),
    [
        ("unset seen", ["chat", "chien", "loup"]),
        ("discard preceding from subjects", ["chat", "chien"]),
        ("discard preceding.preceding from all", ["chat", "loup"]),
        ("discard preceding from spare", ["chat", "chien", "loup"]),
        ("discard between preceding.preceding.preceding and here from subjects", ["chat"]),
        ("discard between here and preceding.preceding from both", ["chat", "chien"]),
        ("close subjects", ["chat", "chien"]),
        ("erase subjects", []),
        ("erase spare", ["chat", "chien", "loup"]),
    ],
)
def test_forgetting(toy, action, subjects):
    names = "marks seen\nmemory spare holds 1\ngroup both = spare subjects\n"
    toy.load(f'{SUBJECTS}{names}rule forget in link\n  when is ";"\n  {action}')
    words = toy.sentence("chat chien loup ; dort dort dort").words
    assert [word.form for word in words if word.relation == "nsubj"] == subjects


def test_marks_are_set_read_and_unset(toy):
    toy.load("""
        marks chosen
        rule choose in link
          when is "!"
          set chosen on preceding
        rule repent in link
          when is "?"
          unset chosen on preceding.preceding
        rule attach in link
          when verbal, preceding.preceding.preceding is chosen
          attach preceding.preceding.preceding to here as obj
    """)
    assert toy.links("chat ! ; dort") == ["obj(dort, chat)"]
    assert toy.links("chat ; ; dort") == toy.links("chat ! ? dort") == []


def test_a_feature_that_a_rule_sets_is_in_the_result_of_that_word_only(toy):
    toy.load("rule emphasise in link\n  when nominal, preceding is verbal\n  set Emph=Yes")
    words = toy.sentence("chat voit chat").words
    assert [word.features.get("Emph") for word in words] == [None, None, "Yes"]


def test_later_rules_see_the_kind_that_a_phrase_became(toy):
    toy.load(f'{SUBJECTS}rule promote in link\n  when is "ici"\n  become nominal')
    assert toy.links("ici dort") == ["nsubj(dort, ici)"]
    assert [phrase.kind for phrase in toy.sentence("ici dort").phrases] == ["nominal", "verbal"]


def test_counters_tell_what_lies_between(toy):
    rules = SUBJECTS.replace("from subjects", "from subjects where not between(stops)")
    toy.load(f'{rules}counters stops\nrule count in link\n  when is ";"\n  count stops')
    assert toy.links("chat ; chien ici dort mange") == ["nsubj(dort, chien)"]


def test_a_slot_leads_to_a_dependent_or_to_where_it_was_pointed(toy):
    toy.load(
        SUBJECTS
        + """
slot subject = leftmost nsubj
slot friend
rule befriend in link
  when is "et"
  point friend at preceding.subject
rule follow in link
  when preceding.friend
  attach here to preceding.friend as nmod
"""
    )
    assert toy.links("chat dort et loup") == ["nsubj(dort, chat)", "nmod(chat, loup)"]


def test_links_beyond_the_tree_leave_it_alone(toy):
    toy.load(
        SUBJECTS
        + """
rule share in link
  when verbal, preceding is verbal
  relate preceding.child to here like preceding.child in enhanced
  relate here to preceding as nmod in antecedence
"""
    )
    sentence = toy.sentence("chat dort mange")
    [shared], [referent] = sentence.enhanced, sentence.antecedents
    assert (shared.head.id, shared.dependent.id, shared.relation) == (3, 1, "nsubj")
    assert (referent.head.id, referent.dependent.id, referent.rule) == (2, 3, "share")
    assert toy.links("chat dort mange") == ["nsubj(dort, chat)"]


def test_the_link_that_is_made_is_the_one_that_was_checked(toy):
    toy.load("""
        barrier verbs holds 2
        rule open in keep
          when verbal
          open verbs
        rule attach in link
          when nominal
          close verbs
          attach here to verbs as obj
    """)
    assert toy.links("voit chat") == ["obj(voit, chat)"]


def test_a_rule_changes_the_kind_of_an_earlier_phrase(toy):
    toy.load('rule promote in link\n  when is "!"\n  become nominal on preceding')
    kinds = [phrase.kind for phrase in toy.sentence("ici ici !").phrases]
    assert kinds == ["other", "nominal", "other"]


def last_verb(toy, text, *actions):
    lines = "".join(f"\n  {action}" for action in ("settle here as FIN", *actions))
    toy.load(f"rule inflect in link\n  when not next{lines}")
    word = toy.sentence(text).words[-1]
    return word.lemma, *(word.features[name] for name in ("Mood", "Person", "Number"))


@pytest.mark.parametrize("mood", ["Ind", "Sub"])
@pytest.mark.parametrize("person", ["1", "3"])
def test_inflect_changes_no_more_than_it_must(toy, mood, person):
    start = f"inflect here as Mood={mood} Person={4 - int(person)}"
    verb = last_verb(toy, "mange", start, f"inflect here as Person={person}")
    assert verb == ("manger", mood, person, "Sing")


def test_inflect_keeps_the_lemma_where_it_can(toy):
    actions = ["inflect here as Mood=Ind Person=2", "inflect here as Person=1"]
    assert last_verb(toy, "suis", *actions) == ("suivre", "Ind", "1", "Sing")


def test_inflect_needs_one_reading_with_all_the_values(toy):
    actions = ["inflect here as Mood=Sub Person=1", "inflect here as Person=3 Number=Plur"]
    assert last_verb(toy, "mange", *actions) == ("manger", "Sub", "1", "Sing")


@pytest.mark.parametrize(
    ("model", "names", "mood", "person"),
    [
        ("dort", "Person", "Sub", "3"),
        ("dort", "Mood", "Ind", "1"),
        ("dort", "Mood Person", "Ind", "3"),
        ("dorment", "Person Number", "Sub", "1"),
        (";", "Mood Person", "Sub", "1"),
    ],
)
def test_inflect_like_takes_the_named_features_of_another_word(toy, model, names, mood, person):
    actions = ["inflect here as Mood=Sub Person=1", f"inflect here like preceding in {names}"]
    assert last_verb(toy, f"{model} mange", *actions) == ("manger", mood, person, "Sing")
