import json
import subprocess
import sys
from pathlib import Path

import pytest

from program import ROOT

pytestmark = pytest.mark.skipif(
    not Path(sys.executable).with_name("clang-tidy").exists(), reason="make lint installs clang-tidy"
)
SETTINGS = "Checks: -*,{}\nWarningsAsErrors: '*'\nHeaderFilterRegex: '.*'\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.hpp", "inline int* p = 0;\n"), (".clang-tidy", SETTINGS.format("modernize-use-using"))],
)
def test_a_pass_is_forgotten_when_a_comment_or_a_setting_changes(program, name, text):
    program.write("a.hpp", "inline int* p = 0;  // NOLINT\n")
    program.write(".clang-tidy", SETTINGS.format("modernize-use-nullptr"))
    source = program.folder / program.write("a.cpp", '#include "a.hpp"\ntypedef int I;\n')
    entry = {
        "directory": str(program.folder),
        "file": str(source),
        "command": "c++ -std=c++20 -o a.o -c a.cpp",
    }
    program.write("compile_commands.json", json.dumps([entry]))
    command = [sys.executable, ROOT / "scripts/tidy.py", ".", "--passed", "passed"]
    program.tool(*command)
    program.tool(*command)
    assert len(list((program.folder / "passed").iterdir())) == 1
    program.write(name, text)
    for _ in range(2):
        assert (
            "modernize-use"
            in subprocess.run(command, cwd=program.folder, capture_output=True, text=True).stdout
        )
