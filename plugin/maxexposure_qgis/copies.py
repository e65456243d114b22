"""Hands layers to the program as QGIS shows them, and puts their names back into what it says.

The program never opens a vector layer's own file. So a layer's encoding, separator, filter, selection, joins,
virtual fields, edits and system all count, whatever its provider.
"""

import re
from array import array
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from .layers import Features, Input, Raster

GEOMETRY = "mx_geometry"
WHOLE = (QVariant.Int, QVariant.UInt, QVariant.LongLong, QVariant.ULongLong)
KEPT = (QVariant.Bool, QVariant.Double, QVariant.String, QVariant.Date, QVariant.DateTime, QVariant.Time)


class Original(NamedTuple):
    name: str
    ids: "array[int]"
    """QGIS's id for each feature of the copy."""


def plain_fields(source: QgsProcessingFeatureSource) -> QgsFields:
    """Without the lengths and precisions, to which the writer would cut the values."""
    fields = QgsFields()
    seen: dict[bytes, str] = {}
    for field in source.fields():
        name, kind = field.name(), field.type()
        # A GeoPackage takes two names that differ only in the case of A to Z for one.
        if (earlier := seen.setdefault(name.encode().lower(), name)) != name:
            raise QgsProcessingException(
                f'{source.sourceName()}: the fields "{earlier}" and "{name}" differ only in case; rename one'
            )
        if kind not in KEPT:
            kind = QVariant.LongLong if kind in WHOLE else QVariant.String
        fields.append(QgsField(name, kind))
    return fields


def geometry_type(source: QgsProcessingFeatureSource) -> object:
    """A layer that draws nothing is a table, whatever its type says. Virtual layers are often so."""
    kind = source.wkbType()
    if kind == QgsWkbTypes.NoGeometry:
        return kind
    features = source.getFeatures(
        QgsFeatureRequest().setNoAttributes(), source.FlagSkipGeometryValidityChecks
    )
    return kind if any(feature.hasGeometry() for feature in features) else QgsWkbTypes.NoGeometry


def spell_out(feature: QgsFeature, places: list[int]) -> None:
    """Lists, maps and bytes become text."""
    for place in places:
        if (value := feature[place]) is not None and not isinstance(value, QVariant):
            feature[place] = str(value)


def has_swallowed_rows(feature: QgsFeature) -> bool:
    """In a CSV file, GDAL takes all between two stray quotation marks for one cell."""
    cells = feature.attributes()
    return any(
        cell.count(separator) >= (len(cells) - 1) * cell.count("\n") > 0
        for cell in cells
        if isinstance(cell, str) and "\n" in cell and not cell.rstrip().endswith(")")
        for separator in ",;\t"
    )


class Copies:
    def __init__(self, folder: Path, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> None:
        self.folder, self.context, self.feedback = folder, context, feedback
        self.originals: dict[str, Original] = {}

    def path_of(self, given: Input) -> str:
        """From the folder, in which the program runs."""
        if isinstance(given, Features):
            return self.save_features(given)
        return self.save_raster(given) if isinstance(given, Raster) else str(given)

    def file_for(self, layer: str, ending: str) -> str:
        """The program takes its noun from this name, and shows it in a report."""
        name = (re.sub(r"\W+", "_", layer)[:60] or "layer") + ending
        while (self.folder / name).exists():
            name = f"other_{name}"
        self.originals[name] = Original(layer, array("q"))
        return name

    def save_raster(self, raster: Raster) -> str:
        name = self.file_for(raster.name, ".tif")
        options = ["COMPRESS=DEFLATE", "TILED=YES", "BIGTIFF=IF_SAFER"]
        if gdal.Translate(str(self.folder / name), raster.source, creationOptions=options) is None:
            raise QgsProcessingException(f"{raster.name}: cannot copy it: {gdal.GetLastErrorMsg()}")
        return name

    def writer_for(self, source: QgsProcessingFeatureSource, name: str) -> QgsVectorFileWriter:
        key = "mx_row"
        while source.fields().lookupField(key) >= 0:
            key += "_"
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.layerName = "features"
        # The layer may have columns of its own with the usual names.
        options.layerOptions = [f"FID={key}", f"GEOMETRY_NAME={GEOMETRY}", "SPATIAL_INDEX=NO"]
        return QgsVectorFileWriter.create(
            str(self.folder / name),
            plain_fields(source),
            geometry_type(source),
            source.sourceCrs(),
            self.context.transformContext(),
            options,
        )

    def save_features(self, features: Features) -> str:
        source = features.source
        name = self.file_for(source.sourceName(), ".gpkg")
        layer, ids = self.originals[name]
        writer = self.writer_for(source, name)
        odd = [place for place, field in enumerate(source.fields()) if field.type() not in (*WHOLE, *KEPT)]
        request = QgsFeatureRequest()
        if features.is_selection:
            request.addOrderBy("$id")  # A selection has no order, and ties go by it.
        checks_quotes = features.is_csv
        # The program repairs polygons, and says so.
        for feature in source.getFeatures(request, source.FlagSkipGeometryValidityChecks):
            if self.feedback.isCanceled():
                raise QgsProcessingException("Cancelled before there was a result.")
            ids.append(feature.id())
            spell_out(feature, odd)
            if checks_quotes and has_swallowed_rows(feature):
                checks_quotes = False
                self.feedback.pushWarning(
                    f"{layer}: a cell of the feature with $id {ids[-1]} seems to hold whole rows, "
                    "which then do not count; look for a stray quotation mark"
                )
            if not writer.addFeature(feature):
                raise QgsProcessingException(f"{layer}: cannot copy it: {writer.errorMessage()}")
        if writer.hasError():
            raise QgsProcessingException(f"{layer}: cannot copy it: {writer.errorMessage()}")
        del writer  # That closes the file.
        return name

    def reworded(self, line: str) -> str:
        """With the layers' names, and where the copy numbers a feature otherwise, with QGIS's id for it."""
        if not self.originals:
            return line
        files = re.compile(rf"(?<![\w/\\])(?:{'|'.join(map(re.escape, self.originals))})\b")
        named = set(files.findall(line))
        ids = self.originals[named.pop()].ids if len(named) == 1 else array("q")

        def with_id(found: re.Match[str]) -> str:
            number = int(found[1] or 0)
            differs = 0 < number <= len(ids) and ids[number - 1] != number
            return f"{found[0]} ($id {ids[number - 1]})" if differs else found[0]

        line = re.sub(r'"(?:[^"\\]|\\.)*"|\bfeature (\d+)', with_id, line)
        return files.sub(lambda found: self.originals[found[0]].name, line).replace(GEOMETRY, "geometry")
