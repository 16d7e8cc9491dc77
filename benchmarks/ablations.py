"""What each mechanism is worth: refit a pack with it switched off, and cross-validate.

Run as `python benchmarks/ablations.py [--from DIR]`; it prints the table of docs/accuracy.md.
"""

import argparse
import re
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from attrs import evolve

from stream_parser.evaluation.scoring import score
from stream_parser.formats.conllu_reader import parse_conllu
from stream_parser.formats.conllu_writer import ConlluListener
from stream_parser.packs.includes import copy_shared_rules
from stream_parser.packs.loading import find_pack
from stream_parser.training.build import PackBuilder
from stream_parser.training.data.treebanks import default_folder, find_base, fitting_sentences
from stream_parser.training.lexicon.bases import read_mlex
from stream_parser.training.lexicon.frequencies import Frequencies

SCORED = ("UD_French-Sequoia", "UD_French-GSD")
LINKER_STATE = re.compile(
    r"\b(subjects|clauses|predicates|hosts|auxiliaries|negations|finite_verbs)\b"
)
WORD_VALUATION = re.compile(r"^(valuation \w+|features feedback)\n(  .*\n)+", re.MULTILINE)
MEMORY = re.compile(r"^memory .*\n(  .*\n)+", re.MULTILINE)
WEIGH = re.compile(r"^  weigh (.*)$", re.MULTILINE)


def without_feedback(rules: str) -> str:
    def blind(line: re.Match[str]) -> str:
        kept = [feature for feature in line[1].split(", ") if not LINKER_STATE.search(feature)]
        return f"  weigh {', '.join(kept) or 'form'}"

    return WORD_VALUATION.sub(lambda block: WEIGH.sub(blind, block[0]), rules)


SWITCHES: dict[str, Callable[[str], str]] = {
    "Nothing": lambda rules: rules,
    "Feedback to the tagger": without_feedback,
    "Barriers": lambda rules: re.sub(r"\n  open (clauses|brackets)\n", r"\n  close \1\n", rules),
    "Relaxation": lambda rules: rules.replace("\n  prefer ", "\n  require "),
    "Fitted weights": lambda rules: MEMORY.sub(lambda m: WEIGH.sub("  weigh it.rank", m[0]), rules),
    "Revision": lambda rules: rules.replace("\n  reattach ", "\n  attach "),
}


def cross_validated(builder: PackBuilder, scored: int) -> dict[str, float]:
    pack = builder.prepare()
    trainer = builder.fit(pack, lambda _: None)
    del trainer.samples[scored:]
    writer = ConlluListener(pack.names)
    trainer.cross_validate(writer)
    system = list(parse_conllu(writer.drain().decode(), "cross-validation"))
    return score(builder.sentences[:scored], system).figures()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--from", dest="folder", type=Path, default=default_folder())
    parser.add_argument("--epochs", type=int, default=4)
    arguments = parser.parse_args()
    source = find_pack("fr")
    treebanks = fitting_sentences("fr", arguments.folder)
    base = read_mlex(find_base("fr", "forms", arguments.folder))
    frequencies = Frequencies(find_base("fr", "frequencies", arguments.folder))
    builder = PackBuilder(source, treebanks, base, frequencies)
    builder.schedule = evolve(builder.schedule, epochs=arguments.epochs, runs=1)
    names = ("upos", "las", "subject_precision", "subject_recall", "subject_f1")
    print("| Switched off | UPOS | LAS | Subject precision | Recall | F1 |")
    print("| --- |" + " ---: |" * len(names))
    for switch, edit in SWITCHES.items():
        with tempfile.TemporaryDirectory() as scratch:
            builder.folder = shutil.copytree(source, Path(scratch, "pack"))
            copy_shared_rules(builder.folder)
            for path in builder.folder.glob("*.rules"):
                path.write_text(edit(path.read_text("utf-8")), "utf-8")
            figures = cross_validated(builder, sum(len(treebanks[name]) for name in SCORED))
        cells = " | ".join(f"{figures[name]:.2f}" for name in names)
        print(f"| {switch} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
