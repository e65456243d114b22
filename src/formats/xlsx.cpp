// A workbook of ECMA-376: a zip file with XML for its sheets, their texts and their styles.
#include <algorithm>
#include <charconv>
#include <utility>

#include <fmt/core.h>

#include "formats/archive.hpp"
#include "formats/sheet.hpp"
#include "formats/workbook.hpp"
#include "formats/xml.hpp"
#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"
#include "support/limits.hpp"
#include "text/encoding.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

constexpr std::string_view kPackageRelations = "_rels/.rels";
constexpr std::string_view kUsualMainPart = "xl/workbook.xml";

std::optional<std::uint32_t> whole_in(std::string_view text, int base = 10) {
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

bool is_true(std::string_view text) { return text == "1" || text == "true"; }

/// What XML cannot hold is written as _x000D_.
std::string unescaped(std::string text) {
  for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
    const auto code =
        at + 6 < text.size() && text[at + 6] == '_' ? whole_in(text.substr(at + 2, 4), 16) : std::nullopt;
    if (code) text.replace(at, 7, utf8_of(std::u16string(1, static_cast<char16_t>(*code))));
  }
  return text;
}

/// All its runs, without the phonetic ones.
std::string rich_text(const XmlElement& item) {
  std::string text;
  for (const XmlElement& child : item.children) {
    if (child.name == "t") text += child.text;
    if (child.name == "r") text += child["t"].text;
  }
  return unescaped(std::move(text));
}

struct Address {
  std::size_t row;
  std::size_t column;
};

class XlsxReader {
 public:
  XlsxReader(Archive& archive, const std::string& name) : archive_(archive), name_(name) {
    const std::string main = main_part();
    const XmlElement book = ending_of(main) == ".bin" || !archive.has(main) ? XmlElement() : read_part(main);
    if (book.name != "workbook") {
      throw InputError(fmt::format(
          "{}: this document is no xlsx workbook, or lacks its main part; save its table as xlsx or CSV",
          name));
    }
    styles_.counts_from_1904 = is_true(book["workbookPr"].attribute("date1904"));
    is_uncalculated_ = is_true(book["calcPr"].attribute("fullCalcOnLoad"));
    std::map<std::string, std::string, std::less<>> parts;
    const XmlElement relations =
        read_part(archive.resolve(main, fmt::format("_rels/{}.rels", as_path(main).filename().string())));
    for (const XmlElement& relation : relations.children) {
      const std::string part = archive.resolve(main, relation.attribute("Target"));
      const std::string_view type = relation.attribute("Type");
      if (type.ends_with("/worksheet")) parts.emplace(relation.attribute("Id"), part);
      if (type.ends_with("/sharedStrings") && archive.has(part)) read_texts(part);
      if (type.ends_with("/styles") && archive.has(part)) read_styles(part);
    }
    for (const XmlElement& sheet : book["sheets"].children) {
      const auto part = parts.find(sheet.attribute("id"));
      if (part == parts.end()) continue;  // A chart.
      names.push_back(unescaped(std::string(sheet.attribute("name"))));
      sheet_parts_.push_back(part->second);
    }
  }

  std::vector<std::string> names;

  Sheet read_sheet(std::size_t number) {
    Sheet sheet;
    Address next{};
    read_part(sheet_parts_[number], [&](const XmlElement& element, std::span<const XmlElement> parents) {
      if (element.name == "c" && !parents.empty() && parents.back().name == "row") {
        next.row = whole_in(parents.back().attribute("r")).value_or(next.row + 1) - 1;
        if (const std::string_view address = element.attribute("r"); !address.empty())
          next = address_in(address);
        if (next.column >= kMostColumns)
          throw LimitError(fmt::format("{}: more than {}", name_, counted(kMostColumns, "column")));
        sheet.set(next.row, next.column++, cell_of(element));
      } else if (element.name == "row") {
        next = {.row = whole_in(element.attribute("r")).value_or(next.row + 1), .column = 0};
      } else if (const std::string_view span = element.attribute("ref"); element.name == "mergeCell") {
        const Address first = address_in(span.substr(0, span.find(':')));
        const Address last = address_in(span.substr(span.find(':') + 1));
        sheet.merge({.first_row = first.row,
                     .last_row = last.row,
                     .first_column = first.column,
                     .last_column = last.column});
      } else {
        return false;
      }
      return true;
    });
    return sheet;
  }

