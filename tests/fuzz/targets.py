"""What must hold for any bytes given to each reader. `run.py` feeds them with atheris."""

import io
import json
import shutil
import struct
import unicodedata
import warnings
from array import array
from contextlib import suppress
from pathlib import Path

from stream_parser.api.pipeline import Pipeline
from stream_parser.engine.lexicon import morphology
from stream_parser.engine.lexicon.reading_table import READING_WIDTH
from stream_parser.errors import GrammarError, InputError, InputWarning, PackError, UsageError
from stream_parser.formats.conllu_reader import parse_conllu
from stream_parser.formats.readers import INPUTS, MARKUP, open_reader
from stream_parser.matching.find import find
from stream_parser.packs import loading
from stream_parser.packs.container import read_container
from stream_parser.packs.manifest import MANIFEST
from stream_parser.text.decoder import decode
from stream_parser.text.sink import TokenSink
from stream_parser.training.lexicon.builder import hash_table

SEED_RULES = Path(__file__).with_name("seed.rules").read_bytes()
SAMPLE = "Le chat du port qui dort voit tout de même 2 Zorgs au lit ."
SEARCHED = (
    "1\tLe\tle\tDET\t_\tNumber=Sing\t2\tdet\t2:det\t_\n"
    "2\tchat\tchat\tNOUN\t_\tNumber=Sing\t3\tnsubj\t3:nsubj\t_\n"
    "3\tdort\tdormir\tVERB\t_\t_\t0\troot\t0:root\t_\n"
)
EDIT = struct.Struct("<BBHBh")  # file, table, place, manner, value
ODD_VALUES = (None, True, 1.5, "", "a\tb", [], {}, [[]], [""], 1 << 63, -1, 0, 62, 63)


class Targets:
    """The checks, on a pack that is small enough to rewrite for each input."""

    def __init__(self, folder):
        self.folder = folder
        for name in (MANIFEST, loading.CONVENTIONS):
            shutil.copy(loading.find_pack("fr") / name, folder)
        (folder / loading.MODEL).write_bytes(_small_model().to_bytes())
        (folder / loading.GRAMMAR).write_bytes(SEED_RULES)
        loading.store_grammar(folder)
        names = (loading.MODEL, loading.COMPILED_GRAMMAR)
        self.files = {folder / name: (folder / name).read_bytes() for name in names}
        self.intact = loading.load_pack(folder)

    def text(self, data):
        """The first byte gives the kind of input, and the size of the blocks that it comes in."""
        size, kind = divmod(data[0] if data else 0, 2)
        text, output = self._read(data[1:], len(data), INPUTS[kind])
        assert self._read(data[1:], size + 1, INPUTS[kind])[1] == output
        if output is not None:
            forms = [token.form for one in parse_conllu(output.decode()) for token in one.tokens]
            assert _bare("".join(forms)) == _bare(text)

    def conllu(self, data):
        """A message, or the same output for any cut, which can be read in turn."""
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            size, kind = divmod(data[0] if data else 0, 2)
            format = ("conllu", "conllu-markers")[kind]
            _, output = self._read(data[1:], len(data), "conllu", format)
            assert self._read(data[1:], size + 1, "conllu", format)[1] == output
            if output is not None:
                given = list(parse_conllu("".join(decode(io.BytesIO(data[1:]), "data", None))))
                assert len(list(parse_conllu(output.decode()))) == len(given)

    def request(self, data):
        """A request is refused with a message, or else its matches are of words."""
        with suppress(UsageError), warnings.catch_warnings(action="ignore"):
            for match in find(data.decode("utf-8", "surrogateescape"), SEARCHED):
                assert all(0 <= id <= 3 for id in match.values())

    def html(self, data):
        _check_file(self.intact, "html", data)

    def markdown(self, data):
        _check_file(self.intact, "markdown", data)

    def subtitles(self, data):
        _check_file(self.intact, "subtitles", data)

    def jsonl(self, data):
        _check_file(self.intact, "jsonl", data)

    def csv(self, data):
        _check_file(self.intact, "csv", data)

    def grammar(self, data):
        """A grammar is refused with a message, or else it loads and gives trees."""
        (self.folder / loading.GRAMMAR).write_bytes(data)
        try:
            pack = loading.load_pack(self.folder)
        except GrammarError:
            return
        _parse_sample(pack)

    def pack(self, data):
        """The bytes are edits to the tables and facts. The checksums are made to fit."""
        for path, content in self.files.items():
            path.write_bytes(content)
        containers = [read_container(path) for path in self.files]
        for file, *edit in EDIT.iter_unpack(data[: len(data) - len(data) % EDIT.size]):
            _damage(containers[file % 4 > 0], *edit)
        # A refused grammar is compiled again: only worth the time if the symbols have changed.
        containers[1].facts["sources"] = {}
        is_same = containers[0].facts.get("symbols") == self.intact.model.facts["symbols"]
        (self.folder / loading.GRAMMAR).write_bytes(b"" if is_same else SEED_RULES)
        for path, container in zip(self.files, containers, strict=True):
            path.write_bytes(container.to_bytes())
        with suppress(PackError):
            _parse_sample(loading.load_pack(self.folder))

    def _read(self, data, size, input, format="conllu"):
        pipeline, text = Pipeline(self.intact, input, format), ""
        try:
            for piece in decode(_Trickle(data, size), "data", None):
                text += piece
                pipeline.feed(piece)
            pipeline.end()
        except InputError:
            return text, None
        return text.removeprefix("\ufeff"), pipeline.drain()


