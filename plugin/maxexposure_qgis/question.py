"""One command of the program as a Processing algorithm: layers in, and styled layers out."""

import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    NULL,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterVectorDestination,
    QgsWkbTypes,
)

from .copies import GEOMETRY, Copies, geometry_type
from .inputs import TABLES, advanced_parameters, cause_parameters, hazard_parameters, road_parameters
from .layers import (
    Features,
    Input,
    check_output,
    files_of,
    further_layers,
    raster_input,
    raster_options,
    warn_of_dropped_rows,
)
from .options import FIRST_IN_VIEW, IN_VIEW, Option
from .program import run
from .styles import Style, by_change_of_cover, by_change_of_network, by_loss, by_status

TITLES = {
    "coverage": "Count who is covered today",
    "solve": "Find the worst losses",
    "rank": "Rank single losses",
    "hazard": "Count what a hazard exposes",
    "fortify": "Choose what to protect or build",
    "site": "Choose where to add, close or move",
}
SOURCES = ("POINTS", "RANGES", "AREAS", "ROADS", "DISTRICTS", "DEPENDS", "ASSETS")
RASTERS = {"RASTER": ("POINTS", "point"), "DEPTHS": ("AREAS", "area")}
# The flags of the inputs, but for the two that have none.
INPUT_FLAGS = {
    "AREAS": "--areas",
    "ROADS": "--roads",
    "DISTRICTS": "--by-areas",
    "SPEEDS": "--speeds",
    "DEPENDS": "--depends",
    "ASSETS": "--assets",
}
# The parameters with which a layer's features stand for places, and not for areas.
NEEDS_PLACE = {
    "RANGES": ("range", ("RADIUS", "RADIUS_COLUMN", "UNIT", "SIZE", "ROADS", "EXTRACT")),
    "AREAS": ("area", ("AREA_RADIUS", "AREA_RADIUS_COLUMN", "AREA_UNIT")),
}
LAYERS = {"OUTPUT_POINTS": "Marked people", "OUTPUT_RANGES": "Marked facilities"}
# For the layers of a command that are not drawn by their status.
RENDERERS = {
    ("rank", "OUTPUT_RANGES"): by_loss,
    ("site", "OUTPUT_POINTS"): by_change_of_cover,
    ("site", "OUTPUT_RANGES"): by_change_of_network,
}
FILES = {"REPORT": ("Report", "HTML files (*.html)"), "TABLE": ("Table", "CSV files (*.csv)")}
# These are the keys of the JSON, in capitals.
FIGURES = {
    "NEWLY_EXPOSED_WEIGHT": "Newly exposed",
    "EXPOSED_WEIGHT": "Exposed in all",
    "UPPER_BOUND": "The most that can be exposed",
}
IDS = {
    "REMOVED": "The lost facilities and assets",
    "FAILED_WITH": "The facilities that fell with them",
    "PROTECTED": "The facilities to protect or build",
}
SITE_FIGURES = {
    "LOWER_BOUND": "The least that any choice leaves exposed",
    "GAINED_WEIGHT": "Gains cover",
    "LOST_WEIGHT": "Loses cover",
}
SITE_IDS = {"OPENED": "The candidates to open", "CLOSED": "The facilities to close"}

# QGIS does not keep a style alive until it loads the layer.
_waiting_styles: list[Style] = []


