// A workbook of Excel 97 to 2003, in the records of BIFF8 [MS-XLS].
//
// FreeXL, which GDAL reads these with, gives the cell of a formula as empty, and so as out of reach.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

#include "formats/compound_file.hpp"
#include "formats/sheet.hpp"
#include "formats/workbook.hpp"
#include "text/bytes.hpp"
#include "text/encoding.hpp"

namespace maxexposure {
namespace {

enum class BiffType : std::uint16_t {
  formula = 0x0006,
  end = 0x000A,
  date_1904 = 0x0022,
  password = 0x002F,
  continued = 0x003C,
  sheet_entry = 0x0085,
  packed_numbers = 0x00BD,
  rich_label = 0x00D6,
  style = 0x00E0,
  merged_cells = 0x00E5,
  texts = 0x00FC,
  shared_label = 0x00FD,
  number = 0x0203,
  label = 0x0204,
  flag_or_error = 0x0205,
  formula_text = 0x0207,
  packed_number = 0x027E,
  format = 0x041E,
  start = 0x0809,
};

/// One record, with those that continue it.
class BiffRecord {
 public:
  explicit BiffRecord(ByteReader& stream) : type(static_cast<BiffType>(stream.next<std::uint16_t>())) {
    pieces_.emplace_back(stream.take(stream.next<std::uint16_t>()));
    while (stream.left() >= 4 &&
           static_cast<BiffType>(ByteReader(stream).next<std::uint16_t>()) == BiffType::continued) {
      stream.take(2);
      pieces_.emplace_back(stream.take(stream.next<std::uint16_t>()));
    }
  }

  BiffType type;

  [[nodiscard]] std::size_t left() const { return pieces_[at_].left(); }
  [[nodiscard]] bool is_spent() const { return left() == 0 && at_ + 1 == pieces_.size(); }

  template <class Number = std::uint16_t>
  Number next() {
    if (left() == 0) advance();
    return pieces_[at_].next<Number>();
  }

  void skip(std::size_t count) {
    for (; count > left(); advance()) count -= left();
    pieces_[at_].take(count);
  }

  /// Each piece says anew whether its letters take one byte or two.
  std::string text(std::size_t length) {
    auto flags = next<std::uint8_t>();
    const std::size_t runs = (flags & 8U) != 0 ? next() : 0;
    const std::size_t phonetics = (flags & 4U) != 0 ? next<std::uint32_t>() : 0;
    std::u16string letters;
    while (letters.size() < length) {
      if (left() == 0) flags = next<std::uint8_t>();
      letters += (flags & 1U) != 0 ? next<char16_t>() : next<std::uint8_t>();
    }
    skip(4 * runs + phonetics);
    return utf8_of(letters);
  }

 private:
  void advance() {
    if (at_ + 1 == pieces_.size()) throw InputError("it is damaged or cut short");
    ++at_;
  }

  std::vector<ByteReader> pieces_;
  std::size_t at_ = 0;
};

/// A whole number or the top of a double, perhaps in hundredths.
double unpacked_number(std::uint32_t bits) {
  const double value = (bits & 2U) != 0 ? std::bit_cast<std::int32_t>(bits) >> 2
                                        : std::bit_cast<double>(std::uint64_t{bits & ~3U} << 32U);
  return (bits & 1U) != 0 ? value / 100 : value;
}

Cell flag_or_error(unsigned value, bool is_error) {
  constexpr auto kErrors = std::to_array<std::pair<unsigned, std::string_view>>({{0x00, "#NULL!"},
                                                                                 {0x07, "#DIV/0!"},
                                                                                 {0x0F, "#VALUE!"},
                                                                                 {0x17, "#REF!"},
                                                                                 {0x1D, "#NAME?"},
                                                                                 {0x24, "#NUM!"},
                                                                                 {0x2A, "#N/A"}});
  if (!is_error) return Cell::of_integer(value);
  const auto* const known = std::ranges::find(kErrors, value, &std::pair<unsigned, std::string_view>::first);
  return Cell::of_text(known == kErrors.end() ? "#ERROR!" : known->second);
}

/// Some programs give it the name that it had before Excel 97.
std::string workbook_stream(std::string_view bytes) {
  std::optional<std::string> stream = compound_stream(bytes, "Workbook");
  return stream ? std::move(*stream) : compound_stream(bytes, "Book").value_or("");
}

class XlsReader {
 public:
  explicit XlsReader(std::string_view bytes) : stream_(workbook_stream(bytes)) {
    constexpr std::uint16_t kBiff8 = 0x0600;
    if (stream_.empty() || number_at<std::uint16_t>(stream_, 4) != kBiff8)
      throw InputError(
          "this is a locked workbook, one from before Excel 97, or no workbook; save it as xlsx or CSV");
    ByteReader stream(stream_);
    for (BiffRecord record(stream); record.type != BiffType::end; record = BiffRecord(stream))
      add_global(record);
  }

