"""Checks `folia convert` on folders of documents: compare_converters.py FOLIA EXAMPLES FOLDER...

The words of the EXAMPLES must be what FoLiApy reads. For every valid document, a stream must give what a full load gives,
other people's parsers must read the output, and its CoNLL-U must come back from FoLiA unchanged.
"""

import csv
import importlib
import io
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# These come without type annotations.
conllu: Any = importlib.import_module("conllu")
foliapy: Any = importlib.import_module("folia.main")
pandas: Any = importlib.import_module("pandas")

ESCAPES = {"t": "\t", "n": "\n", "r": "\r", "\\": "\\"}
# FoLiApy deletes these, which misspells Persian and emoji.
JOINERS = re.compile("[\u200c\u200d]")
DEPS = re.compile(r"^((?:[^\t\n]*\t){8})[^\t\n]*", re.MULTILINE)


class Program:
    def __init__(self, path: str) -> None:
        self.path = path

    def run(self, *arguments: str, given: str = "") -> tuple[str, str]:
        done = subprocess.run([self.path, *arguments], input=given.encode(), capture_output=True, check=False)
        if done.returncode != 0:
            sys.exit(f"folia {' '.join(arguments)} failed:\n{done.stderr.decode()}")
        return done.stdout.decode(), done.stderr.decode()

    def is_valid(self, path: Path) -> bool:
        return subprocess.run([self.path, "validate", path], capture_output=True, check=False).returncode == 0

    def convert(self, to: str, *arguments: str, given: str = "") -> str:
        return self.run("convert", "--to", to, *arguments, given=given)[0]

    def rows(self, *arguments: str) -> list[list[str]]:
        lines = self.convert("tsv", *arguments).split("\n")[1:-1]
        return [[re.sub(r"\\(.)", lambda it: ESCAPES[it[1]], cell) for cell in line.split("\t")] for line in lines]


def read_by_foliapy(path: Path) -> list[list[str]] | None:
    """The ID, text, tag and lemma of each word, or None if FoLiApy cannot read the document."""
    try:
        document = foliapy.Document(file=str(path))
    except foliapy.ParseError:
        return None

    def class_of(word: Any, kind: Any) -> str:
        sets = [name for of, name in document.annotations if of == kind.ANNOTATIONTYPE]
        # FoLiApy also looks in a word's morphemes, whose annotations are not the word's.
        holders = (foliapy.AbstractStructureElement, foliapy.Morpheme)
        own = [it for it in word.select(kind) if it.set in sets[:1] and it.ancestor(*holders) is word]
        return "|".join(it.cls or "" for it in own)

    def text_of(word: Any) -> str:
        try:
            return str(word.text())
        except foliapy.NoSuchText:
            return ""

    return [
        [word.id or "", text_of(word), class_of(word, foliapy.PosAnnotation), class_of(word, foliapy.LemmaAnnotation)]
        for word in document.words()
    ]


def stream_faults(folia: Program, path: str) -> Iterator[str]:
    columns = ("--columns", "id,text,pos,lemma,sentence,paragraph,entity")
    for to, options in (("conllu", ()), ("tsv", columns), ("jsonl", ())):
        streamed, messages = folia.run("convert", "--to", to, "--stream", *options, path)
        loaded_output = folia.convert(to, *options, path)
        if to == "conllu":
            # A stream cannot know that a later sentence will need DEPS.
            streamed, loaded_output = (DEPS.sub(r"\1_", text) for text in (streamed, loaded_output))
        if "the stream had passed" not in messages and streamed != loaded_output:
            yield f"--stream changes the {to}"
    loaded, streamed_lines = (
        [{**json.loads(line), "spans": None} for line in folia.convert("jsonl", *more, path).split("\n")[:-1]]
        for more in ((), ("--stream",))
    )
    if loaded != streamed_lines:
        yield "--stream changes the sentences"


def conllu_faults(folia: Program, path: str, words: int) -> Iterator[str]:
    text = folia.convert("conllu", path)
    sentences = conllu.parse(text)
    if sum(isinstance(token["id"], int) for sentence in sentences for token in sentence) != words:
        yield "the conllu package finds another number of words than the TSV has"
    names = [sentence.metadata["sent_id"] for sentence in sentences]
    if len(set(names)) != len(names):
        yield "a sent_id comes twice"
    if folia.convert("conllu", "-", given=folia.convert("folia", "--from", "conllu", "-", given=text)) != text:
        yield "the CoNLL-U changes on its way through FoLiA"


def table_faults(folia: Program, path: str, rows: list[list[str]]) -> Iterator[str]:
    cells = list(csv.reader(io.StringIO(folia.convert("csv", path), newline="")))[1:]
    guarded = [[re.sub(r"^(?=[\t\r]|\s*[-=+@])", "'", cell) for cell in row] for row in rows]
    if cells != guarded:
        yield "the CSV and the TSV differ"
    lines = folia.convert("jsonl", path)
    if not lines:
        if rows:
            yield "there are words, but no lines of JSON"
        return
    frame = pandas.read_json(io.StringIO(lines), lines=True, dtype=False)
    tokens = [(text, it) for text, its in zip(frame["text"], frame["tokens"], strict=True) for it in its]
    shown = [(text, token) for text, token in tokens if not token.get("hidden")]
    if [token["text"] or "" for _, token in shown] != [row[1] for row in rows]:
        yield "pandas finds other words than the TSV has"
    if any(token["text"] and text[token["start"] : token["end"]] != token["text"] for text, token in shown):
        yield "a token is not at its offsets"


def main() -> None:
    folia, examples = Program(sys.argv[1]), Path(sys.argv[2])
    paths = [path for folder in sys.argv[2:] for path in sorted(Path(folder).glob("*.xml*"))]
    paths = [path for path in paths if path.parent == examples or folia.is_valid(path)]
    failures, compared, compared_words = 0, 0, 0
    for path in paths:
        name = str(path)
        rows = folia.rows(name)
        faults = [*stream_faults(folia, name), *conllu_faults(folia, name, len(rows)), *table_faults(folia, name, rows)]
        if path.parent == examples and (theirs := read_by_foliapy(path)) is not None:
            compared, compared_words = compared + 1, compared_words + len(rows)
            if [[word, JOINERS.sub("", text), *rest] for word, text, *rest in rows] != theirs:
                faults.append("the TSV is not what FoLiApy reads")
        for fault in faults:
            print(f"{path}: {fault}", file=sys.stderr)
        failures += len(faults)
    print(f"{len(paths)} documents, {compared} with {compared_words} words compared with FoLiApy: {failures} faults")
    sys.exit(1 if failures or not compared_words else 0)


if __name__ == "__main__":
    main()
