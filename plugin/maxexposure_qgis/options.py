"""An option of the command line as a field of the dialog, and the field's value as words again."""

from dataclasses import dataclass
from typing import Any

from qgis.core import (
    NULL,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

# QGIS reads the files, joins the tables and shows the result, and the paper's algorithms are for researchers.
LEFT_OUT = frozenset(
    """POINTS RANGES --areas --pairs --matrix --hypergraph --distance --within --encoding
    --point-layer --range-layer --area-layer --point-geometry --range-geometry
    --point-table --range-table --point-join --range-join --point-table-layer --range-table-layer
    --output --output-points --output-ranges --report --table --by-table --plot --proof
    --help --json --quiet --algorithm --alpha --epsilon --blocks --memory-limit""".split()
)
# The rest are under "Advanced parameters".
IN_VIEW = (
    "-k",
    "-q",
    "--spread",
    "--radius",
    "--weight",
    "--range-id",
    "--range-where",
    "--site-xy",
    "--build",
)
OF_POINTS = ("--weight", "--point-id", "--by")


@dataclass(frozen=True)
class Option:
    flag: str
    value: str
    """Its placeholder in the help, such as N or COL. A switch has none."""
    help: str
    is_required: bool

    @property
    def name(self) -> str:
        return self.flag.lstrip("-").replace("-", "_").upper()

    def parameter(self) -> QgsProcessingParameterDefinition:
        # The program's messages speak of the flags.
        label = f"{self.help}  [{self.flag}]"
        optional = not self.is_required
        if not self.value:
            made = QgsProcessingParameterBoolean(self.name, label, False)
        elif self.value == "COL":
            layer = "POINTS" if self.flag in OF_POINTS else "AREAS" if "area" in self.flag else "RANGES"
            made = QgsProcessingParameterField(
                self.name, label, parentLayerParameterName=layer, optional=True
            )
        elif self.value == "N":
            made = QgsProcessingParameterNumber(self.name, label, optional=optional, minValue=0)
        elif self.value in ("X", "FRACTION", "SECONDS"):
            kind = QgsProcessingParameterNumber.Double
            made = QgsProcessingParameterNumber(self.name, label, kind, optional=optional, minValue=0)
        elif self.value == "TEST":
            label = f"{self.help.removesuffix('; may be repeated')}; one test on each line  [{self.flag}]"
            made = QgsProcessingParameterString(self.name, label, multiLine=True, optional=True)
        else:
            made = QgsProcessingParameterString(self.name, label, optional=optional)
        if self.flag not in IN_VIEW:
            made.setFlags(made.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
        return made

    def words(
        self, algorithm: QgsProcessingAlgorithm, values: dict[str, Any], context: QgsProcessingContext
    ) -> list[str]:
        if not self.value:
            return [self.flag] if algorithm.parameterAsBoolean(values, self.name, context) else []
        if values.get(self.name) in (None, NULL, ""):
            return []
        text = algorithm.parameterAsString(values, self.name, context)
        if self.value == "N":
            text = text.removesuffix(".0")
        # With the value in the same word, it may start with a hyphen.
        texts = [line for line in text.splitlines() if line.strip()] if self.value == "TEST" else [text]
        return [f"{self.flag}={each}" for each in texts] if self.flag.startswith("--") else [self.flag, text]
