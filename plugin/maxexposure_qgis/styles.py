"""The looks of the result's layers, in the colours of the report."""

from collections.abc import Callable, Collection

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsClassificationEqualInterval,
    QgsFeatureRenderer,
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
    QgsVectorLayerUtils,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

# For each mx_status or change of cover, in the order of drawing: a colour, and a weight in millimetres.
POINT_LOOKS = {
    "covered": ("#7f9ab3", 1.2),
    "already_exposed": ("#4a3f63", 1.6),
    "gains_cover": ("#2fb57c", 2.0),
    "loses_cover": ("#e0479e", 2.0),
    "newly_exposed": ("#d9480f", 2.0),
}
RANGE_LOOKS = {
    "unbuilt": ("#c3c9cf", 0.15),
    "remaining": ("#3d6b94", 0.2),
    "failed": ("#1d252d", 0.4),
    "protected": ("#0b5cad", 0.9),
    "built": ("#0b5cad", 0.9),
    "closed": ("#8a0f4a", 0.9),
    "opened": ("#0a6b45", 0.9),
    "failed_with": ("#b97700", 0.6),
    "removed": ("#a33308", 0.7),
}
ASSET_COLOUR = "#2b8a3e"  # Of one that stands.
OUTLINES = {"removed": "dash", "failed": "dash", "closed": "dash", "failed_with": "dash dot"}
# Each is a shape, and how much larger it must be to weigh as much as a circle.
MARKERS = {"opened": ("star", 1.8), "closed": ("cross_fill", 1.3), "loses_cover": ("diamond", 1.2)}
LABELS = {"failed_with": "Failed with a loss"}
SITE_LABELS = LABELS | {
    "remaining": "Standing",
    "unbuilt": "Unbuilt candidate",
    "removed": "Lost in the worst case",
}
# A point that gains cover may lose it again in the worst loss.
CHANGE_OF_COVER = (
    "if(mx_change = 'loses_cover' OR (mx_change = 'gains_cover' AND mx_status = 'covered'), "
    "mx_change, mx_status)"
)


def has_only_assets(layer: QgsVectorLayer) -> bool:
    return bool(layer.uniqueValues(layer.fields().indexOf("mx_kind")) == {"asset"})


def symbol_for(layer: QgsVectorLayer, status: str) -> QgsSymbol:
    is_range = status in RANGE_LOOKS
    colour, size = (RANGE_LOOKS | POINT_LOOKS)[status]
    shape, scale = MARKERS.get(status, ("circle", 1))
    if has_only_assets(layer):
        colour, size, shape = ASSET_COLOUR if status == "remaining" else colour, size + 0.6, "square"
    if layer.geometryType() == QgsWkbTypes.PointGeometry:
        size = scale * (2 + 2 * size if is_range else size)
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


def categorised(
    layer: QgsVectorLayer, expression: str, present: Collection[str], labels: dict[str, str]
) -> QgsCategorizedSymbolRenderer:
    categories = []
    for turn, status in enumerate(POINT_LOOKS | RANGE_LOOKS):
        if status in present:
            symbol = symbol_for(layer, status)
            symbol.symbolLayer(0).setRenderingPass(turn)
            label = labels.get(status, status.replace("_", " ").capitalize())
            categories.append(QgsRendererCategory(status, symbol, label))
    renderer = QgsCategorizedSymbolRenderer(expression, categories[::-1])
    renderer.setUsingSymbolLevels(True)
    return renderer


def by_status(layer: QgsVectorLayer, labels: dict[str, str] = LABELS) -> QgsCategorizedSymbolRenderer:
    return categorised(layer, "mx_status", layer.uniqueValues(layer.fields().indexOf("mx_status")), labels)


def by_change_of_network(layer: QgsVectorLayer) -> QgsCategorizedSymbolRenderer:
    return by_status(layer, SITE_LABELS)


def by_change_of_cover(layer: QgsVectorLayer) -> QgsCategorizedSymbolRenderer:
    values, _ = QgsVectorLayerUtils.getValues(layer, CHANGE_OF_COVER)
    return categorised(layer, CHANGE_OF_COVER, set(values), LABELS)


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
    settings.fieldName = (
        "if(mx_status IN ('removed', 'failed_with', 'protected', 'built', 'opened', 'closed'), mx_id, NULL)"
    )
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
    def __init__(self, renderer_for: Callable[[QgsVectorLayer], QgsFeatureRenderer]) -> None:
        super().__init__()
        self.renderer_for = renderer_for

    def apply(self, layer: QgsVectorLayer) -> None:
        if layer.isValid() and layer.isSpatial():
            layer.setRenderer(self.renderer_for(layer))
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
