#include "formats/kml.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/archive.hpp"
#include "formats/balloon.hpp"
#include "formats/feature_table.hpp"
#include "formats/xml.hpp"
#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"
#include "support/limits.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

std::string_view stripped(std::string_view text) {
  text = without_leading_space(text);
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// Corners are between spaces, and their numbers between commas, which may have spaces beside them too.
/// Throws an InputError that holds just the cause.
Ring corners_in(const XmlElement& geometry) {
  Ring corners;
  for (std::string_view text = stripped(geometry["coordinates"].text); !text.empty();) {
    const std::string_view start = text;
    std::vector<double> numbers;
    for (bool has_more = true; has_more && !text.empty();) {
      const std::string_view word = text.substr(0, text.find_first_of(", \t\r\n"));
      numbers.push_back(
          parse_plain_number(word.substr(word.starts_with('+') ? 1 : 0)).value_or(std::nan("")));
      text = without_leading_space(text.substr(word.size()));
      has_more = text.starts_with(',');
      if (has_more) text = without_leading_space(text.substr(1));
    }
    if (numbers.size() < 2 || numbers.size() > 3 || std::isnan(numbers[0] + numbers[1])) {
      throw InputError(fmt::format("{} is not a longitude and a latitude, with perhaps a height",
                                   in_quotes(stripped(start.substr(0, start.size() - text.size())))));
    }
    corners.push_back({.x = numbers[0], .y = numbers[1]});
  }
  return corners;
}

std::vector<Ring> rings_in(const XmlElement& polygon) {
  std::vector<Ring> rings;
  for (const std::string_view side : {"outerBoundaryIs", "innerBoundaryIs"}) {
    for (const XmlElement& boundary : polygon.children) {
      for (const XmlElement& ring : boundary.children) {
        if (boundary.name == side && ring.name == "LinearRing") rings.push_back(corners_in(ring));
      }
    }
    if (rings.empty() || rings[0].empty()) throw InputError("a polygon has no outer boundary");
  }
  return rings;
}

void collect_kml(const XmlElement& parent, int depth, Pieces& pieces) {
  if (depth > kMostNesting)
    throw LimitError(fmt::format("a geometry is nested more than {} deep", kMostNesting));
  for (const XmlElement& element : parent.children) {
    if (element.name == "Point") {
      std::ranges::copy(corners_in(element), std::back_inserter(pieces.points));
    } else if (element.name == "LineString" || element.name == "LinearRing") {
      pieces.lines.push_back(corners_in(element));
    } else if (element.name == "Polygon") {
      pieces.add_polygon(rings_in(element));
    } else if (element.name.starts_with("Multi")) {
      collect_kml(element, depth + 1, pieces);
    }
  }
}

/// A description may hold its HTML as elements, in place of text.
std::string html_of(const XmlElement& element) {
  std::string html = element.text;
  for (const XmlElement& child : element.children)
    html += fmt::format("<{0}>{1}</{0}>", child.name, html_of(child));
  return html;
}

class KmlReader {
 public:
  explicit KmlReader(const std::string& name) : name_(name) {}

  /// Returns where its network links lead.
  std::vector<std::string> read(std::string_view text) {
    // The declaration may name the encoding that the text had. Its line stays, for the numbers in messages.
    text = without_leading_space(text);
    if (text.starts_with("<?xml ")) text.remove_prefix(std::min(text.find("?>"), text.size() - 2) + 2);
    constexpr std::size_t kOpening = 100'000;
    const std::string_view opening = text.substr(0, kOpening);
    if (opening.find("<kml") == std::string_view::npos &&
        opening.find("<Placemark") == std::string_view::npos) {
      throw InputError(fmt::format(
          "{}: this is XML or HTML, and not KML; save it as a GeoPackage, GeoJSON or CSV", name_));
    }
    std::vector<std::string> links;
    read_xml(text, name_, [&](const XmlElement& element, std::span<const XmlElement> parents) {
      // What a tour or a server would change is no feature of the document.
      if (is_listed(element.name, "Placemark NetworkLink") &&
          std::ranges::count(parents, "Update", &XmlElement::name) > 0)
        return true;
      if (element.name == "NetworkLink")
        links.emplace_back(stripped(element[element["Link"].exists() ? "Link" : "Url"]["href"].text));
      if (element.name == "SimpleField")
        is_number_[std::string(element.attribute("name"))] =
            is_listed(element.attribute("type"), "int uint short ushort float double");
      if (element.name != "Placemark") return element.name == "Style" || element.name == "StyleMap";
      add(element, parents.empty() ? "" : stripped(parents.back()["name"].text));
      return true;
    });
    return links;
  }

  /// Marks the columns that only descriptions have given.
  void mark_described(Table& table) const {
    for (Field& field : table.fields) {
      const auto found = surplus_of_numbers_.find(field.name);
      if (found == surplus_of_numbers_.end() || stated_.contains(field.name)) continue;
      field.is_described = true;
      field.is_prose = found->second < 0;
    }
  }

  FeatureTable features;
  std::vector<std::string> folders;
  std::vector<std::size_t> folder_of_row;

 private:
  [[nodiscard]] Shape shape_in(const XmlElement& placemark) const {
    try {
      Pieces pieces;
      collect_kml(placemark, 0, pieces);
      return pieces.take_shape();
    } catch (const InputError& error) {
      return error.what();
    } catch (const LimitError& error) {
      throw LimitError(fmt::format("{}: feature {}: {}", name_, features.size() + 1, error.what()));
    }
  }

  void set(std::string_view name, const XmlElement& value, bool may_be_number = false) {
    if (!value.exists()) return;
    const std::string_view text = stripped(value.text);
    const std::optional<double> number = may_be_number ? parse_plain_number(text) : std::nullopt;
    const bool is_whole =
        number && std::abs(*number) < 0x1p53 && text.find_first_of(".eE") == std::string_view::npos;
    Cell cell = Cell::of_text(text);
    if (number)
      cell = is_whole ? Cell::of_integer(static_cast<std::int64_t>(*number)) : Cell::of_real(*number);
    features.set(std::string(name), cell);
    stated_.emplace(name);
  }

  void set_from_balloon(const XmlElement& placemark) {
    for (const auto& [name, value] : fields_in_balloon(html_of(placemark["description"]))) {
      const std::string key = key_of(name);
      const bool is_taken = key == "description" || (key == "name" && placemark["name"].exists());
      if (is_taken) continue;
      features.set(name, Cell::of_text(value));
      if (!value.empty()) surplus_of_numbers_[name] += is_number(value) ? 1 : -1;
    }
  }

  void add(const XmlElement& placemark, std::string_view folder) {
    features.add(shape_in(placemark));
    set("Name", placemark["name"]);
    set("description", placemark["description"]);
    set("timestamp", placemark["TimeStamp"]["when"]);
    set("begin", placemark["TimeSpan"]["begin"]);
    set("end", placemark["TimeSpan"]["end"]);
    set("snippet", placemark[placemark["snippet"].exists() ? "snippet" : "Snippet"]);
    if (placemark["ExtendedData"].children.empty()) set_from_balloon(placemark);
    for (const XmlElement& data : placemark["ExtendedData"].children) {
      if (data.name == "Data") set(data.attribute("name"), data["value"]);
      for (const XmlElement& simple : data.children) {
        const std::string field(simple.attribute("name"));
        if (simple.name == "SimpleData") set(field, simple, is_number_[field]);
      }
    }
    const std::string own = folder.empty() ? as_path(name_).stem().string() : std::string(folder);
    features.set("kml_folder", Cell::of_text(own));
    const auto [found, is_new] = numbers_.try_emplace(own, folders.size());
    if (is_new) folders.push_back(own);
    folder_of_row.push_back(found->second);
  }

  const std::string& name_;
  std::set<std::string> stated_;                              // The fields that are no part of a description.
  std::map<std::string, std::ptrdiff_t> surplus_of_numbers_;  // Over other values, in those that are.
  std::map<std::string, bool> is_number_;                     // Of the fields that a schema declares.
  std::map<std::string, std::size_t> numbers_;                // Of the folders.
};

void report_links(const std::vector<std::string>& links, const KmlReader& reader, const std::string& name,
                  Notes& notes) {
  if (links.empty()) return;
  const std::string cause = fmt::format(
      "a NetworkLink is not followed, so what {} may hold is left out; save all places in one file",
      quoted_list(links, 3));
  if (reader.features.size() == 0)
    throw InputError(fmt::format("{}: there are no features: {}", name, cause));
  notes.push_back(fmt::format("{}: {}", name, cause));
}

/// The usual one, or else the first at the top level, or the first of all.
std::string root_among(const std::vector<std::string>& documents, const Archive& archive) {
  std::string usual = archive.resolve("", kUsualKmlRoot);
  if (archive.has(usual)) return usual;
  return *std::ranges::min_element(
      documents, {}, [](const std::string& path) { return path.find('/') != std::string::npos; });
}

Table chosen_folders(KmlReader& reader, const std::string& name, const LayerChoice& choice, Notes& notes) {
  const std::vector<std::size_t> chosen = choice.among(reader.folders, name, "folder");
  Table table = reader.features.finish(
      chosen.size() == 1 ? layer_name(name, reader.folders, chosen[0]) : name, wgs84());
  reader.mark_described(table);
  if (choice.name.empty() && chosen.size() > 1) {
    notes.push_back(fmt::format("{}: the folders {} are read together; {} chooses one", name,
                                quoted_list(reader.folders, kMostLayersListed), choice.option));
  }
  std::vector<char> is_chosen(table.row_count());
  for (std::size_t row = 0; row < is_chosen.size(); ++row)
    is_chosen[row] = std::ranges::binary_search(chosen, reader.folder_of_row[row]) ? 1 : 0;
  table.keep_rows(is_chosen);
  table.number_rows();

  // The fields of the other folders are not this one's.
  std::erase_if(table.fields, [&](const Field& field) {
    if (field.name == "kml_folder") return chosen.size() == 1;
    const Table::Part& part = table.parts()[0];
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      if (!part.store->cell(part.row_of(row), field.index, {}).is_missing()) return false;
    }
    return true;
  });
  return table;
}

}  // namespace

