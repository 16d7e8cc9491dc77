from stream_parser.engine.bounds import MAX_REPEATS

STORE = "memory nouns holds 12\nrule store in keep\n  when nominal\n  store in nouns\n"


def test_a_partial_parse_is_a_tree(toy):
    toy.load('rule one in link\n  when is "rat"\n  attach here to preceding as nmod')
    links = toy.sentence("chat chien rat dort").links
    assert [(link.head.id, link.relation, link.rule) for link in links] == [
        (0, "root", "leftover.root"),
        (1, "dep", "leftover.link"),
        (2, "nmod", "one"),
        (1, "dep", "leftover.link"),
    ]


def test_links_may_cross(toy):
    rule = "rule attach in link\n  when verbal\n  attach preceding.preceding to here as nsubj"
    toy.load(rule)
    assert toy.links("chat chien dort mange") == ["nsubj(dort, chat)", "nsubj(mange, chien)"]


def test_no_rule_can_make_a_cycle_a_second_head_or_a_second_root(toy):
    toy.load("""
        rule itself in link
          attach here to here as obj
        rule forwards in link
          when verbal
          attach preceding to here as nsubj
        rule cycle in link
          when verbal
          attach here to preceding as amod
        rule second-head in link
          when is "ici"
          attach preceding.preceding to here as obj
        rule top in keep
          when not nominal
          attach here to root as root
    """)
    assert toy.links("chat dort ici") == ["nsubj(dort, chat)", "root(, dort)"]


def test_a_phrase_that_has_not_arrived_is_linked_only_in_a_later_pass(toy):
    rule = "rule ahead in {}\n  when nominal\n  attach here to following as nsubj"
    toy.load(rule.format("link"))
    assert toy.links("chat dort") == []
    toy.load("pass end\nstep late\n" + rule.format("late"))
    assert toy.links("chat dort") == ["nsubj(dort, chat)"]


def test_rules_run_in_the_order_of_their_steps_then_of_the_file(toy):
    rule = "rule {} in {}\n  when verbal\n  attach preceding to here as {}\n"
    rules = [("a", "keep", "nmod"), ("b", "link", "obj"), ("c", "link", "nsubj")]
    toy.load("".join(rule.format(*one) for one in rules))
    assert toy.links("chat dort") == ["obj(dort, chat)"]


def test_a_repeated_step_stops_at_its_bound(toy):
    rule = "rule all in gather\n  when verbal\n  take it from nouns\n  attach it to here as obj"
    toy.load(f"step gather: repeated\n{STORE}{rule}")
    assert len(toy.links("chat chien loup dort")) == 3
    assert len(toy.links("chat " * (MAX_REPEATS + 2) + "dort")) == MAX_REPEATS


def test_a_new_relation_and_its_memory_are_data_alone(toy):
    toy.load("""
        relations echo:far
        memory heard holds 4
          require same(form)
        rule hear in keep
          store in heard
        rule echo in link
          take it from heard
          attach here to it as echo:far
    """)
    assert toy.links("chat chien loup chien") == ["echo:far(chien, chien)"]
    assert toy.sentence("chat chien loup chien").words[3].head == 2


def test_a_relation_in_a_condition_stands_for_its_subtypes(toy):
    toy.load("""
        rule passive in link
          when verbal
          attach preceding to here as nsubj:pass
        rule object in link
          when nominal, preceding has nsubj, preceding.child as nsubj
          attach here to preceding as obj
    """)
    assert toy.links("chat voit rat") == ["nsubj:pass(voit, chat)", "obj(voit, rat)"]
