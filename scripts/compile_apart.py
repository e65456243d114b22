"""Check each source by itself, so that one which leans on its joined neighbours' includes fails.

The tree is configured without joining and without precompiled headers. ccache remembers each pass.
"""

import argparse
import json
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def compiles(entry: dict[str, str]) -> bool:
    launcher = ["ccache"] if shutil.which("ccache") else []
    # Warnings are left to the build.
    command = [*launcher, *shlex.split(entry["command"]), "-fsyntax-only", "-w"]
    done = subprocess.run(command, cwd=entry["directory"], capture_output=True, text=True)
    print(done.stderr, end="", flush=True)
    return done.returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=Path, help="the folder with compile_commands.json")
    parser.add_argument("folders", nargs="+", help="those whose sources to check, such as src/model")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    listed = json.loads((options.tree / "compile_commands.json").read_text(encoding="utf-8"))
    folders = [ROOT / folder for folder in options.folders]
    entries = [each for each in listed if any(map(Path(each["file"]).resolve().is_relative_to, folders))]
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(compiles, entries))
    if not entries or not all(outcomes):
        sys.exit(f"{sum(outcomes)} of {len(entries)} files compile apart")


if __name__ == "__main__":
    main()
