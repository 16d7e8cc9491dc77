"""What ends every `--help`: examples of the command, and the languages."""

LANGUAGES = "languages: fr (French, the default), es (Spanish), en (English)"
# An action, such as `grammar check`, shows those of its command's examples that call it.
EXAMPLES = """\
parse book.txt -o book.conllu
parse --format tree
parse --lang es --format jsonl --jobs 4 libro.txt
parse page.html notes.md film.srt -o all.conllu
parse posts.csv --text-field body --lang auto --format relations
search 'pattern { V [upos=VERB]; V -[nsubj]-> S; V << S }' novel.txt
search 'pattern { V [lemma=manger]; V -[obj]-> O }' novel.txt --count-by O.lemma
search 'pattern { V [upos=VERB] } without { V -[obj]-> O }' gold.conllu --count
search 'pattern { V -[E:nsubj]-> S }' --lang en news.txt --format html -o hits.html
explain "Le chien du fermier aboie."
explain --word fermier "Le chien du fermier aboie."
explain --full --lang es - < frase.txt
view gold.conllu
view gold.conllu -o gold.html
report triples --lang en news.txt
report terms book.txt
report lexicon book.txt --save book.lexicon
report relations --lang es libro.txt
report problems --format tsv -o problems.tsv chapter-*.txt
report stats --format json book.txt
report patterns book.txt
corpus articles/ parsed/
corpus articles/ parsed/ --keep-shards
corpus --lang es articles/ /shared/parsed --scheduler tcp://localhost:8786
evaluate --lang es
evaluate gold.conllu --system other.conllu --errors
evaluate gold.conllu --errors --format html > misses.html
bench
bench --json articles/
grammar copy my-fr
grammar check --lang my-fr
grammar coverage gold.conllu --lang my-fr --against fr
grammar compile --lang my-fr
treebanks fetch --lang es
treebanks split --lang es --to sets
train mine.conllu --to my-fr
train --lang es --labelled trees/ --to my-es
teacher fit --pinned fr es --to teacher
teacher label wiki/*.txt --teacher teacher --as UD_French-GSD --to trees
""".splitlines()
FIRST_STEPS = ("parse", "search", "explain")


def examples(command: str) -> list[str]:
    if not command:
        return [examples(name)[0] for name in FIRST_STEPS]
    return [line for line in EXAMPLES if f"{line} ".startswith(f"{command} ")]


def epilogue(command: str) -> str:
    """`command` is the words after the program's name."""
    lines = "".join(f"  stream-parser {line}\n" for line in examples(command))
    more = (
        "" if command else "\nFor a command's options and examples: stream-parser COMMAND --help\n"
    )
    return f"\nexamples:\n{lines}\n{LANGUAGES}\n{more}"
