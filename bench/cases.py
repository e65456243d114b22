"""The cases to measure: built in, or read from a case file."""

import argparse
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from bench import ROOT, SCRATCH, BenchError, families


@dataclass(frozen=True)
class Case:
    """`arguments` are the input and -k, which `solve` and `export` both take.

    A case that nobody is expected to prove has a `limit` of its own, at which the gaps are compared.
    """

    name: str
    group: str
    arguments: tuple[str, ...]
    limit: float | None = None


# FAMILY-RANGES-DEPTH of families.py, and the values of k.
SYNTHETIC = {
    "scatter-1000-3": (10, 50),
    "scatter-1000-6": (5, 20),
    "scatter-10000-3": (20,),
    "squares-1000-4": (10, 30),
    "hex-1024-3": (5,),
}


def built_in_cases() -> list[Case]:
    examples = [
        Case(
            f"people-{radius}-k{k}",
            "example",
            ("{data}/people.csv", "{data}/radars.csv", "--radius", radius, "-k", str(k)),
        )
        for radius in ("230km", "460km")
        for k in (5, 20, 50)
    ]
    return examples + [
        Case(f"{family}-1-k{k}", "synthetic", (f"{family}-1", "-k", str(k)))
        for family, ks in SYNTHETIC.items()
        for k in ks
    ]


def read_cases(case_file: Path) -> list[Case]:
    """The file's `solve -k` cases. The others have no model that a peer could be given."""
    return [
        Case(
            entry["name"],
            entry["group"],
            tuple(entry["args"][1:]),
            None if entry.get("prove", True) else entry["seconds"],
        )
        for entry in json.loads(case_file.read_text(encoding="utf-8"))
        if entry["args"][0] == "solve" and "-k" in entry["args"]
    ]


def add_case_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--cases", type=Path, help="a case file (default: the example data, and seeded networks)"
    )
    parser.add_argument("--group", action="extend", nargs="+", help="only these groups' cases")
    parser.add_argument("--only", action="extend", nargs="+", help="only names that start so")


def select_cases(options: argparse.Namespace) -> list[Case]:
    cases = read_cases(options.cases) if options.cases else built_in_cases()
    if options.group:
        cases = [case for case in cases if case.group in options.group]
    if options.only:
        cases = [case for case in cases if case.name.startswith(tuple(options.only))]
    if not cases:
        raise BenchError("no case matches")
    return cases


def prepare(case: Case, case_file: Path | None) -> list[str]:
    """The case's arguments with their folders filled in, once its generated input is written."""
    if case_file is None and case.group == "synthetic":
        return [*families.planar(case.arguments[0]), *case.arguments[1:]]
    if case_file is None:
        return [argument.format(data=ROOT / "examples") for argument in case.arguments]
    folder = case_file.resolve().parent
    made = SCRATCH / "made"
    for name in {argument.split("/")[1] for argument in case.arguments if argument.startswith("{made}/")}:
        subprocess.run(
            [sys.executable, folder / "synthetic.py", name, made], check=True, stdout=subprocess.DEVNULL
        )
    return [argument.format(data=folder.parent / "data", made=made) for argument in case.arguments]
