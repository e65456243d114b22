"""Run clang-tidy on each file of a build tree, but for those that it has passed just as they are.

A pass is remembered under a hash of all that it depends on: clang-tidy's version and settings, the compiler's
flags, and the file's text with its comments and with all that it includes.
"""

import argparse
import hashlib
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOT_OURS = re.compile(r"/(site-packages/|embedded[^/]*$|all_headers)")


def key_of(entry: dict[str, str], tidy: list[str]) -> str:
    flags = shlex.split(entry["command"])
    del flags[flags.index("-o") : flags.index("-o") + 2]
    commands = (
        [*tidy, "--version"],
        [*tidy, "--dump-config", entry["file"]],
        [*flags, "-E", "-fdirectives-only", "-C"],
    )
    texts = [subprocess.run(each, cwd=entry["directory"], capture_output=True).stdout for each in commands]
    whole = b"\0".join([entry["command"].encode(), *texts])
    return hashlib.sha256(whole.replace(bytes(ROOT), b"")).hexdigest()


def passes(entry: dict[str, str], tidy: list[str], passed: Path) -> bool:
    mark = passed / key_of(entry, tidy)
    if mark.exists():
        return True
    done = subprocess.run([*tidy, "--quiet", entry["file"]], capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout, done.stderr, flush=True)
        return False
    mark.touch()
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=Path, help="the folder with compile_commands.json")
    parser.add_argument("--passed", type=Path, required=True, help="the folder that remembers the passes")
    parser.add_argument("--only", default="", help="a part of the files' paths")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    options.passed.mkdir(parents=True, exist_ok=True)
    tidy = [str(Path(sys.executable).with_name("clang-tidy")), "-p", str(options.tree.resolve())]
    listed = json.loads((options.tree / "compile_commands.json").read_text(encoding="utf-8"))
    entries = [each for each in listed if options.only in each["file"] and not NOT_OURS.search(each["file"])]
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(partial(passes, tidy=tidy, passed=options.passed), entries))
    if not entries or not all(outcomes):
        sys.exit(f"clang-tidy passed {sum(outcomes)} of {len(entries)} files")


if __name__ == "__main__":
    main()
