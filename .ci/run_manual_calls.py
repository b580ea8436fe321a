"""Runs the manual's calls for pandas and DuckDB on our output: run_manual_calls.py FOLIA MANUAL PATH...

They must give every cell of the TSV and every sentence of the JSON Lines as it was written.
"""

import contextlib
import importlib
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

# This comes without type annotations.
duckdb: Any = importlib.import_module("duckdb")

AWKWARD_WORDS = ['"', "'", "NA", "null", "#", "007", "1e3", "a\\b", '"quoted"', "TRUE"]

Table = list[list[str]]


def code_block(manual: str, language: str) -> str:
    section = manual.split("### Reading the output")[1]
    return section.split(f"```{language}\n")[1].split("```")[0]


def read_by_pandas(manual: str) -> tuple[Table, Table]:
    names: dict[str, Any] = {}
    exec(code_block(manual, "python"), names)  # noqa: S102 - running the manual's own text is the point
    return names["words"].to_numpy().tolist(), names["sentences"][["id", "text"]].to_numpy().tolist()


def read_by_duckdb(manual: str) -> tuple[Table, Table]:
    database = duckdb.connect()
    database.execute(code_block(manual, "sql"))
    words, sentences = (database.sql(query).fetchall() for query in ("FROM words", "SELECT id, text FROM sentences"))
    return [[cell or "" for cell in row] for row in words], [list(row) for row in sentences]


def main() -> None:
    folia, manual = sys.argv[1], Path(sys.argv[2]).read_text()
    paths = [Path(path).resolve() for path in sys.argv[3:]]
    files = [file for path in paths for file in (sorted(path.glob("*.xml")) if path.is_dir() else [path])]
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):

        def convert(to: str, *inputs: str | Path) -> str:
            return subprocess.run([folia, "convert", "--to", to, *inputs], capture_output=True, check=True).stdout.decode()

        Path("awkward.conllu").write_text("".join(f"1\t{word}" + "\t_" * 8 + "\n\n" for word in AWKWARD_WORDS))
        Path("awkward.xml").write_text(convert("folia", "awkward.conllu"))
        tsv, jsonl = convert("tsv", "awkward.xml", *files), convert("jsonl", "awkward.xml", *files)
        Path("words.tsv").write_text(tsv)
        Path("sentences.jsonl").write_text(jsonl)
        words = [line.split("\t") for line in tsv.split("\n")[1:-1]]
        sentences = [[line["id"], line["text"]] for line in map(json.loads, jsonl.split("\n")[:-1])]
        for name, reader in (("pandas", read_by_pandas), ("DuckDB", read_by_duckdb)):
            if reader(manual) != (words, sentences):
                sys.exit(f"{name} does not read what was written")
    print(f"pandas and DuckDB read {len(words)} words and {len(sentences)} sentences")


if __name__ == "__main__":
    main()
