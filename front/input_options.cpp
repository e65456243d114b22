#include "input_options.hpp"

#include <array>

namespace maxexposure::front {
namespace {

using O = InputOptions;

constexpr std::string_view kFiles = "Input (a file may be - for standard input)";
constexpr std::string_view kRows = "Rows, and second tables";
constexpr std::string_view kColumns = "Columns (found by name unless given)";
constexpr std::string_view kSystems = "Coordinate systems (such as EPSG:27700; lon and lat are WGS84)";
constexpr std::string_view kShapes =
    "Shapes (else polygons, or columns: radius, or wkt, or xmin, ymin, xmax, ymax)";

constexpr std::string_view kWords =
    "Words for the summary and the report (a plural, or as in child/children)";

constexpr auto kOptions = std::to_array<InputOption>({
    {"points", &O::points, "", kFiles, "The people or assets: a table, a GIS layer or a raster"},
    {"ranges", &O::ranges, "", kFiles,
     "The facilities that cover them: a table, a GIS layer, or a folder with a file for each"},
    {"pairs", &O::pairs, "FILE", kFiles, "A table with a row for each point and range that covers it"},
    {"matrix", &O::matrix, "FILE", kFiles,
     "Distances, with a row for each point and a column for each range"},
    {"hypergraph", &O::hypergraph, "FILE", kFiles, "hMETIS file: a vertex is a range, a hyperedge a point"},
    {"point_layer", &O::point_layer, "NAME", kFiles, "The layer or sheet of POINTS, if it has several"},
    {"range_layer", &O::range_layer, "NAME", kFiles, "The layer or sheet of RANGES, --pairs or --matrix"},
    {"skip_invalid", &O::skip_invalid, "", kFiles, "Leave out bad rows, and say what they weigh"},
    {"encoding", &O::encoding, "NAME", kFiles, "Such as windows-1250, where it is not found"},
    {"decimal", &O::decimal, "point|comma", kFiles, "The decimal mark, where the values leave it open"},
    {"point_where", &O::point_where, "TEST", kRows,
     "Keep the points that pass, as in state=NY; may be repeated"},
    {"range_where", &O::range_where, "TEST", kRows,
     "Keep the ranges or pairs that pass, as in status!=closed or minutes=15"},
    {"point_table", &O::point_table, "FILE", kRows, "More columns for the points, such as census counts"},
    {"point_join", &O::point_join, "A[=B]", kRows, "Its key: column A of the points, and B of the table"},
    {"point_table_layer", &O::point_table_layer, "NAME", kRows, "Its sheet or layer, if it has several"},
    {"range_table", &O::range_table, "FILE", kRows, "More columns for the ranges, such as costs"},
    {"range_join", &O::range_join, "A[=B]", kRows, "Its key: column A of the ranges, and B of the table"},
    {"range_table_layer", &O::range_table_layer, "NAME", kRows, "Its sheet or layer, if it has several"},
    {"point_xy", &O::point_xy, "X,Y", kColumns, "A point's place: lon,lat or x,y, or x alone"},
    {"range_xy", &O::range_xy, "X,Y", kColumns, "A range's place"},
    {"point_geometry", &O::point_geometry, "COL", kColumns, "A point's geometry, where there are several"},
    {"range_geometry", &O::range_geometry, "COL", kColumns, "A range's geometry"},
    {"weight", &O::weight, "COL", kColumns, "A point's weight: weight, population, pop or demand; or a band"},
    {"unweighted", &O::unweighted, "", kColumns, "Count each point as 1"},
    {"point_id", &O::point_id, "COL", kColumns, "A point's id"},
    {"range_id", &O::range_id, "COL", kColumns, "A range's id: id, name, or else unique text"},
    {"group_by", &O::group_by, "COL[,COL]", kColumns,
     "Rows with the same values are one range, and fail together"},
    {"distance", &O::distance, "COL", kColumns, "The distance or time in --pairs"},
    {"within", &O::within, "X", kColumns,
     "The greatest distance that covers, in the table's unit; or as in 9min"},
    {"crs", &O::crs, "NAME", kSystems,
     "The system of files that state none; or planar, to take the numbers as they are"},
    {"point_crs", &O::point_crs, "NAME", kSystems, "The system of POINTS, whatever it states"},
    {"range_crs", &O::range_crs, "NAME", kSystems, "The system of RANGES, whatever it states"},
    {"radius", &O::radius, "LENGTH", kShapes,
     "The radius of every range; on Earth with m, km, mi, nmi or ft"},
    {"radius_column", &O::radius_column, "COL", kShapes, "Each range's radius"},
    {"unit", &O::unit, "UNIT", kShapes, "The unit of the radius column: m, unless its name ends in a unit"},
    {"size", &O::size, "W,H", kShapes, "Rectangles of this size, centred on each place"},
    {"azimuth", &O::azimuth, "COL", kShapes, "Sectors around this bearing, in degrees clockwise from north"},
    {"beamwidth", &O::beamwidth, "COL|DEGREES", kShapes, "The whole angle of a sector; 360 is the disk"},
    {"range_noun", &O::range_noun, "WORD", kWords, "What the ranges are, such as masts"},
    {"weight_noun", &O::weight_noun, "WORD", kWords, "What the weights count, such as people"},
    {"cost", &O::cost, "COL", "", "The cost of removing each range (1 each)"},
});

}  // namespace

std::span<const InputOption> input_options() { return kOptions; }

}  // namespace maxexposure::front
