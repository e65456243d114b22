#include "formats/xml.hpp"

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

TEST(Xml, DropsPrefixesAndWhatIsTaken) {
  std::string taken;
  const XmlElement root =
      read_xml(R"(<n:a n:key="1 &amp; 2">x<b>y</b><c><![CDATA[<z>]]></c>&#246;</n:a>)", "a.xml",
               [&](const XmlElement& element, std::span<const XmlElement> parents) {
                 if (element.name == "b") taken = parents.back().name + element.text;
                 return element.name == "b";
               });
  EXPECT_EQ(root.attribute("key"), "1 & 2");
  EXPECT_EQ(root.text, "xö");
  EXPECT_EQ(root["c"].text, "<z>");
  EXPECT_FALSE(root["b"].exists());
  EXPECT_EQ(taken, "ay");
}

TEST(Xml, RefusesDamageEntitiesAndDepth) {
  EXPECT_EQ(message_of<InputError>([] { read_xml("<a>\n</b>", "a.xml"); }),
            "a.xml: line 2: the XML is damaged or cut short: mismatched tag");
  EXPECT_EQ(message_of<InputError>([] { read_xml(R"(<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>)", "a.xml"); }),
            "a.xml: line 1: definitions in a DOCTYPE are not read");
  std::string deep;
  for (int depth = 0; depth <= 200; ++depth) deep += "<a>";
  EXPECT_EQ(message_of<LimitError>([&] { read_xml(deep, "a.xml"); }),
            "a.xml: line 1: nested more than 200 deep");
}

}  // namespace
}  // namespace maxexposure::test
