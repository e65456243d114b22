import subprocess
import sys

import pytest

from program import ROOT


@pytest.mark.parametrize(
    ("folder", "header", "fault"),
    [
        ("load/checks", '"table/table.hpp"', None),
        ("table", '"table/cell.hpp"', None),
        ("table", "<fmt/core.h>", None),
        ("table", '"gis/crs.hpp"', "a.cpp:2: gis/crs.hpp is not in table/"),
        ("solve/dolls", "<load/source/reader.hpp>", "load/source/reader.hpp is not in solve/"),
        ("table", '"table/../gis/crs.hpp"', "is not in table/"),
        ("extras", "<vector>", "has no place in FLOW"),
    ],
)
def test_includes_follow_the_flow(tmp_path, folder, header, fault):
    (tmp_path / folder).mkdir(parents=True)
    (tmp_path / folder / "a.cpp").write_text(f"// A file.\n#include {header}\n")
    command = [sys.executable, ROOT / "scripts/check_includes.py", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == (1 if fault else 0)
    assert (fault or "") in done.stderr