Table read_kml(std::string_view text, const std::string& name, const LayerChoice& choice, Notes& notes) {
  KmlReader reader(name);
  report_links(reader.read(text), reader, name, notes);
  return chosen_folders(reader, name, choice, notes);
}

Table read_kmz(const ZippedKml& zipped, const std::string& name, const LayerChoice& choice, Notes& notes) {
  std::vector<std::string> documents = zipped.archive.members();
  std::erase_if(documents, [](const std::string& member) { return ending_of(member) != ".kml"; });
  std::vector<std::string> queue =
      zipped.has_root ? std::vector{root_among(documents, zipped.archive)} : documents;
  std::set<std::string> reached(queue.begin(), queue.end());
  std::vector<std::string> dead_links;
  KmlReader reader(name);
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const std::string& link : reader.read(zipped.text_of(queue[i]))) {
      const std::string target = zipped.archive.resolve(queue[i], link);
      if (!zipped.archive.has(target) || ending_of(target) == ".kmz") {
        dead_links.push_back(link);
      } else if (reached.insert(target).second) {
        queue.push_back(target);
      }
    }
  }
  report_links(dead_links, reader, name, notes);
  if (!zipped.has_root && documents.size() > 1)
    notes.push_back(fmt::format("{}: the documents {} are read together", name,
                                quoted_list(documents, kMostLayersListed)));

  // A document of styles alone is no loss.
  std::erase_if(documents, [&](const std::string& member) {
    return reached.contains(member) || zipped.text_of(member).find("Placemark") == std::string::npos;
  });
  if (!documents.empty()) {
    const std::string cause =
        fmt::format("its main document {} does not link to {}, so those places are left out",
                    in_quotes(queue[0]), quoted_list(documents, kMostLayersListed));
    if (reader.features.size() == 0)
      throw InputError(fmt::format("{}: {}; unpack it, and give one", name, cause));
    notes.push_back(fmt::format("{}: {}", name, cause));
  }
  return chosen_folders(reader, name, choice, notes);
}

}  // namespace maxexposure
