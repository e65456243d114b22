"""Write python/maxexposure/_keywords.py, from the library's tables of options. `make keywords` runs it."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from maxexposure import _core

KEYWORDS = Path(__file__).resolve().parents[1] / "python/maxexposure/_keywords.py"
HEAD = '''"""The keywords that say how to read the input. Do not edit: `make keywords` writes this."""

import datetime
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypedDict

from numpy.typing import ArrayLike

Columns = str | Sequence[Hashable]
Limit = float | str | datetime.timedelta
'''
TYPE_OF_KIND = {
    "toggle": "bool",
    "count": "int",
    "column": "Hashable",
    "geometry": "Hashable",
    "columns": "Columns | None",
    "tests": "str | Sequence[str] | None",
    "system": "Any",
    "table": "Any",
    "input": "Any",
}
CAUSE_ROLES = ("dependencies", "assets")
FURTHER_ROLES = ("roads", "districts", *CAUSE_ROLES)
# The package turns a value for each row into a column.
WITH_VALUES = ("weight", "need", "cost", "supply", "radius", "azimuth", "beamwidth")
WIDER_TYPES = {
    **dict.fromkeys(WITH_VALUES, "str | ArrayLike | None"),
    "size": "float | Sequence[float] | None",
    "within": "Limit | Sequence[Limit] | None",
    **dict.fromkeys(("cost", "supply"), "str | ArrayLike | Mapping[Any, float] | None"),
    "area_radius": "float | str | None",
}


class Option(NamedTuple):
    keyword: str
    kind: str
    forms: int
    role: str

    @property
    def is_for_files(self) -> bool:
        """A second table, and a source in a further role, may be files, also beside frames."""
        if self.role in FURTHER_ROLES:
            return False
        return self.kind in ("layer", "encoding") and not self.keyword.endswith("table_layer")

    @property
    def picks_parts(self) -> bool:
        return self.kind in ("layer", "table", "key", "geometry") and self.role not in CAUSE_ROLES

    @property
    def needs_no_columns(self) -> bool:
        is_plain = self.kind in ("toggle", "count", "text", "system") and not self.keyword.startswith("site_")
        is_for_roads = self.role == "roads" or self.keyword in ("travel", "direction", "speeds")
        is_for_causes = self.role in CAUSE_ROLES or self.keyword == "losable"
        return is_plain or is_for_roads or is_for_causes or self.keyword in WITH_VALUES


def typed_dict(name: str, options: Iterable[Option]) -> str:
    lines = [f"\n\nclass {name}(TypedDict, total=False):\n"]
    for keyword, kind, *_ in options:
        lines.append(f"    {keyword}: {WIDER_TYPES.get(keyword, TYPE_OF_KIND.get(kind, 'str | None'))}\n")
    return "".join(lines)


def module_text() -> str:
    of_files = [Option(*row) for row in _core.input_options if row[1] != "input" or row[3] in FURTHER_ROLES]
    of_files.append(Option("progress", "toggle", _core.BY_ROAD, ""))  # The package's own.
    of_tables = [each for each in of_files if not each.is_for_files]
    of_frames = [each for each in of_tables if each.forms & (_core.LAYOUT | _core.BY_ROAD)]
    of_hazard = [Option(*row) for row in _core.job_options["hazard"] if row[1] != "input"]
    classes = {
        "FileOptions": of_files,
        "FrameOptions": of_frames,
        "ArrayOptions": [each for each in of_frames if each.needs_no_columns],
        "PairOptions": [each for each in of_tables if each.forms & _core.PAIRS],
        "MatrixOptions": [
            each for each in of_tables if each.forms & _core.ROW_PAIRS and not each.picks_parts
        ],
        "AreaOptions": [each for each in of_hazard if each.role == "areas"],
    }
    return HEAD + "".join(typed_dict(name, options) for name, options in classes.items())


if __name__ == "__main__":
    KEYWORDS.write_text(module_text(), encoding="utf-8")
