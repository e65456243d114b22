"""Each line of the table in docs/install.md, as it stands there."""

import re

import pytest

from program import ROOT
from test_pip import check_package

TABLE = (ROOT / "docs/install.md").read_text().split("\n## ")[0]
LINES = [
    " && ".join(re.findall(r"`([^`]+)`", cell))
    for cell in re.findall(r"^\|.*\| (`.*) \|$", TABLE, re.MULTILINE)
]
# What each line of make must leave, from the clone.
PRODUCTS = {
    "make": "build/bin/maxexposure",
    "make plugin": "build/dist/maxexposure_qgis-*.zip",
    "make wheel": "build/dist/*.whl",
    "make deb": "build/dist/*.deb",
    "make install PREFIX=~/.local": "../.local/bin/maxexposure",
}


@pytest.mark.parametrize("line", [line for line in LINES if line.startswith("pip")])
def test_a_line_of_pip(place, line):
    place.activate_venv()
    source = place.clone()
    place.run("sh", "-ec", line.replace("/path/to/maxexposure", str(source)), cwd=source)
    check_package(place)
    place.run("python", "-c", "import geopandas, matplotlib")


def test_the_lines_of_make(place):
    source = place.clone()
    (source / "build").mkdir()
    for name in ("cache", "venv"):  # Only to save time.
        (source / "build" / name).symlink_to(ROOT / "build" / name)
    place.run("touch", "--date", "2000-01-01", *source.glob("requirements/*"))
    # The machine's own packages are left as they are.
    start = 'sudo() { "$@" --simulate; }; '
    lines = [line for line in LINES if not line.startswith("pip")]
    assert [line.split(" && ")[0] for line in lines] == list(PRODUCTS)
    for line, product in zip(lines, PRODUCTS.values(), strict=True):
        assert not list(source.glob(product))
        home = {"HOME": str(place.folder)} if "~" in line else {}
        place.run("bash", "-ec", start + line, cwd=source, **home)
        assert list(source.glob(product))
    place.check_command(place.folder / ".local/bin/maxexposure")
