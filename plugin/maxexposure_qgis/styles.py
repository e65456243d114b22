"""The looks of the result's layers, in the colours of the report."""

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsClassificationEqualInterval,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRendererCategory,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

# For each mx_status, in the order of drawing: a colour, and a weight in millimetres.
POINT_LOOKS = {
    "covered": ("#7f9ab3", 1.2),
    "already_exposed": ("#4a3f63", 1.6),
    "newly_exposed": ("#d9480f", 2.0),
}
RANGE_LOOKS = {
    "unbuilt": ("#c3c9cf", 0.15),
    "remaining": ("#3d6b94", 0.2),
    "failed": ("#1d252d", 0.4),
    "protected": ("#0b5cad", 0.9),
    "built": ("#0b5cad", 0.9),
    "failed_with": ("#b97700", 0.6),
    "removed": ("#a33308", 0.7),
}
ASSET_COLOUR = "#2b8a3e"  # Of one that stands.
OUTLINES = {"removed": "dash", "failed": "dash", "failed_with": "dash dot"}
LABELS = {"failed_with": "Failed with a loss"}


def has_only_assets(layer: QgsVectorLayer) -> bool:
    return bool(layer.uniqueValues(layer.fields().indexOf("mx_kind")) == {"asset"})


def symbol_for(layer: QgsVectorLayer, status: str) -> QgsSymbol:
    is_range = status in RANGE_LOOKS
    colour, size = (RANGE_LOOKS | POINT_LOOKS)[status]
    shape = "circle"
    if has_only_assets(layer):
        colour, size, shape = ASSET_COLOUR if status == "remaining" else colour, size + 0.6, "square"
    if layer.geometryType() == QgsWkbTypes.PointGeometry:
        size = 2 + 2 * size if is_range else size
        return QgsMarkerSymbol.createSimple(
            {"name": shape, "color": colour, "size": str(size), "outline_style": "no"}
        )
    if layer.geometryType() == QgsWkbTypes.LineGeometry:
        return QgsLineSymbol.createSimple({"color": colour, "width": str(size)})
    if not is_range:
        return QgsFillSymbol.createSimple({"color": colour, "outline_color": "white", "outline_width": "0.1"})
    line = OUTLINES.get(status, "solid")
    return QgsFillSymbol.createSimple(
        {"style": "no", "outline_color": colour, "outline_width": str(size), "outline_style": line}
    )


def by_status(layer: QgsVectorLayer) -> QgsCategorizedSymbolRenderer:
    present = layer.uniqueValues(layer.fields().indexOf("mx_status"))
    categories = []
    for turn, status in enumerate(POINT_LOOKS | RANGE_LOOKS):
        if status in present:
            symbol = symbol_for(layer, status)
            symbol.symbolLayer(0).setRenderingPass(turn)
            label = LABELS.get(status, status.replace("_", " ").capitalize())
            categories.append(QgsRendererCategory(status, symbol, label))
    renderer = QgsCategorizedSymbolRenderer("mx_status", categories[::-1])
    renderer.setUsingSymbolLevels(True)
    return renderer


def by_loss(layer: QgsVectorLayer) -> QgsGraduatedSymbolRenderer:
    """Each range by what its loss alone exposes."""
    # A range that cannot fail has no case.
    renderer = QgsGraduatedSymbolRenderer("coalesce(mx_case_weight, 0)")
    symbol = QgsSymbol.defaultSymbol(layer.geometryType())
    symbol.setOpacity(0.5)
    renderer.setSourceSymbol(symbol)
    renderer.setClassificationMethod(QgsClassificationEqualInterval())
    renderer.updateClasses(layer, 5)
    renderer.updateColorRamp(QgsGradientColorRamp(QColor("#fdf0e6"), QColor("#a33308")))
    return renderer


def names_of_marked_ranges(layer: QgsVectorLayer) -> QgsVectorLayerSimpleLabeling:
    settings, text = QgsPalLayerSettings(), QgsTextFormat()
    settings.fieldName = "if(mx_status IN ('removed', 'failed_with', 'protected', 'built'), mx_id, NULL)"
    settings.isExpression = True
    if layer.geometryType() == QgsWkbTypes.PointGeometry:
        settings.dist = 2  # In millimetres, to clear the marker.
    elif layer.geometryType() == QgsWkbTypes.LineGeometry:
        settings.placement = QgsPalLayerSettings.Horizontal
        settings.displayAll = True  # A bridge is shorter than its name.
    text.setSize(11)
    text.buffer().setEnabled(True)
    settings.setFormat(text)
    return QgsVectorLayerSimpleLabeling(settings)


class Style(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, shows_loss: bool) -> None:
        super().__init__()
        self.shows_loss = shows_loss

    def apply(self, layer: QgsVectorLayer) -> None:
        if layer.isValid() and layer.isSpatial():
            layer.setRenderer(by_loss(layer) if self.shows_loss else by_status(layer))
            layer.setLabeling(names_of_marked_ranges(layer))
            layer.setLabelsEnabled(True)

    def keep_in(self, source: str) -> None:
        """A GeoPackage then opens with it in any project. A table of mixed geometry keeps none."""
        layer = QgsVectorLayer(source)
        if layer.storageType() == "GPKG" and layer.isSpatial() and "|geometrytype=" not in source:
            self.apply(layer)
            layer.saveStyleToDatabase("maxexposure", "", True, "")

    def postProcessLayer(
        self, layer: QgsVectorLayer, _context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> None:
        self.apply(layer)
        layer.triggerRepaint()
