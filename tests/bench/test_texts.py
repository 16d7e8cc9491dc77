import pytest

from stream_parser.bench.texts import bundled_text, read_texts
from stream_parser.errors import InputError


def test_a_folder_gives_its_text_and_conllu_files_in_order(tmp_path):
    (tmp_path / "a.conllu").write_text("# text = Bonjour\n1\tBonjour" + "\t_" * 8 + "\n\n")
    (tmp_path / "b.txt").write_text("Il gèle.", "utf-8")
    (tmp_path / "c.png").write_bytes(b"\x89PNG")
    assert read_texts([tmp_path]) == "Bonjour\n\nIl gèle."


def test_a_folder_with_no_text_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"no \.conllu or \.txt file"):
        read_texts([tmp_path])


def test_the_encoding_can_be_given(tmp_path):
    file = tmp_path / "old"
    file.write_text("Il gèle.", "cp850")
    assert read_texts([file], "cp850") == "Il gèle."


def test_the_bundled_text_is_raw_sentences():
    assert bundled_text().startswith("Le niveau de la rivière baisse lentement.\n\nLes horaires")
