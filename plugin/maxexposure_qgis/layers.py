"""Hands a layer to the program as QGIS shows it: with its filter, selection, joins, edits and system."""

import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

# The settings of a delimited text layer that the program finds for itself, or is given.
PLAIN_SETTINGS = frozenset(
    """type delimiter detectTypes maxFields geomType spatialIndex subsetIndex watchFile
    crs xField yField wktField""".split()
)


def file_of(layer: QgsMapLayer) -> Path | None:
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(path).resolve() if path and Path(path).is_file() else None


def name_of(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.authid() if crs.authid().startswith("EPSG") else crs.toWkt())


def is_text(layer: QgsVectorLayer) -> bool:
    return bool(layer.providerType() == "delimitedtext" or layer.storageType() == "CSV")


def text_options(layer: QgsVectorLayer, source: QgsProcessingFeatureSource, side: str) -> list[str] | None:
    """With which the program reads the layer's own text file; None if QGIS shows anything but that file.

    QGIS drops or misreads a faulty row without a word, where the program would name it.
    """
    settings = dict(parse_qsl(urlsplit(layer.source()).query))
    is_whole = not layer.subsetString() and source.featureCount() == layer.featureCount()
    is_unchanged = not layer.isModified() and layer.fields().count() == layer.dataProvider().fields().count()
    has_plain_settings = settings.keys() <= PLAIN_SETTINGS and "|option:" not in layer.source()
    if not (file_of(layer) and is_whole and is_unchanged and has_plain_settings):
        return None
    words = [f"--{side}-crs={name_of(layer.crs())}"] if layer.isSpatial() and layer.crs().isValid() else []
    if "xField" in settings:
        words.append(f"--{side}-xy={settings['xField']},{settings['yField']}")
    if "wktField" in settings:
        words.append(f"--{side}-geometry={settings['wktField']}")
    return words


def raster_options(raster: QgsRasterLayer, side: str) -> list[str]:
    provider = raster.dataProvider()
    if any(provider.userNoDataValues(band + 1) for band in range(raster.bandCount())):
        raise QgsProcessingException(
            f"{raster.name()}: its additional no-data value is not in its file; use an export of it"
        )
    return [] if raster.crs() == provider.crs() else [f"--{side}-crs={name_of(raster.crs())}"]


def check_names(source: QgsProcessingFeatureSource) -> None:
    """A GeoPackage takes two names that differ only in the case of A to Z for one."""
    seen: dict[bytes, str] = {}
    for name in source.fields().names():
        if (earlier := seen.setdefault(name.encode().lower(), name)) != name:
            raise QgsProcessingException(
                f'{source.sourceName()}: the fields "{earlier}" and "{name}" differ only in case; rename one'
            )


def save(
    source: QgsProcessingFeatureSource,
    folder: Path,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> str:
    """Writes a GeoPackage, and gives its name. That is the layer's, for the program's messages and nouns."""
    check_names(source)
    name = (re.sub(r"\W+", "_", source.sourceName())[:60] or "layer") + ".gpkg"
    while (folder / name).exists():
        name = f"other_{name}"
    key = "mx_row"
    while source.fields().lookupField(key) >= 0:
        key += "_"
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    options.layerName = "features"
    # The layer may have columns of its own with the usual names.
    options.layerOptions = [f"FID={key}", "GEOMETRY_NAME=mx_geometry", "SPATIAL_INDEX=NO"]
    writer = QgsVectorFileWriter.create(
        str(folder / name),
        source.fields(),
        source.wkbType(),
        source.sourceCrs(),
        context.transformContext(),
        options,
    )
    # The program repairs polygons, and says so.
    for feature in source.getFeatures(QgsFeatureRequest(), source.FlagSkipGeometryValidityChecks):
        if feedback.isCanceled():
            raise QgsProcessingException("Cancelled before there was a result.")
        if not writer.addFeature(feature):
            raise QgsProcessingException(f"{source.sourceName()}: cannot copy it: {writer.errorMessage()}")
    if writer.hasError():
        raise QgsProcessingException(f"{source.sourceName()}: cannot copy it: {writer.errorMessage()}")
    del writer  # That closes the file.
    return name


def check_output(path: Path, inputs: set[Path]) -> None:
    """The program replaces a whole file, and sees only copies of most inputs."""
    if not path.exists():
        return
    if any(map(path.samefile, inputs)):
        raise QgsProcessingException(f"{path} is an input; write to another file")
    layers = (
        QgsProviderRegistry.instance().querySublayers(str(path)) if path.suffix.lower() == ".gpkg" else []
    )
    if others := {layer.name() for layer in layers} - {"points", "ranges", "layer_styles"}:
        raise QgsProcessingException(
            f"{path} has the layer {min(others)}, which would be lost; write to another file"
        )
