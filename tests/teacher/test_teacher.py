import subprocess
import sys

import pytest

from stream_parser.cli.main import main
from stream_parser.evaluation.scoring import score
from stream_parser.formats.conllu_reader import read_conllu


@pytest.fixture
def label(teacher, tmp_path, gold_text):
    def run(treebank="Plain", text=gold_text, folder=teacher, status=0):
        (tmp_path / "text.txt").write_text(text, "utf-8")
        options = ["--teacher", str(folder), "--as", treebank, "--input", "lines"]
        command = ["teacher", "label", str(tmp_path / "text.txt"), "--to", str(tmp_path / "trees")]
        assert main([*command, *options]) == status
        return sorted((tmp_path / "trees").glob("*.conllu"))

    return run


def test_it_learns_words_tags_lemmas_and_trees(label, gold, assert_valid):
    [path] = label()
    figures = score(gold, read_conllu(path)).figures()
    assert figures["words"] > 98 and figures["upos"] > 90 and figures["lemmas"] > 90
    assert figures["las"] > 65
    assert "Confidence=0." in path.read_text("utf-8")
    assert_valid(path.read_bytes())


def test_it_follows_the_conventions_that_it_is_asked_for(label):
    plain, odd = (label(name)[0].read_text("utf-8") for name in ("Plain", "Odd"))
    assert plain.count("\tnsubj\t") > 5 * odd.count("\tnsubj\t")
    assert odd.count("\tsubject\t") > 5 * plain.count("\tsubject\t")


def test_labelling_resumes_and_redoes_only_what_changed(label, monkeypatch):
    monkeypatch.setattr("stream_parser.teacher.labelling.PART_SIZE", 3)
    first, second, third = label(text="Il dort.\nElle rit.\nTout passe.\n")
    kept, lost = first.stat().st_ino, second.read_bytes()
    second.unlink()
    label(text="Il dort.\nElle rit.\nRien ne dure.\n")
    assert first.stat().st_ino == kept and second.read_bytes() == lost
    assert "# text = Rien ne dure." in third.read_text("utf-8")


def test_a_fit_goes_on_from_its_last_epoch(fit_command, label, tmp_path, monkeypatch, capsys):
    from stream_parser.teacher import fitting

    begun, epoch = [], fitting._epoch

    def interrupted_once(teacher, *rest):
        begun.append(teacher.epochs_done)
        if len(begun) == 2:
            raise KeyboardInterrupt
        epoch(teacher, *rest)

    monkeypatch.setattr(fitting, "_epoch", interrupted_once)
    command = [*fit_command, "--epochs", "1", "--tuned-epochs", "1", "--to", str(tmp_path / "t")]
    assert main(command) == 130
    label(folder=tmp_path / "t", status=2)
    assert "cut short" in capsys.readouterr().err
    assert main(command) == 0 and begun == [0, 1, 1]
    assert main([*command, "--layers", "2"]) == 2
    assert "other settings" in capsys.readouterr().err


def test_faults_are_named(label, fit_command, tmp_path, capsys):
    label("Unknown", status=2)
    assert "choose from Plain, Odd" in capsys.readouterr().err
    label(folder=tmp_path, status=1)
    assert "holds no teacher" in capsys.readouterr().err
    (tmp_path / "teacher.pt").write_bytes(b"not a model")
    label(folder=tmp_path, status=1)
    assert "damaged" in capsys.readouterr().err
    assert main([*fit_command, "--encoder", str(tmp_path), "--to", str(tmp_path / "new")]) == 1
    assert "cannot load the encoder" in capsys.readouterr().err


def test_the_best_tree_breaks_a_cycle_and_has_one_root(torch):
    from stream_parser.teacher.trees import best_heads

    cycle = torch.tensor([[0.3, 0, 0.6, 0.1], [0.1, 0.8, 0, 0.1], [0.1, 0.1, 0.8, 0]])
    two_roots = torch.tensor([[0.6, 0, 0.4], [0.9, 0.1, 0]])
    assert best_heads(cycle.clamp_min(1e-9).log()) == [0, 1, 2]
    assert best_heads(two_roots.clamp_min(1e-9).log()) == [2, 0]


def test_integer_layers_stay_close_despite_a_huge_input(torch):
    from stream_parser.teacher.quantised import quantise

    torch.manual_seed(0)
    layers, inputs = torch.nn.Sequential(torch.nn.Linear(64, 16)), torch.randn(2, 9, 64)
    inputs[..., 5] += 300
    exact = layers(inputs)
    quantise(layers)
    assert (layers(inputs) - exact).abs().max() < 0.1


def test_the_parser_never_imports_it():
    code = "import sys, stream_parser as s; list(s.load().parse('Il dort.')); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "stream_parser.api.parser" in modules
    assert not {"torch", "numpy", "stream_parser.teacher"} & set(modules)
