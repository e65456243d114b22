"""The cases to measure: built in, or read from a case file."""

import argparse
import json
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from bench import PROGRAM, ROOT, SCRATCH, BenchError, families, paper_instances
from bench.outcome import Outcome


@dataclass(frozen=True)
class Case:
    """`arguments` are the input and -k, which `solve` and `export` both take.

    A case is from a `file`, or built in. A seeded one gets its first arguments from `make_input`, which
    takes the program.
    A case that nobody is expected to prove has a `limit` of its own, at which the gaps are compared.
    """

    name: str
    group: str
    arguments: tuple[str, ...]
    limit: float | None = None
    file: Path | None = None
    make_input: Callable[[Path], list[str]] | None = None
    expected: Outcome | None = None

    @property
    def has_model(self) -> bool:
        """Whether `export` takes it."""
        return not any(argument.partition("=")[0] == "--fragile" for argument in self.arguments)


# The radars' radius, and the values of k.
EXAMPLE = {"230km": (5, 20, 50), "460km": (10, 20, 50)}
# FAMILY-RANGES-DEPTH, and the values of k.
SYNTHETIC = {
    "clusters-1000-4": (10, 50),
    "clusters-3000-8": (10, 20, 50),
    "scatter-1000-3": (10, 50),
    "scatter-1000-6": (5, 20),
    "scatter-10000-3": (20,),
    "squares-1000-4": (10, 30),
    "boxes-1000-5": (10, 30),
    "hex-1024-3": (5,),
}


def _synthetic(name: str, program: Path) -> list[str]:
    """A family of families.py; or boxes, whose sides are up to three times the shortest."""
    family, ranges, depth = name.split("-")
    if family != "boxes":
        return families.planar(f"{name}-1", program)
    return list(
        map(str, paper_instances.files(name, paper_instances.field(int(ranges), int(depth), stretch=3)))
    )


def built_in_cases() -> list[Case]:
    examples = [
        Case(
            f"people-{radius}-k{k}",
            "example",
            ("{data}/people.csv", "{data}/radars.csv", "--radius", radius, "-k", str(k)),
        )
        for radius, ks in EXAMPLE.items()
        for k in ks
    ]
    return examples + [
        Case(
            f"{family}-1-k{k}",
            "synthetic",
            ("-k", str(k)),
            make_input=partial(_synthetic, family),
        )
        for family, ks in SYNTHETIC.items()
        for k in ks
    ]


def linked_cases() -> list[Case]:
    """Five seeds with needs, and five with causes."""
    kinds = [
        ("needs", "scatter-1000-6", "need2-k5", families.planar, ("--need", "2", "-k", "5")),
        ("causes", "scatter-1000-3", "causes-k10", families.dependent, ("-k", "10")),
    ]
    return [
        Case(f"{family}-{seed}-{question}", group, arguments, make_input=partial(make, f"{family}-{seed}"))
        for group, family, question, make, arguments in kinds
        for seed in range(1, 6)
    ]


def read_cases(case_file: Path) -> list[Case]:
    """The file's `solve -k` cases. The others have no model that a peer could be given."""
    return [
        Case(
            entry["name"],
            entry["group"],
            tuple(entry["args"][1:]),
            None if entry.get("prove", True) else entry["seconds"],
            case_file,
            expected=_expected(entry),
        )
        for entry in json.loads(case_file.read_text(encoding="utf-8"))
        if entry["args"][0] == "solve" and "-k" in entry["args"]
    ]


def _expected(entry: dict[str, Any]) -> Outcome | None:
    """Where the file says that the optimum lies."""
    weight = entry.get("expect", {}).get("exposed_weight")
    if weight is None:
        return None
    slack = weight * entry.get("tolerance", 0)
    return Outcome(weight - slack, weight + slack, seconds=0, proved=slack == 0)


def add_case_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--cases",
        type=Path,
        action="extend",
        nargs="+",
        help="case files (default: the example data, and seeded networks)",
    )
    parser.add_argument(
        "--group",
        action="extend",
        nargs="+",
        help="only these groups' cases; needs and causes bring five seeded networks each",
    )
    parser.add_argument("--only", action="extend", nargs="+", help="only names that start so")


def select_cases(options: argparse.Namespace) -> list[Case]:
    cases = (
        [case for file in options.cases for case in read_cases(file)] if options.cases else built_in_cases()
    )
    if options.group:
        groups = [name for each in options.group for name in each.split(",") if name]
        cases += linked_cases()
        if unknown := set(groups) - {case.group for case in cases}:
            raise BenchError(f"no case of `solve -k` is in the group {min(unknown)}")
        cases = [case for group in dict.fromkeys(groups) for case in cases if case.group == group]
    if options.only:
        cases = [case for case in cases if case.name.startswith(tuple(options.only))]
    if not cases:
        raise BenchError("no case matches")
    return cases


def prepare(case: Case, program: Path = PROGRAM) -> list[str]:
    """The case's arguments with their folders filled in, once its generated input is written."""
    if case.file is None:
        made = case.make_input(program) if case.make_input else []
        return [*made, *(argument.format(data=ROOT / "examples") for argument in case.arguments)]
    here = case.file.resolve().parent
    folders = {"here": here, "made": SCRATCH / "made"}
    if any("{data}" in argument for argument in case.arguments):
        folders["data"] = _nearest("data", here.parent)
    for name in {argument.split("/")[1] for argument in case.arguments if argument.startswith("{made}/")}:
        command = [sys.executable, str(_nearest("synthetic.py", here)), name, str(folders["made"])]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return [argument.format(**folders) for argument in case.arguments]


def _nearest(name: str, folder: Path) -> Path:
    for each in (folder, *folder.parents):
        if (each / name).exists():
            return each / name
    raise BenchError(f"there is no {name} in {folder}, or in a folder above it")
