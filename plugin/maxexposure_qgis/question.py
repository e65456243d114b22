"""One command of the program as a Processing algorithm: layers in, and styled layers out."""

import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
)

from .inputs import advanced_parameters, hazard_parameters, road_parameters
from .layers import check_output, file_of, is_text, raster_options, save, text_options
from .options import IN_VIEW, Option
from .program import run
from .styles import Style

TITLES = {
    "coverage": "Count who is covered today",
    "solve": "Find the worst losses",
    "rank": "Rank single losses",
    "hazard": "Count what a hazard exposes",
    "fortify": "Choose what to protect or build",
}
SIDES = {"POINTS": "point", "RANGES": "range", "AREAS": "area", "ROADS": "road", "DISTRICTS": "district"}
# The flags of the inputs, but for the two that have none.
INPUT_FLAGS = {"AREAS": "--areas", "ROADS": "--roads", "DISTRICTS": "--by-areas", "SPEEDS": "--speeds"}
UNCHECKED_TEXT = (
    "it has a filter, a selection, a change or settings of its own, so it counts as QGIS has read it. "
    "QGIS may drop or misread a faulty row of a text file; check the total in the summary."
)
LAYERS = {"OUTPUT_POINTS": "Marked people", "OUTPUT_RANGES": "Marked facilities"}
FILES = {"REPORT": ("Report", "HTML files (*.html)"), "TABLE": ("Table", "CSV files (*.csv)")}
# These are the keys of the JSON, in capitals.
FIGURES = {
    "NEWLY_EXPOSED_WEIGHT": "Newly exposed",
    "EXPOSED_WEIGHT": "Exposed in all",
    "UPPER_BOUND": "The most that can be exposed",
}
IDS = {"REMOVED": "The lost facilities", "PROTECTED": "The facilities to protect or build"}

# QGIS does not keep a style alive until it loads the layer.
_waiting_styles: list[Style] = []