 private:
  XmlElement read_part(const std::string& part, const TakeElement& take = nullptr) {
    return read_xml(archive_.read(part), fmt::format("{} ({})", name_, printable(part)), take);
  }

  /// The package's own relations say where it is.
  std::string main_part() {
    const std::string part = archive_.resolve("", kPackageRelations);
    const XmlElement relations = archive_.has(part) ? read_part(part) : XmlElement();
    for (const XmlElement& relation : relations.children) {
      if (relation.attribute("Type").ends_with("/officeDocument"))
        return archive_.resolve("", relation.attribute("Target"));
    }
    return archive_.resolve("", kUsualMainPart);
  }

  void read_texts(const std::string& part) {
    read_part(part, [&](const XmlElement& element, std::span<const XmlElement> /*parents*/) {
      if (element.name == "si") texts_.push_back(rich_text(element));
      return element.name == "si";
    });
  }

  void read_styles(const std::string& part) {
    const XmlElement root = read_part(part);
    const auto id_of = [](const XmlElement& one) {
      return static_cast<int>(whole_in(one.attribute("numFmtId")).value_or(0));
    };
    for (const XmlElement& format : root["numFmts"].children)
      styles_.add_format(id_of(format), format.attribute("formatCode"));
    for (const XmlElement& style : root["cellXfs"].children) styles_.add_style(id_of(style));
  }

  /// Such as "B7".
  [[nodiscard]] Address address_in(std::string_view text) const {
    const std::string_view letters = text.substr(0, text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    const std::optional<std::uint32_t> row = whole_in(text.substr(letters.size()));
    if (letters.empty() || letters.size() > 4 || !row || *row == 0)
      throw InputError(fmt::format("{}: it is damaged, as {} is no cell", name_, in_quotes(text)));
    std::size_t column = 0;
    for (const char letter : letters) column = 26 * column + (letter - 'A' + 1);
    return {.row = *row - 1, .column = column - 1};
  }

  /// Valid until the next call.
  Cell cell_of(const XmlElement& cell) {
    const std::string_view type = cell.attribute("t");
    const XmlElement& stored = cell["v"];
    const std::string_view value = trimmed(stored.text);
    // A program that does not calculate stores nothing, or 0, and asks the spreadsheet to do so.
    const bool is_blank = type == "str" ? !stored.exists() : value.empty() && !cell["is"].exists();
    if (cell["f"].exists() && (is_blank || (is_uncalculated_ && value == "0")))
      return Cell::of_unknown(kNoStoredValue);
    if (type == "inlineStr") return Cell::of_text(text_ = rich_text(cell["is"]));
    if (value.empty()) return {};
    if (type == "s") {
      const std::size_t number = whole_in(value).value_or(texts_.size());
      if (number >= texts_.size())
        throw InputError(fmt::format("{}: it is damaged, as a cell's text is missing", name_));
      return Cell::of_text(texts_[number]);
    }
    if (type == "b") return Cell::of_integer(is_true(value) ? 1 : 0);
    const std::optional<double> number =
        type.empty() || type == "n" ? parse_plain_number(value) : std::nullopt;
    if (number) return styles_.cell_of(*number, whole_in(cell.attribute("s")).value_or(0));
    return Cell::of_text(text_ = unescaped(std::string(value)));
  }

  Archive& archive_;
  const std::string& name_;
  std::vector<std::string> sheet_parts_;
  std::vector<std::string> texts_;
  Styles styles_;
  bool is_uncalculated_;
  std::string text_;
};

}  // namespace

bool is_office_document(const Archive& archive) {
  return archive.has(archive.resolve("", kPackageRelations)) ||
         archive.has(archive.resolve("", kUsualMainPart)) ||
         (archive.has("mimetype") && archive.has("content.xml"));  // OpenDocument.
}

Table read_xlsx(Archive& archive, const std::string& name, const FormatOptions& options, Notes& notes) {
  XlsxReader reader(archive, name);
  return choose_sheet(
      reader.names, [&](std::size_t i) { return reader.read_sheet(i); }, name, options, notes);
}

}  // namespace maxexposure
