import pytest

RULES = """
rule store in keep
  when nominal
  store in subjects
rule attach in link
  when verbal
  take it from subjects
  attach it to here as nsubj
"""


def subjects(toy, text):
    """The subject of each verb, from left to right."""
    links = [link for link in toy.sentence(text).links if link.relation == "nsubj"]
    return [link.dependent.form for link in sorted(links, key=lambda link: link.head.id)]


@pytest.mark.parametrize("size", [1, 2, 3])
def test_a_full_memory_forgets_its_oldest_phrase(toy, size):
    toy.load(f"memory subjects holds {size}{RULES}")
    found = subjects(toy, "chat chien loup rat dort dort dort dort")
    assert found == ["rat", "loup", "chien"][:size]


def test_a_requirement_is_never_relaxed(toy):
    toy.load(
        f'memory subjects holds 4\n  require not it is "rat"\n  require not it is "loup"{RULES}'
    )
    assert subjects(toy, "chat loup rat dort dort") == ["chat"]


def test_preferences_are_relaxed_in_their_order(toy):
    memory = """
memory subjects holds 4
  prefer it is "chat" | "loup"
  prefer it is "chat" | "chien"
"""
    toy.load(memory + RULES)
    assert subjects(toy, "chat chien loup rat dort dort dort dort") == [
        "chat",
        "chien",
        "rat",
        "loup",
    ]


def test_agreement_is_one_construct(toy):
    toy.load(f"memory subjects holds 4\n  prefer it agrees with here in Number Person{RULES}")
    assert subjects(toy, "chats chien dorment") == ["chats"]
    assert subjects(toy, "chien chats dort") == ["chien"]
    assert subjects(toy, "chien dorment") == ["chien"]


def test_a_barrier_hides_what_is_before_it_until_it_closes(toy):
    barrier = """
barrier brackets holds 2
memory subjects holds 4
  require not it before brackets
rule open in link
  when is "("
  open brackets
rule close in link
  when is ")"
  close brackets
"""
    toy.load(barrier + RULES)
    assert subjects(toy, "chat ( dort") == []
    assert subjects(toy, "chat ( ( ) dort") == []
    assert subjects(toy, "chat ( chien ( dort ) mange voit ) dort") == ["chien", "chat"]


def test_erasing_all_leaves_barriers_open(toy):
    toy.load("""
        barrier brackets holds 2
        rule open in link
          when is "("
          open brackets
          erase all
        rule attach in link
          when nominal
          attach here to brackets as nmod
    """)
    assert toy.links("( chat") == ["nmod((, chat)"]


def test_a_climbing_memory_offers_a_phrase_and_its_nearest_ancestors(toy):
    rules = """
        memory edge holds {} climbing from preceding
        rule chain in link
          when nominal
          attach here to preceding as nmod
        rule attach in link
          when verbal
          take it from edge where it is "chat"
          attach here to it as amod
    """
    toy.load(rules.format(3))
    assert toy.links("chat chien loup dort")[-1] == "amod(chat, dort)"
    toy.load(rules.format(2))
    assert toy.links("chat chien loup dort") == ["nmod(chat, chien)", "nmod(chien, loup)"]


VALUED = f"memory subjects holds 4\n  weigh it.form{RULES}"


def test_a_valuation_can_prefer_no_link_unless_the_step_is_forced(toy):
    toy.load(VALUED, weight=-1)
    assert subjects(toy, "chat dort") == []
    toy.load("step must: contest, forced\n" + VALUED.replace("in link", "in must"), weight=-1)
    assert subjects(toy, "chat dort") == ["chat"]


def test_a_narrow_margin_makes_a_link_uncertain(toy):
    def doubt(text):
        [link] = [link for link in toy.sentence(text).links if link.relation == "nsubj"]
        return link.uncertain, link.runner_up and link.runner_up.form

    # A candidate scores its one feature and the bias.
    toy.load(f"uncertain below 100\n{VALUED}", weight=50)
    assert doubt("chat dort") == (False, None)
    assert doubt("chat chien dort") == (True, "chat")
    toy.load(f"uncertain below 101\n{VALUED}", weight=50)
    assert doubt("chat dort") == (True, None)


def test_only_the_best_rule_of_a_contest_fires(toy):
    rival = """
step choice: contest
memory objects holds 1
  weigh it.form, it.tag
rule keep-object in keep
  when is "ici"
  store in objects
"""
    rule = "rule take in choice\n  when verbal\n  take it from objects\n  attach it to here as obj"
    toy.load(rival + VALUED.replace("in link", "in choice") + rule, weight=1)
    assert toy.links("ici chat dort") == ["obj(dort, ici)"]
    assert toy.links("chat dort") == ["nsubj(dort, chat)"]
