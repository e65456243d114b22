"""What a tool needs to know of its layers, which only the main thread may ask them."""

from pathlib import Path
from typing import NamedTuple

from osgeo import gdal
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProviderRegistry,
    QgsProviderSublayerDetails,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt


class Features(NamedTuple):
    source: QgsProcessingFeatureSource
    is_selection: bool
    is_csv: bool


class Raster(NamedTuple):
    """One that is not simply a file that the program reads, such as a member of a zip."""

    name: str
    source: str


Input = Path | Features | Raster


def files_of(layer: QgsMapLayer) -> set[Path]:
    """With those of the tables that are joined to it."""
    joins = layer.vectorJoins() if isinstance(layer, QgsVectorLayer) else []
    layers = [layer, *(join.joinLayer() for join in joins if join.joinLayer() is not None)]
    registry = QgsProviderRegistry.instance()
    paths = (registry.decodeUri(each.providerType(), each.source()).get("path") for each in layers)
    return {Path(path).resolve() for path in paths if path and Path(path).is_file()}


def warn_of_dropped_rows(layer: QgsVectorLayer, feedback: QgsProcessingFeedback) -> None:
    """QGIS drops the lines of delimited text that it cannot read, and logs that only as it opens a file."""
    if layer.providerType() != "delimitedtext":
        return
    said: list[str] = []

    def listen(message: str, tag: str, _level: object) -> None:
        if tag == "DelimitedText":
            said.append(message)

    received = QgsApplication.messageLog().messageReceived
    connection = received.connect(listen, Qt.DirectConnection)
    QgsVectorLayer(f"{layer.source()}&quiet=yes", "", "delimitedtext", QgsVectorLayer.LayerOptions(False))
    received.disconnect(connection)
    if said:
        feedback.pushWarning(f"{layer.name()}: QGIS could not read all of its file. {'; '.join(said[:10])}")


def name_of(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.authid() if crs.authid().startswith("EPSG") else crs.toWkt())


def raster_input(raster: QgsRasterLayer) -> Input:
    source = raster.source()
    if raster.providerType() != "gdal":
        raise QgsProcessingException(f"{raster.name()}: it is no file; use an export of it")
    driver = gdal.IdentifyDriver(source) if Path(source).is_file() else None
    is_read = driver is not None and driver.ShortName in ("GTiff", "AAIGrid")
    return Path(source).resolve() if is_read else Raster(raster.name(), source)


def raster_options(raster: QgsRasterLayer, side: str) -> list[str]:
    provider = raster.dataProvider()
    if any(provider.userNoDataValues(band + 1) for band in range(raster.bandCount())):
        raise QgsProcessingException(
            f"{raster.name()}: its additional no-data value is not in its file; use an export of it"
        )
    return [] if raster.crs() == provider.crs() else [f"--{side}-crs={name_of(raster.crs())}"]


def further_layers(path: str) -> list[QgsProviderSublayerDetails]:
    """Those of an output that opening it would leave out: the assets, with one for each kind of geometry."""
    first = QgsVectorLayer(path)
    if not first.isValid():
        return []
    resolve = Qgis.SublayerQueryFlags(Qgis.SublayerQueryFlag.ResolveGeometryType)
    layers = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(path, resolve)
    if path.lower().endswith(".gpkg"):
        return [each for each in layers if each.name() == "assets"]
    return [each for each in layers if QgsWkbTypes.geometryType(each.wkbType()) != first.geometryType()]


def check_output(path: Path, inputs: set[Path]) -> None:
    """The program replaces a whole file, and sees only copies of most inputs."""
    if not path.exists():
        return
    if any(map(path.samefile, inputs)):
        raise QgsProcessingException(f"{path} is an input; write to another file")
    layers = (
        QgsProviderRegistry.instance().querySublayers(str(path)) if path.suffix.lower() == ".gpkg" else []
    )
    if others := {layer.name() for layer in layers} - {"points", "ranges", "assets", "layer_styles"}:
        raise QgsProcessingException(
            f"{path} has the layer {min(others)}, which would be lost; write to another file"
        )