def _check_file(pack, input, data):
    """The same tokens and message for any cut. Those of markup lie in order in the file."""
    text, size = data[1:].decode("utf-8", "surrogateescape"), sum(data[:1]) % 16 + 1
    pieces = [text[start : start + size] for start in range(0, len(text), size)]
    tokens, message = _tokens(pack, input, [text])
    assert _tokens(pack, input, pieces) == (tokens, message)
    text, last = text.removeprefix("\ufeff"), 0
    for form, start, end in tokens if input in MARKUP else ():
        assert last <= start < end <= len(text)
        if form.isalnum():
            assert "&" in text[start:end] or text[start] + text[end - 1] == form[0] + form[-1]
        last = start


def _tokens(pack, input, pieces):
    sink = _Tokens()
    reader = open_reader(pack, sink, input, "data")
    try:
        for piece in pieces:
            reader.feed(piece)
        reader.close()
    except InputError as fault:
        return sink.tokens, str(fault)
    return sink.tokens, None


class _Tokens(TokenSink):
    def __init__(self):
        self.tokens = []

    def token(self, form, start, spaced):
        self.token_until(form, start, start + len(form), spaced)

    def token_until(self, form, start, end, spaced):
        self.tokens.append((form, start, end))

    def end_sentence(self, spaced, cut):
        pass


class _Trickle(io.BytesIO):
    def __init__(self, data, size):
        super().__init__(data)
        self.size = size

    def read1(self, _=-1):
        return self.read(self.size)


def _bare(text):
    return sorted(unicodedata.normalize("NFD", "".join(text.split())))


def _parse_sample(pack):
    for format in ("conllu", "events"):
        pipeline = Pipeline(pack, "text", format)
        pipeline.feed(SAMPLE)
        pipeline.end()
        assert pipeline.drain()


def _small_model():
    """The French model, cut down to the words of the sample, so that most edits matter."""
    pack = loading.load_pack("fr")
    model, facts = pack.model, pack.model.facts["lexicon"]
    readings, paradigms, keys = array("q"), array("i"), {}

    def kept(old):
        for reading in old:
            yield len(readings)
            readings.extend(model.arrays["readings"][reading : reading + READING_WIDTH])

    for word in dict.fromkeys(f"{SAMPLE} à".replace("2 Zorgs", "").lower().split()):
        keys[morphology.key_of(morphology.WORD, word)] = len(paradigms)
        found = list(kept(pack.lexicon.lexeme(word).readings))
        paradigms.extend([len(found), *found])
    for key in ("by_shape", "by_shape_if_new"):
        facts[key] = [list(kept(shape)) for shape in facts[key]]
    model.facts["symbols"] = {key: model.facts["symbols"][key] for key in ("tags", "features")}
    model.arrays = {
        "keys": hash_table(keys),
        "paradigms": paradigms,
        "attested": array("B", [0]),
        "readings": readings,
        "weights": array("b", [step * 37 % 50 - 15 for step in range(999)]),
    }
    return model


def _damage(container, table, place, manner, value):
    names = [*container.arrays, None, None, None]
    name = names[table % len(names)]
    if name is None:
        keys = sorted(container.facts.keys() - {"sources", "stamp", "examples", "feature_names"})
        if keys:
            _damage_fact(container.facts, keys[place % len(keys)], place // 8, manner, value)
    elif values := container.arrays[name]:
        _damage_array(container.arrays, name, place % len(values), manner % 16, value)


def _damage_array(arrays, name, place, manner, value):
    values = arrays[name]
    with suppress(OverflowError):
        if manner == 0:
            del values[place:]
        elif manner == 1:
            arrays[name] = array("bBiq"[value % 4], values)
        elif manner == 2:
            values[place] = value << 48
        elif manner < 6:
            values[place] += value % 17 - 8
        elif manner < 10:
            values[place] = values[value % len(values)]
        else:
            values[place] = value % 80 - 4 if manner < 15 else value


def _damage_fact(parent, key, path, manner, value):
    while isinstance(parent[key], dict | list) and parent[key] and path % 7 != 6:
        parent = parent[key]
        keys = list(parent) if isinstance(parent, dict) else range(len(parent))
        key, path = keys[path % len(keys)], path * 31 // 37 + manner // 4
    if manner % 4 == 0:
        del parent[key]
    elif manner % 4 == 1:
        parent[key] = value % 80
    else:
        parent[key] = json.loads(json.dumps(ODD_VALUES[value % len(ODD_VALUES)]))
