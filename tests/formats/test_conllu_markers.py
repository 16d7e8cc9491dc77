import pytest


def deps(conllu):
    return {row[1]: row[8] for line in conllu.splitlines() if len(row := line.split("\t")) > 1}


@pytest.mark.parametrize(
    ("text", "form", "edges"),
    [
        ("Le fils d'Anne dort.", "Anne", "2:nmod:de"),
        ("Il travaille pour vivre.", "vivre", "2:advcl:pour"),
        ("Il part parce que tu dors.", "dors", "2:advcl:parce_que"),
        ("Il vend du sel, du riz et du thé.", "riz", "2:obj|4:conj:et"),
        ("Un jus de pomme et poire.", "poire", "2:nmod:de|4:conj:et"),
        ("Voici le lit dans lequel il dort.", "lit", "1:obj|7:obl:mod"),
        ("Il est mordu par un chien.", "chien", "3:obl:agent"),
    ],
)
def test_labels_end_with_the_marker(parse, text, form, edges):
    assert deps(parse(text, "--format", "conllu-markers"))[form] == edges


def test_only_deps_changes_and_the_output_is_valid(parse, gold_text, assert_valid):
    def without_deps(conllu):
        return [line.split("\t")[:8] + line.split("\t")[9:] for line in conllu.split("\n")]

    marked = parse(gold_text, "--format", "conllu-markers")
    assert without_deps(marked) == without_deps(parse(gold_text))
    assert_valid(marked.encode())