class Question(QgsProcessingAlgorithm):
    def __init__(self, command: str, described: dict[str, Any]) -> None:
        super().__init__()
        self.command, self.described = command, described
        options = [option for each in described["options"] if (option := Option(**each)).is_asked]
        self.in_view = (*FIRST_IN_VIEW.get(command, ()), *IN_VIEW)
        self.options = sorted(options, key=lambda each: (*self.in_view, each.flag).index(each.flag))
        self.figures = FIGURES | SITE_FIGURES if command == "site" else FIGURES
        self.ids = IDS | SITE_IDS if command == "site" else IDS
        self.inputs: dict[str, Input] = {}
        self.layer_words: list[str] = []
        self.files: set[Path] = set()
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
            "when no range is left over it, or less supply than it needs. Its weight says what it counts. "
            "An asset, such as a substation or a bridge, covers nobody, but can be lost.\n"
            "Cancel gives the best answer so far in the log, with a bound that holds."
        )

    def initAlgorithm(self, _configuration: object = None) -> None:
        self.addParameter(
            QgsProcessingParameterFeatureSource(
                "POINTS", "People, or other things to cover", TABLES, optional=True
            )
        )
        self.addParameter(
            QgsProcessingParameterRasterLayer("RASTER", "Or a GeoTIFF of people", optional=True)
        )
        self.addParameter(
            QgsProcessingParameterFeatureSource("RANGES", "Facilities, or what they cover", TABLES)
        )
        for parameter in (
            *road_parameters(),
            *(hazard_parameters() if self.command == "hazard" else ()),
            *cause_parameters(),
        ):
            self.addParameter(parameter)
        for option in self.options:
            self.addParameter(option.parameter(option.flag in self.in_view))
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
        for name, label in self.figures.items():
            self.addOutput(QgsProcessingOutputNumber(name, label))
        for name, label in {"STATUS": "Status", "SUMMARY": "Summary", **self.ids}.items():
            self.addOutput(QgsProcessingOutputString(name, label))

    def prepareAlgorithm(
        self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """Looks at the layers, which only the main thread may do."""
        for name in SOURCES:
            if self.parameterDefinition(name) and values.get(name):
                self.prepare_source(name, values, context, feedback)
        if bool(self.parameterAsRasterLayer(values, "RASTER", context)) == ("POINTS" in self.inputs):
            raise QgsProcessingException("Give the people as a layer or as a GeoTIFF, and not as both.")
        self.prepare_files(values, context)
        if column := self.parameterAsString(values, "DISTRICT_FIELD", context):
            self.layer_words.append(f"--by={column}")
        self.prefer_drawn_places(values)
        return True

    def prefer_drawn_places(self, values: dict[str, Any]) -> None:
        """Where it needs a place, the program would take lon and lat before an outline."""
        for name, (side, needing) in NEEDS_PLACE.items():
            given = self.inputs.get(name)
            needs_place = any(values.get(each) not in (None, NULL, "") for each in needing)
            if not isinstance(given, Features) or not needs_place or values.get(f"{side.upper()}_XY"):
                continue
            if geometry_type(given.source) != QgsWkbTypes.NoGeometry:
                self.layer_words.append(f"--{side}-geometry={GEOMETRY}")

    def prepare_source(
        self,
        name: str,
        values: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        source = self.parameterAsSource(values, name, context)
        if source is None:
            raise QgsProcessingException(self.invalidSourceError(values, name))
        given = values[name]
        is_defined = isinstance(given, QgsProcessingFeatureSourceDefinition)
        layer = self.parameterAsVectorLayer({name: given.source} if is_defined else values, name, context)
        is_csv = layer is not None and layer.storageType() == "CSV"
        self.inputs[name] = Features(source, is_defined and given.selectedFeaturesOnly, is_csv)
        if layer is not None:
            self.files |= files_of(layer)
            warn_of_dropped_rows(layer, feedback)

    def prepare_files(self, values: dict[str, Any], context: QgsProcessingContext) -> None:
        """The inputs that are no features."""
        found: list[tuple[str, Input]] = [
            (name, Path(path).absolute())
            for name, parameter in (("ROADS", "EXTRACT"), ("SPEEDS", "SPEEDS"))
            if (path := self.parameterAsFile(values, parameter, context))
        ]
        for parameter, (name, side) in RASTERS.items():
            if self.parameterDefinition(parameter) and (
                raster := self.parameterAsRasterLayer(values, parameter, context)
            ):
                found.append((name, raster_input(raster)))
                self.layer_words += raster_options(raster, side)
                self.files |= files_of(raster)
        for name, each in found:
            if name in self.inputs:
                raise QgsProcessingException(
                    f"Give the {name.lower()} as a layer or as a file, and not as both."
                )
            self.inputs[name] = each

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
            check_output(Path(path), self.files)
            words.append(f"--{name.lower().replace('_', '-')}={Path(path).absolute()}")
        with tempfile.TemporaryDirectory(prefix="maxexposure-") as folder:
            copies = Copies(Path(folder), context, feedback)
            paths = {name: copies.path_of(each) for name, each in self.inputs.items()}
            words += [f"{flag}={paths[name]}" for name, flag in INPUT_FLAGS.items() if name in paths]
            answer, summary = run(
                [self.command, paths["POINTS"], paths["RANGES"], *words], folder, feedback, copies.reworded
            )
        feedback.pushConsoleInfo(summary)
        self.results = outputs | {"STATUS": answer["status"], "SUMMARY": summary}
        self.results |= {name: answer.get(name.lower()) for name in self.figures}
        self.results |= {name: ",".join(answer.get(name.lower(), [])) for name in self.ids}
        return self.results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        for name in LAYERS.keys() & self.results.keys():
            path = self.results[name]
            is_loaded = context.willLoadLayerOnCompletion(path)
            sources = (
                [path, *(each.uri() for each in further_layers(path))] if name == "OUTPUT_RANGES" else [path]
            )
            for source in sources:
                style = Style(RENDERERS.get((self.command, name), by_status))
                style.keep_in(source)
                if not is_loaded:
                    continue
                if source != path:
                    details = QgsProcessingContext.LayerDetails("Marked assets", context.project(), name)
                    details.forceName = True
                    context.addLayerToLoadOnCompletion(source, details)
                _waiting_styles.append(style)
                context.layerToLoadOnCompletionDetails(source).setPostProcessor(style)
        return self.results
