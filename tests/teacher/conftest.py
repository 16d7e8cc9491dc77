"""A tiny encoder with random weights, and a teacher fitted on the bundled gold trees."""

from importlib.resources import files

import pytest

from stream_parser.cli.main import main


@pytest.fixture(scope="session")
def torch():
    torch = pytest.importorskip("torch", reason="needs the teacher extra: make teacher")
    torch.set_num_threads(1)
    return torch


@pytest.fixture(scope="session")
def encoder(torch, tmp_path_factory, gold_text):
    import tokenizers
    import transformers

    folder = tmp_path_factory.mktemp("encoder")
    pieces = tokenizers.Tokenizer(tokenizers.models.BPE(unk_token="?"))
    pieces.pre_tokenizer = tokenizers.pre_tokenizers.Whitespace()
    trainer = tokenizers.trainers.BpeTrainer(vocab_size=600, special_tokens=["<pad>", "?"])
    pieces.train_from_iterator([gold_text], trainer)
    tokeniser = transformers.PreTrainedTokenizerFast(tokenizer_object=pieces, pad_token="<pad>")
    tokeniser.save_pretrained(folder)
    sizes = {"hidden_size": 32, "intermediate_size": 64, "num_attention_heads": 2}
    torch.manual_seed(0)
    configuration = transformers.BertConfig(vocab_size=600, num_hidden_layers=3, **sizes)
    transformers.BertModel(configuration).save_pretrained(folder)
    return folder


@pytest.fixture(scope="session")
def fit_command(encoder, tmp_path_factory):
    """Two treebanks of the same sentences, which name the subject differently."""
    trees = (files("stream_parser.gold") / "fr.conllu").read_text("utf-8")
    paths = []
    for name, text in {"Plain": trees, "Odd": trees.replace("\tnsubj\t", "\tsubject\t")}.items():
        paths.append(tmp_path_factory.mktemp(name, numbered=False) / "trees.conllu")
        paths[-1].write_text(text, "utf-8")
    return ["teacher", "fit", *map(str, paths), "--encoder", str(encoder), "--tuned-layers", "1"]


@pytest.fixture(scope="session")
def teacher(fit_command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("teacher")
    assert main([*fit_command, "--epochs", "24", "--to", str(folder)]) == 0
    return folder
