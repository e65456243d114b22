#include "formats/kml.hpp"

#include <gtest/gtest.h>

#include "formats/shapes.hpp"

namespace maxexposure::test {
namespace {

Table kml_table(const std::string& body, const std::string& folder = "") {
  Notes notes;
  return read_kml("<kml>" + body + "</kml>", "a.kml", {.name = folder, .option = "--layer"}, notes);
}

TEST(Kml, KeepsEachHoleAndNamesABadCorner) {
  const Table table = kml_table(R"(<Placemark><Polygon>
    <innerBoundaryIs>
      <LinearRing><coordinates>1,1 2,1 1,2 1,1</coordinates></LinearRing>
      <LinearRing><coordinates>3,3 4,3 3,4 3,3</coordinates></LinearRing>
    </innerBoundaryIs>
    <outerBoundaryIs><LinearRing><coordinates>0,0,5 +9, 0 0 ,9 0,0</coordinates></LinearRing></outerBoundaryIs>
    </Polygon></Placemark>
    <Placemark><Point><coordinates>1;2</coordinates></Point></Placemark>)");
  EXPECT_EQ(shapes_of(table), (Lines{"(0 0,9 0,0 9,0 0) hole (1 1,2 1,1 2,1 1) hole (3 3,4 3,3 4,3 3)",
                                     R"("1;2" is not a longitude and a latitude, with perhaps a height)"}));
}

TEST(Kml, HasNumbersOnlyWhereASchemaSaysSo) {
  const Table table = kml_table(R"(<Schema><SimpleField name="pop" type="int"/></Schema>
    <Placemark><ExtendedData><SchemaData>
      <SimpleData name="pop">007</SimpleData><SimpleData name="code">007</SimpleData>
    </SchemaData></ExtendedData></Placemark>)");
  EXPECT_EQ(lines_of(table), (Lines{"pop|code", "7|007"}));
  EXPECT_EQ(table.fields[0].type, FieldType::integer);
}

TEST(Kml, ReadsAllFoldersOrTheChosenOne) {
  const std::string body = R"(<Folder><name>East</name><Placemark><name>a</name></Placemark></Folder>
    <Folder><name>West</name><Placemark><description>b</description></Placemark></Folder>)";
  EXPECT_EQ(lines_of(kml_table(body)), (Lines{"Name|kml_folder|description", "a|East|", "|West|b"}));
  EXPECT_EQ(lines_of(kml_table(body, "west")), (Lines{"description", "b"}));
}

}  // namespace
}  // namespace maxexposure::test
