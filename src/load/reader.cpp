#include "load/reader.hpp"

#include <set>

#include <fmt/core.h>

#include "formats/source.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"
#include "table/frame_sheet.hpp"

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
      number_options_{.mark = parse_mark(options.decimal),
                      .rows = {.threads = options.threads, .skip_invalid = options.skip_invalid}} {}

IsColumnName Reader::column_names(Side side) const {
  // A matrix has ids in its header, and in its rows too.
  if (side == Side::ranges && !options_.matrix.empty()) return [](const std::string&) { return false; };
  std::set<std::string> keys = {"id", "name"};
  for (const std::string& name : {options_.point_id, options_.range_id, options_.weight,
                                  options_.radius_column, options_.distance, options_.cost}) {
    keys.insert(key_of(name));
  }
  for (const std::string& name :
       split_list(options_.point_xy + ',' + options_.range_xy + ',' + options_.group_by))
    keys.insert(key_of(name));
  keys.erase("");
  return [keys](const std::string& key) { return keys.contains(key) || fits_any(key); };
}

Reader::File& Reader::open(Side side) {
  File& file = files_.at(static_cast<std::size_t>(side));
  if (file.table || file.raster) return file;
  const bool is_points = side == Side::points;
  const SourceOptions how{.layer = {.layer = is_points ? options_.point_layer : options_.range_layer,
                                    .option = is_points ? "--point-layer" : "--range-layer",
                                    .encoding = options_.encoding},
                          .raster = {.band = options_.weight, .skip_invalid = options_.skip_invalid},
                          .threads = options_.threads};
  // Only one of the three is given.
  const std::string path = is_points ? options_.points : options_.ranges + options_.pairs + options_.matrix;
  const auto frame = options_.frames.find(path);
  const bool is_frame = frame != options_.frames.end();
  if (is_frame && !how.layer.layer.empty())
    throw UsageError(fmt::format("{} has no layers; leave out {}", printable(path), how.layer.option));
  auto source =
      is_frame ? sheet_of(path, frame->second, options_.projector) : read_source(path, how, file_notes_);
  if (auto* const raster = std::get_if<Raster>(&source)) {
    file.raster = std::move(*raster);
    return file;
  }
  std::get<Sheet>(source).may_be_part = is_frame && is_points && !options_.ranges.empty();
  file.table = std::make_shared<Table>(std::get<Sheet>(std::move(source)), column_names(side),
                                       options_.threads, file_notes_);
  // Rows of the wrong length go first, all at once, as any later pass would stop at each.
  if (options_.skip_invalid && !is_frame)
    for_each_row(*file.table, row_options(), [](std::size_t, const Record&) {});
  return file;
}

const Table& Reader::table(Side side) {
  const File& file = open(side);
  if (!file.raster) return *file.table;
  throw InputError(
      fmt::format("{}: a raster can only be the POINTS before a file of RANGES", file.raster->name));
}

Raster* Reader::raster() {
  File& file = open(Side::points);
  return file.raster ? &*file.raster : nullptr;
}

std::shared_ptr<const Table> Reader::release(Side side) {
  const std::shared_ptr<const Table> table = std::move(files_.at(static_cast<std::size_t>(side)).table);
  return options_.keep_rows ? table : nullptr;
}

void Reader::leave_out(const BadRows& bad) {
  if (!options_.skip_invalid) {
    bad.table->fail(bad.table->describe(bad.faults.front()) +
                    (options_.row_pairs ? "" : " (--skip-invalid leaves bad rows out)"));
  }
  for (const File& file : files_) {
    if (file.table.get() == bad.table) file.table->leave_out(bad.faults);
  }
  notes_.clear();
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

std::vector<double> Reader::numbers(const Table& table, NumberColumn column) const {
  return std::move(numbers(table, std::span(&column, 1))[0]);
}

std::optional<Column> Reader::find_weights(const Table& table) const {
  if (options_.unweighted) return std::nullopt;
  if (!options_.weight.empty()) return find_column(table, options_.weight);
  const std::optional<Column> found = find_column(table, Role::weight, "--weight");
  // A travel table may have its points' ids under "demand".
  return found && key_of(table.columns()[*found]) == key_of(options_.point_id) ? std::nullopt : found;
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
