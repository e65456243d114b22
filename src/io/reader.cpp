#include "io/reader.hpp"

#include <set>

#include <fmt/core.h>

#include "io/columns.hpp"
#include "io/encoding.hpp"
#include "io/file.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

std::optional<DecimalMark> parse_mark(const std::string& text) {
  if (text.empty()) return std::nullopt;
  if (text == "point" || text == ".") return DecimalMark::point;
  if (text == "comma" || text == ",") return DecimalMark::comma;
  throw UsageError(fmt::format("--decimal {}: give point or comma", in_quotes(text)));
}

}  // namespace

Reader::Reader(const InputOptions& options, Notes& notes)
    : options_(options),
      notes_(notes),
      number_options_{.mark = parse_mark(options.decimal), .threads = options.threads} {}

Table Reader::table(const std::string& path) const {
  std::set<std::string> keys = {"id", "name"};
  for (const std::string& name :
       {options_.point_id, options_.range_id, options_.weight, options_.radius_column}) {
    keys.insert(key_of(name));
  }
  for (const std::string& name : split_list(options_.point_xy + ',' + options_.range_xy))
    keys.insert(key_of(name));
  keys.erase("");
  return {display_name(path), read_text(path, options_.encoding, options_.threads, notes_),
          [&](const std::string& key) { return keys.contains(key) || fits_any(key); }, options_.threads,
          notes_};
}

void Reader::numbers(const Table& table, std::span<const NumberColumn> columns,
                     const TakeNumbers& take) const {
  read_numbers(table, columns, number_options_, notes_, take);
}

std::vector<std::vector<double>> Reader::numbers(const Table& table,
                                                 std::span<const NumberColumn> columns) const {
  std::vector all(columns.size(), std::vector<double>(table.row_count()));
  numbers(table, columns, [&](std::size_t first, std::span<const double> values) {
    for (std::size_t i = 0; i < values.size(); ++i) all[i % all.size()][first + i / all.size()] = values[i];
  });
  return all;
}

std::optional<Column> Reader::find_weights(const Table& table) const {
  if (options_.unweighted) return std::nullopt;
  return options_.weight.empty() ? find_column(table, Role::weight, "--weight")
                                 : find_column(table, options_.weight);
}

std::optional<Column> Reader::weights_of(const Table& table) const {
  if (!options_.weight.empty()) return chosen_column(table, options_.weight, "--weight");
  const std::optional<Column> found = find_weights(table);
  if (found || options_.unweighted) return found;
  for (const std::string& name : table.columns()) {
    const std::string key = key_of(name);
    const auto has = [&](std::string_view part) { return key.find(part) != std::string::npos; };
    if (has("pop") || has("weight") || has("people") || has("inhabitants") || has("residents")) {
      notes_.push_back(
          fmt::format("{}: each point weighs 1; did you mean --weight {}?", table.name(), in_quotes(name)));
      break;
    }
  }
  return std::nullopt;
}

}  // namespace maxexposure