class Question(QgsProcessingAlgorithm):
    def __init__(self, command: str, described: dict[str, Any]) -> None:
        super().__init__()
        self.command, self.described = command, described
        options = [option for each in described["options"] if (option := Option(**each)).is_asked]
        self.options = sorted(options, key=lambda each: (*IN_VIEW, each.flag).index(each.flag))
        self.inputs: dict[str, str | QgsProcessingFeatureSource] = {}
        self.layer_words: list[str] = []
        self.files: set[Path | None] = set()
        self.results: dict[str, Any] = {}

    def createInstance(self) -> "Question":
        return Question(self.command, self.described)

    def name(self) -> str:
        return self.command

    def displayName(self) -> str:
        return TITLES[self.command]

    def shortHelpString(self) -> str:
        return (
            f"{self.described['help']}.\n"
            "A range is what one facility covers: a polygon, or a disk around a point, with a radius such as "
            "2km; or with roads, what it reaches within a trip such as 8min. A point is exposed "
            "when no range is left over it, and its weight says what it counts.\n"
            "Cancel gives the best answer so far in the log, with a bound that holds."
        )

    def initAlgorithm(self, _configuration: object = None) -> None:
        tables = [QgsProcessing.TypeVector]
        self.addParameter(
            QgsProcessingParameterFeatureSource("POINTS", "People or assets", tables, optional=True)
        )
        self.addParameter(
            QgsProcessingParameterRasterLayer("RASTER", "Or a GeoTIFF of people", optional=True)
        )
        self.addParameter(
            QgsProcessingParameterFeatureSource("RANGES", "Facilities, or what they cover", tables)
        )
        for parameter in (*road_parameters(), *(hazard_parameters() if self.command == "hazard" else ())):
            self.addParameter(parameter)
        for option in self.options:
            self.addParameter(option.parameter())
        for parameter in advanced_parameters():
            self.addParameter(parameter)
        for name, label in LAYERS.items():
            self.addParameter(QgsProcessingParameterVectorDestination(name, label, optional=True))
        for name, (label, kinds) in FILES.items():
            self.addParameter(
                QgsProcessingParameterFileDestination(
                    name, label, kinds, optional=True, createByDefault=False
                )
            )
        for name, label in FIGURES.items():
            self.addOutput(QgsProcessingOutputNumber(name, label))
        for name, label in {"STATUS": "Status", "SUMMARY": "Summary", **IDS}.items():
            self.addOutput(QgsProcessingOutputString(name, label))

    def prepareAlgorithm(
        self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """Looks at the layers, which only the main thread may do."""
        for name, side in SIDES.items():
            if not self.parameterDefinition(name) or not values.get(name):
                continue
            source = self.parameterAsSource(values, name, context)
            if source is None:
                raise QgsProcessingException(self.invalidSourceError(values, name))
            self.inputs[name] = source
            given = values[name]
            is_defined = isinstance(given, QgsProcessingFeatureSourceDefinition)
            layer = self.parameterAsVectorLayer({name: given.source} if is_defined else values, name, context)
            self.files.add(layer and file_of(layer))
            if layer is None or not is_text(layer):
                continue
            if (words := text_options(layer, source, side)) is None:
                feedback.pushWarning(f"{layer.name()}: {UNCHECKED_TEXT}")
            else:
                self.inputs[name] = str(file_of(layer))
                self.layer_words += words
        raster = self.parameterAsRasterLayer(values, "RASTER", context)
        if (raster is None) != ("POINTS" in self.inputs):
            raise QgsProcessingException("Give the people as a layer or as a GeoTIFF, and not as both.")
        if raster is not None:
            self.inputs["POINTS"] = str(file_of(raster) or raster.source())
            self.layer_words += raster_options(raster, "point")
        self.prepare_files(values, context)
        if column := self.parameterAsString(values, "DISTRICT_FIELD", context):
            self.layer_words.append(f"--by={column}")
        return True

    def prepare_files(self, values: dict[str, Any], context: QgsProcessingContext) -> None:
        """The inputs that the program reads for itself."""
        files = {
            "ROADS": self.parameterAsFile(values, "EXTRACT", context),
            "SPEEDS": self.parameterAsFile(values, "SPEEDS", context),
        }
        if self.command == "hazard" and (raster := self.parameterAsRasterLayer(values, "DEPTHS", context)):
            files["AREAS"] = str(file_of(raster) or raster.source())
            self.layer_words += raster_options(raster, "area")
        for name, path in files.items():
            if path and name in self.inputs:
                raise QgsProcessingException(
                    f"Give the {name.lower()} as a layer or as a file, and not as both."
                )
            if path:
                self.inputs[name] = str(Path(path).absolute())

    def processAlgorithm(
        self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        outputs = {name: self.parameterAsOutputLayer(values, name, context) for name in LAYERS}
        outputs |= {name: self.parameterAsFileOutput(values, name, context) for name in FILES}
        outputs = {name: path for name, path in outputs.items() if path}
        words = [word for option in self.options for word in option.words(self, values, context)]
        flags = {word.split("=")[0] for word in words}
        words += [word for word in self.layer_words if word.split("=")[0] not in flags]
        for name, path in outputs.items():
            check_output(Path(path), set(filter(None, self.files)))
            words.append(f"--{name.lower().replace('_', '-')}={Path(path).absolute()}")
        with tempfile.TemporaryDirectory(prefix="maxexposure-") as folder:
            paths = {
                name: each if isinstance(each, str) else save(each, Path(folder), context, feedback)
                for name, each in self.inputs.items()
            }
            words += [f"{flag}={paths[name]}" for name, flag in INPUT_FLAGS.items() if name in paths]
            answer, summary = run([self.command, paths["POINTS"], paths["RANGES"], *words], folder, feedback)
        feedback.pushConsoleInfo(summary)
        self.results = outputs | {"STATUS": answer["status"], "SUMMARY": summary}
        self.results |= {name: answer.get(name.lower()) for name in FIGURES}
        self.results |= {name: ",".join(answer.get(name.lower(), [])) for name in IDS}
        return self.results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        for name in LAYERS.keys() & self.results.keys():
            path = self.results[name]
            style = Style(shows_loss=self.command == "rank" and name == "OUTPUT_RANGES")
            style.keep_in(path)
            if context.willLoadLayerOnCompletion(path):
                _waiting_styles.append(style)
                context.layerToLoadOnCompletionDetails(path).setPostProcessor(style)
        return self.results
