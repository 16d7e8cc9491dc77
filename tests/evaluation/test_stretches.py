import gc

import pytest

from stream_parser.cli import evaluate
from stream_parser.cli.main import main
from stream_parser.errors import InputError
from stream_parser.evaluation import results
from stream_parser.evaluation.stretches import Parsed, stretches
from stream_parser.formats.conllu_records import ConlluSentence


def cut(trees, gold, system, words=1):
    """Sentences are runs of one-letter words, and a | parts two gold sets."""

    def sentences(text):
        return trees(*(" ".join(f"{form}/X/0/root" for form in one) for one in text.split()))

    numbered = [(n, one) for n, part in enumerate(gold.split("|")) for one in sentences(part)]
    found = stretches(numbered, map(Parsed, sentences(system)), words)
    return [(list(one.sets), len(one.gold), len(one.system)) for one in found]


def test_a_stretch_ends_where_both_sides_end_a_sentence(trees):
    assert cut(trees, "ab c de f", "a bc d e f") == [([0], 2, 2), ([0], 1, 2), ([0], 1, 1)]
    assert cut(trees, "a b | c | d", "a b cd", words=9) == [([0], 2, 2), ([1, 2], 2, 1)]


@pytest.mark.parametrize("system", ["a b x d", "a b c", "a b c d e", "a bxc d", ""])
def test_another_text_is_refused(trees, system):
    with pytest.raises(InputError, match="differs from the gold text"):
        cut(trees, "a b c d", system)


@pytest.mark.parametrize("options", [["--input", "text", "--errors"], ["--system", "GOLD"]])
def test_stretches_bound_the_memory_and_change_no_figure(
    gold, tmp_path, monkeypatch, capsysbinary, options
):
    path = tmp_path / "gold.conllu"
    path.write_text("".join(sentence.serialize() for sentence in gold) * 4, "utf-8")
    call = ["evaluate", str(path), "--json", *(one.replace("GOLD", str(path)) for one in options)]
    monkeypatch.setattr(evaluate, "STRETCH_WORDS", 10**9)
    assert main(call) == 0
    whole = capsysbinary.readouterr().out

    alive, score = [], results.score

    def counting(*arguments, **keywords):
        gc.collect()
        alive.append(sum(type(one) is ConlluSentence for one in gc.get_objects()))
        return score(*arguments, **keywords)

    monkeypatch.setattr(results, "score", counting)
    monkeypatch.setattr(evaluate, "STRETCH_WORDS", sum(len(one.words) for one in gold) // 2)
    assert main(call) == 0
    assert capsysbinary.readouterr().out == whole
    assert len(alive) > 5
    assert max(alive[3:]) - alive[2] < len(gold)
