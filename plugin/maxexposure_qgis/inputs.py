"""The fields of a dialog for the inputs beside the people and the facilities."""

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterRasterLayer,
)

TABLES = [QgsProcessing.TypeVector]
LINES = [QgsProcessing.TypeVectorLine]
POLYGONS = [QgsProcessing.TypeVectorPolygon]


def road_parameters() -> list[QgsProcessingParameterDefinition]:
    extracts = "OpenStreetMap (*.osm.pbf *.pbf *.osm)"
    return [
        QgsProcessingParameterFeatureSource("ROADS", "Roads, for cover by road", LINES, optional=True),
        QgsProcessingParameterFile(
            "EXTRACT", "Or an extract of OpenStreetMap", optional=True, fileFilter=extracts
        ),
    ]


def cause_parameters() -> list[QgsProcessingParameterDefinition]:
    labels = {
        "DEPENDS": "What fails with what: a table with id and depends_on  [--depends]",
        "ASSETS": "The assets, such as substations, with their places or costs  [--assets]",
    }
    return [
        QgsProcessingParameterFeatureSource(name, label, TABLES, optional=True)
        for name, label in labels.items()
    ]


def hazard_parameters() -> list[QgsProcessingParameterDefinition]:
    return [
        QgsProcessingParameterFeatureSource("AREAS", "Hazard areas", POLYGONS, optional=True),
        QgsProcessingParameterRasterLayer(
            "DEPTHS", "Or a raster, with a test for --area-where", optional=True
        ),
    ]


def advanced_parameters() -> list[QgsProcessingParameterDefinition]:
    parameters = [
        QgsProcessingParameterFile(
            "SPEEDS", "The speeds of the extract's classes  [--speeds]", optional=True
        ),
        QgsProcessingParameterFeatureSource("DISTRICTS", "Districts  [--by-areas]", POLYGONS, optional=True),
        QgsProcessingParameterField(
            "DISTRICT_FIELD", "The name of each district", parentLayerParameterName="DISTRICTS", optional=True
        ),
    ]
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
    return parameters
