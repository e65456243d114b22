"""Fail if a file of src/ includes a header from a folder that comes after its own.

usage: check_includes.py SOURCE_FOLDER
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Data flows from the first to the last. The public headers come before all.
FLOW = (
    "maxexposure",
    "support",
    "platform",
    "model",
    "geometry",
    "roads",
    "solve",
    "questions",
    "paper",
    "generate",
    "text",
    "table",
    "gis",
    "formats",
    "dataset",
    "trips",
    "options",
    "load",
    "answers",
    "proof",
    "output",
    "report",
)


def faults_in(path: Path, folder: str) -> Iterator[str]:
    if folder not in FLOW:
        yield f"{path}: its folder has no place in FLOW of {Path(__file__).name}"
        return
    earlier = FLOW[: FLOW.index(folder) + 1]
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        found = re.match(r'\s*#\s*include\s*([<"])([^>"]+)', line)
        if not found:
            continue
        parts = found[2].split("/")
        is_ours = found[1] == '"' or parts[0] in FLOW
        if is_ours and (parts[0] not in earlier or ".." in parts):
            yield f"{path}:{number}: {found[2]} is not in {folder}/, or in a folder before it"


def main() -> None:
    source = Path(sys.argv[1])
    paths = sorted(source.glob("*/**/*.[ch]pp"))
    faults = [fault for path in paths for fault in faults_in(path, path.relative_to(source).parts[0])]
    if faults or not paths:
        sys.exit("\n".join(faults) or f"{source} has no sources")


if __name__ == "__main__":
    main()
