"""Runs level 2 of Universal Dependencies' validator on exported CoNLL-U: validate_conllu.py FOLIA FOLDER...

A document's own tags and labels need not be universal, and a sentence that was never parsed has no tree. All else must pass.
"""

import importlib
import io
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# This comes without type annotations.
udtools: Any = importlib.import_module("udtools.validator")

OWN_LABELS = [
    "unknown-upos",
    "invalid-feature",
    "invalid-feature-value",
    "invalid-deprel",
    "unknown-udeprel",
    "invalid-edeprel",
    "unknown-eudeprel",
]
ID, FEATS, HEAD, DEPREL = 0, 5, 6, 7

Sentence = list[list[str]]


def is_word(line: list[str]) -> bool:
    return line[ID].isdigit()


def with_tree(sentence: Sentence) -> Sentence:
    """The sentence with a made-up tree and no empty nodes, since the validator looks no further without a tree."""
    kept = [line.copy() for line in sentence if is_word(line) or line[ID].startswith("#")]
    for word in filter(is_word, kept):
        word[HEAD], word[DEPREL] = ("0", "root") if word[ID] == "1" else ("1", "dep")
    return kept


def without_features(sentence: Sentence) -> Sentence:
    """The validator also looks no further at a sentence whose features are not universal."""
    return [line if len(line) == 1 else [*line[:FEATS], "_", *line[FEATS + 1 :]] for line in sentence]


def faults(validator: Any, sentences: list[Sentence]) -> Iterator[str]:
    text = "".join("".join("\t".join(line) + "\n" for line in sentence) + "\n" for sentence in sentences)
    for incident in validator.validate_file_handle(io.StringIO(text)).error_tracker:
        if incident.is_error() and incident.testid not in OWN_LABELS:
            yield f"{incident.sentid}: {incident.testid}: {incident.message}"


def main() -> None:
    validator = udtools.Validator(lang="ud", level=2, output=None)
    paths = [path for folder in sys.argv[2:] for path in sorted(Path(folder).glob("*.xml*"))]
    failures, parsed_count, unparsed_count = 0, 0, 0
    for path in paths:
        command = [sys.argv[1], "convert", "--to", "conllu", "--all-text", str(path)]
        output = subprocess.run(command, capture_output=True, check=False).stdout.decode()
        sentences = [[line.split("\t") for line in block.split("\n")] for block in output.split("\n\n")[:-1]]
        parsed = [it for it in sentences if any(word[HEAD] != "_" for word in filter(is_word, it))]
        unparsed = [with_tree(it) for it in sentences if all(word[HEAD] == "_" for word in filter(is_word, it))]
        parsed_count, unparsed_count = parsed_count + len(parsed), unparsed_count + len(unparsed)
        for part in (parsed, unparsed):
            for fault in {*faults(validator, part), *faults(validator, [without_features(it) for it in part])}:
                print(f"{path}: {fault}", file=sys.stderr)
                failures += 1
    two_roots = [[[str(word), "a", "_", "X", "_", "_", "0", "root", "_", "_"] for word in (1, 2)]]
    if not list(faults(validator, two_roots)):
        sys.exit("the validator accepts a sentence with two roots")
    print(f"{parsed_count} parsed and {unparsed_count} other sentences: {failures} faults")
    sys.exit(1 if failures or not parsed_count else 0)


if __name__ == "__main__":
    main()