  std::vector<std::string> names;

  Sheet read_sheet(std::size_t number) {
    ByteReader stream(stream_);
    stream.take(starts_[number]);
    Sheet sheet;
    // A chart within a sheet has a start and an end of its own.
    for (int depth = 0; true;) {
      BiffRecord record(stream);
      if (record.type == BiffType::start) ++depth;
      if (record.type == BiffType::end) --depth;
      if (depth <= 0) return sheet;
      if (depth == 1) add_cells(record, sheet);
    }
  }

 private:
  void add_global(BiffRecord& record) {
    if (record.type == BiffType::password)
      throw InputError("the workbook is locked; save it without a password");
    if (record.type == BiffType::date_1904) styles_.counts_from_1904 = record.next() != 0;
    if (record.type == BiffType::format) {
      const int id = record.next();
      styles_.add_format(id, record.text(record.next()));
    } else if (record.type == BiffType::style) {
      record.skip(2);
      styles_.add_style(record.next());
    } else if (record.type == BiffType::texts) {
      record.skip(4);
      // Some programs count each use of a text, and Excel lets that pass.
      for (auto left = record.next<std::uint32_t>(); left > 0 && !record.is_spent(); --left)
        texts_.push_back(record.text(record.next()));
    } else if (record.type == BiffType::sheet_entry) {
      const auto start = record.next<std::uint32_t>();
      if (record.next() >> 8U != 0) return;  // A chart, or macros.
      starts_.push_back(start);
      names.push_back(record.text(record.next<std::uint8_t>()));
    }
  }

  void add_cells(BiffRecord& record, Sheet& sheet) {
    using enum BiffType;
    if (record.type == formula_text) sheet.set(row_, column_, Cell::of_text(record.text(record.next())));
    for (std::size_t left = record.type == merged_cells ? record.next() : 0; left > 0; --left) {
      sheet.merge({.first_row = record.next(),
                   .last_row = record.next(),
                   .first_column = record.next(),
                   .last_column = record.next()});
    }
    constexpr std::array kCells = {formula, packed_numbers, rich_label,    shared_label,
                                   number,  label,          flag_or_error, packed_number};
    if (std::ranges::count(kCells, record.type) == 0) return;
    row_ = record.next();
    column_ = record.next();
    sheet.set(row_, column_, cell_of(record));
    while (record.type == packed_numbers && record.left() > 2) sheet.set(row_, ++column_, cell_of(record));
  }

  /// Valid until the next call.
  Cell cell_of(BiffRecord& record) {
    const std::size_t style = record.next();
    switch (record.type) {
      case BiffType::number:
        return styles_.cell_of(record.next<double>(), style);
      case BiffType::packed_number:
      case BiffType::packed_numbers:
        return styles_.cell_of(unpacked_number(record.next<std::uint32_t>()), style);
      case BiffType::shared_label:
        if (const auto number = record.next<std::uint32_t>(); number < texts_.size())
          return Cell::of_text(texts_[number]);
        throw InputError("it is damaged, as a cell's text is missing");
      case BiffType::flag_or_error: {
        const auto value = record.next<std::uint8_t>();
        return flag_or_error(value, record.next<std::uint8_t>() != 0);
      }
      case BiffType::formula:
        return formula_value(record, style);
      default:
        return Cell::of_text(text_ = record.text(record.next()));
    }
  }

  Cell formula_value(BiffRecord& record, std::size_t style) {
    const auto bits = record.next<std::uint64_t>();
    if (bits >> 48U != 0xFFFF) return styles_.cell_of(std::bit_cast<double>(bits), style);
    const std::uint64_t kind = bits & 0xFFU;
    if (kind == 1 || kind == 2) return flag_or_error(bits >> 16U & 0xFFU, kind == 2);
    // A text is in a record that follows. A program that does not calculate stores the empty text, so that
    // cannot be trusted.
    return Cell::of_unknown(
        kind == 0 ? kNoStoredValue
                  : "the formula has no stored value, or an empty one; save the workbook as xlsx");
  }

  std::string stream_;
  std::vector<std::size_t> starts_;
  std::vector<std::string> texts_;
  Styles styles_;
  std::size_t row_ = 0;  // Of the last cell.
  std::size_t column_ = 0;
  std::string text_;
};

template <class Work>
auto naming(const std::string& name, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

}  // namespace

Table read_xls(std::string_view bytes, const std::string& name, const FormatOptions& options, Notes& notes) {
  XlsReader reader = naming(name, [&] { return XlsReader(bytes); });
  const auto read = [&](std::size_t i) { return naming(name, [&] { return reader.read_sheet(i); }); };
  return choose_sheet(reader.names, read, name, options, notes);
}

}  // namespace maxexposure
