"""An option of the command line as a field of the dialog, and the field's value as words again."""

from dataclasses import dataclass
from typing import Any

from qgis.core import (
    NULL,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

# QGIS reads the files, joins the tables and shows the result.
KINDS_LEFT_OUT = ("input", "layer", "encoding", "geometry", "table", "key", "output", "values")
FOR_RESEARCHERS = ("--alpha", "--epsilon", "--blocks", "--memory-limit")
# The rest are under "Advanced parameters".
IN_VIEW = (
    "-k",
    "-q",
    "--spread",
    "--radius",
    "--within",
    "--road-speed",
    "--road-oneway",
    "--roads-spared",
    "--weight",
    "--range-id",
    "--range-where",
    "--site-xy",
    "--build",
    "--need",
    "--supply",
    "--fragile",
    "--losable",
    "--skip-smaller",
)
# These come before them, in one tool alone.
FIRST_IN_VIEW = {
    "site": (
        "--add",
        "--close",
        "--move",
        "--cover",
        "--candidates",
        "--candidates-at",
        "--spacing",
        "--cost",
        "--budget",
    )
}
CHOICES = {
    "--algorithm": ["exact", "local-search", "greedy"],
    "--losable": ["all", "assets", "ranges"],
    "--candidates-at": ["points", "grid", "junctions"],
}
# The paper's algorithms are not offered.
OWN_HELP = {"--algorithm": "exact (the default), local-search for a good set quickly, or greedy"}
# An extract has no fields to choose from.
TYPED_COLUMNS = ("--road-id",)


@dataclass(frozen=True)
class Option:
    flag: str
    kind: str
    role: str
    """The layer that it concerns, as in "points"; or empty."""
    help: str
    is_required: bool

    @property
    def is_asked(self) -> bool:
        return self.kind not in KINDS_LEFT_OUT and self.flag not in FOR_RESEARCHERS

    @property
    def name(self) -> str:
        return self.flag.lstrip("-").replace("-", "_").upper()

    def parameter(self, is_in_view: bool) -> QgsProcessingParameterDefinition:
        # The program's messages speak of the flags.
        label = f"{OWN_HELP.get(self.flag, self.help)}  [{self.flag}]"
        optional = not self.is_required
        if self.kind == "toggle":
            made = QgsProcessingParameterBoolean(self.name, label, False)
        elif self.flag in CHOICES:
            made = QgsProcessingParameterEnum(
                self.name, label, CHOICES[self.flag], optional=True, usesStaticStrings=True
            )
        elif self.kind == "column" and self.flag not in TYPED_COLUMNS:
            made = QgsProcessingParameterField(
                self.name, label, parentLayerParameterName=self.role.upper(), optional=True
            )
        elif self.kind == "count":
            made = QgsProcessingParameterNumber(self.name, label, optional=optional, minValue=0)
        elif self.kind == "number":
            kind = QgsProcessingParameterNumber.Double
            made = QgsProcessingParameterNumber(self.name, label, kind, optional=optional, minValue=0)
        elif self.kind == "tests":
            label = f"{self.help}; one test on each line  [{self.flag}]"
            made = QgsProcessingParameterString(self.name, label, multiLine=True, optional=True)
        else:
            made = QgsProcessingParameterString(self.name, label, optional=optional)
        if not is_in_view:
            made.setFlags(made.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
        return made

    def words(
        self, algorithm: QgsProcessingAlgorithm, values: dict[str, Any], context: QgsProcessingContext
    ) -> list[str]:
        if self.kind == "toggle":
            return [self.flag] if algorithm.parameterAsBoolean(values, self.name, context) else []
        if values.get(self.name) in (None, NULL, ""):
            return []
        text = algorithm.parameterAsString(values, self.name, context)
        if self.kind == "count":
            text = text.removesuffix(".0")
        # With the value in the same word, it may start with a hyphen.
        texts = [line for line in text.splitlines() if line.strip()] if self.kind == "tests" else [text]
        return [f"{self.flag}={each}" for each in texts] if self.flag.startswith("--") else [self.flag, text]
