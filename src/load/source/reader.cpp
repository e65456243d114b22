#include "load/source/reader.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <set>

#include <fmt/core.h>

#include "formats/folder.hpp"
#include "gis/crs.hpp"
#include "load/source/left_out.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"
#include "table/frame_store.hpp"
#include "table/join.hpp"
#include "table/row_tests.hpp"

namespace maxexposure {
namespace {

std::optional<DecimalMark> parse_mark(const std::string& text) {
  if (text.empty()) return std::nullopt;
  if (text == "point" || text == ".") return DecimalMark::point;
  if (text == "comma" || text == ",") return DecimalMark::comma;
  throw UsageError(fmt::format("--decimal {}: give point or comma", in_quotes(text)));
}

std::vector<RowTest> tests_of(const SideOptions& side) {
  std::vector<RowTest> tests;
  tests.reserve(side.where.size());
  for (const std::string& text : side.where) tests.push_back(RowTest::parse(text, side.option("where")));
  return tests;
}

/// The second table's key, where the first has only ids: the chosen column, or one with the first id.
Column key_for_ids(const Table& ids, const Table& other, const SideOptions& side) {
  if (!side.join.empty()) return chosen_column(other, split_pair(side.join).second, side.option("join"));
  const std::string first = text_at(ids, 0, 0);
  for (Column column = 0; column < other.width(); ++column) {
    if (std::ranges::count(texts_of(other, column), first) > 0) return column;
  }
  fail_missing(other, fmt::format("column with the id {}", in_quotes(first)),
               "name the key with " + side.option("join"));
}

}  // namespace

Reader::Reader(const InputOptions& options, Dataset& dataset)
    : options_(options),
      dataset_(dataset),
      number_options_{.mark = parse_mark(options.decimal),
                      .rows = {.threads = options.threads, .skip_invalid = options.skip_invalid}} {}

IsColumnName Reader::column_names() const {
  std::set<std::string> keys = {"id", "name"};
  for (const std::string& name :
       {options_.weight, options_.radius_column, options_.distance, options_.cost, options_.azimuth})
    keys.insert(key_of(name));
  for (const Side side : {Side::points, Side::ranges}) {
    const SideOptions own = options_of(side, options_);
    const auto [first, second] = split_pair(own.join);
    for (const std::string& name : {own.id, own.geometry, first, second}) keys.insert(key_of(name));
    for (const std::string& name : split_list(own.xy + ',' + options_.group_by)) keys.insert(key_of(name));
    for (const RowTest& test : tests_of(own)) keys.insert(key_of(test.column));
  }
  keys.erase("");
  return [keys](const std::string& key) { return keys.contains(key) || fits_any(key); };
}

FormatOptions Reader::format_options() const {
  FormatOptions how;
  how.layer.encoding = options_.encoding;
  how.raster = {
      .band = options_.weight, .skip_invalid = options_.skip_invalid, .keeps_zeros = options_.unweighted};
  how.is_column_name = column_names();
  how.threads = options_.threads;
  how.is_kept = options_.keep_rows || !options_.matrix.empty();
  return how;
}

Contents Reader::read(const std::string& path, const FormatOptions& how, bool may_be_folder) const {
  const auto found = options_.frames.find(path);
  if (found == options_.frames.end())
    return may_be_folder && is_plain_folder(path) ? read_folder(path, how, notes())
                                                  : read_contents(path, how, notes());
  const std::string name = printable(path);
  const std::shared_ptr<const DataFrame>& frame = found->second;
  if (!frame) throw UsageError(fmt::format("{}: the data frame is null", name));
  how.layer.layer.refuse(name);
  Table table = table_of_frame(name, frame);
  if (table.row_count() == 0) table.fail("there are no rows");
  if (!frame->crs.empty()) table.origin.crs = crs_named(frame->crs, name + ':', options_.projector);
  return table;
}

// Rows of the wrong length go first, all at once, so that a mere look at a row cannot fail later.
void Reader::drop_broken_rows(Table& table) const {
  if (!options_.skip_invalid) return;
  for_each_row(table, row_options(), [](const Row&) {});
  table.drop_bad_rows();
}

Reader::File& Reader::open(Side side) {
  File& file = files_.at(static_cast<std::size_t>(side));
  if (file.table || file.raster) return file;
  const SideOptions own = options_of(side, options_);
  const bool is_points = side == Side::points;
  const bool is_matrix = !is_points && !options_.matrix.empty();
  FormatOptions how = format_options();
  how.layer.layer = {.name = own.layer, .option = own.option("layer")};
  how.layer.geometry = {.name = own.geometry, .option = own.option("geometry")};
  // A matrix has ids in its header, and in its rows too.
  if (is_matrix) how.is_column_name = [](const std::string&) { return false; };
  // Only one of the three is given.
  const std::string path = is_points ? options_.points : options_.ranges + options_.pairs + options_.matrix;
  Contents contents = read(path, how, !is_points && !options_.ranges.empty());
  if (auto* const raster = std::get_if<Raster>(&contents)) {
    file.raster = std::move(*raster);
    return file;
  }
  file.table = std::make_shared<Table>(std::get<Table>(std::move(contents)));
  Table& table = *file.table;
  table.origin.may_be_part = is_points && !options_.ranges.empty() && options_.frames.contains(path);
  drop_broken_rows(table);
  if (is_matrix) return file;  // Its reader refines it, once it knows the header.
  if (!is_points && options_.points.empty()) {
    refine(table, Side::points);
    table.set_aside.unchosen.clear();  // These points are meant to be gone.
  }
  refine(table, side);
  return file;
}

Table& Reader::open_second(const SideOptions& side) {
  FormatOptions how = format_options();
  how.layer.layer = {.name = side.table_layer, .option = side.option("table-layer")};
  Contents contents = read(side.table, how, false);
  if (const auto* const raster = std::get_if<Raster>(&contents))
    throw InputError(fmt::format("{}: a raster has no columns for {}", raster->name, side.option("table")));
  Table& table = second_tables_.emplace_back(std::get<Table>(std::move(contents)));
  drop_broken_rows(table);
  return table;
}

void Reader::refine(Table& table, Side side, std::optional<Column> key) {
  const SideOptions own = options_of(side, options_);
  const std::vector<RowTest> tests = tests_of(own);
  if (side == Side::ranges) expect_later_tests(table);
  if (own.table.empty()) return choose_rows(table, tests, number_options_, notes());

  // Each table is tested before the join where it can be: so the second may have a row for each year.
  Table& other = open_second(own);
  if (side == Side::ranges) expect_later_tests(other);
  const JoinKeys keys = key ? JoinKeys{.own = *key, .other = key_for_ids(table, other, own)}
                            : join_keys(table, other, own.join, own.option("join"));
  std::vector<RowTest> first;
  std::vector<RowTest> second;
  std::vector<RowTest> both;
  for (const RowTest& test : tests) {
    const bool is_first = find_column(table, test.column).has_value();
    (is_first == find_column(other, test.column).has_value() ? both
     : is_first                                              ? first
                                                             : second)
        .push_back(test);
  }
  choose_rows(table, first, number_options_, notes());
  choose_rows(other, second, number_options_, notes());
  report_left_out(other, std::nullopt, *this, dataset_);
  std::vector<Column>& joined = joined_.at(static_cast<std::size_t>(side));
  const std::size_t width = table.width();
  join(table, other, keys, row_options(), notes());
  joined.resize(table.width() - width);
  std::iota(joined.begin(), joined.end(), width);
  choose_rows(table, both, number_options_, notes());

  // A row without a partner has yet to pass, with its empty cells.
  std::erase_if(second, [&](const RowTest& test) { return !find_column(table, test.column); });
  const std::string remarks = table.origin.remarks;
  Notes said_already;
  choose_rows(table, second, number_options_, said_already);
  table.origin.remarks = remarks;
}

Table& Reader::table(Side side) {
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
  const std::shared_ptr<Table> table = std::move(files_.at(static_cast<std::size_t>(side)).table);
  if (table) table->set_aside = {};
  return options_.keep_rows ? table : nullptr;
}

void Reader::keep(Sources sources) const {
  if (!options_.keep_rows) return;
  sources.crs = options_.crs;
  sources.mark = mark();
  dataset_.sources = std::make_shared<const Sources>(std::move(sources));
}

void Reader::expect_later_tests(Table& table) const {
  for (const std::string& text : options_.later_tests) {
    const RowTest test = RowTest::parse(text, "--build");
    const std::optional<Column> column = find_column(table, test.column);
    if (!column) continue;
    Field& field = table.fields[*column];
    if (test.relation == RowTest::Relation::equal) {
      std::ranges::copy(split_list(test.value), std::back_inserter(field.expected_values));
    } else {
      field.is_used = true;
    }
  }
}

void Reader::numbers(Table& table, std::span<const NumberColumn> columns, const TakeNumbers& take) const {
  read_numbers(table, columns, number_options_, notes(), take);
}

std::vector<std::vector<double>> Reader::numbers(Table& table, std::span<const NumberColumn> columns) const {
  std::vector all(columns.size(), std::vector<double>(table.row_count()));
  numbers(table, columns, [&](std::size_t first, std::span<const double> values) {
    for (std::size_t i = 0; i < values.size(); ++i) all[i % all.size()][first + i / all.size()] = values[i];
  });
  return all;
}

std::vector<double> Reader::numbers(Table& table, NumberColumn column) const {
  return std::move(numbers(table, std::span(&column, 1))[0]);
}

void fail_for(const BadRow& bad, const InputOptions& options) {
  const bool may_skip = !options.row_pairs && !options.skip_invalid;
  bad.table->fail(bad.table->describe(bad.fault) + (may_skip ? " (--skip-invalid leaves bad rows out)" : ""));
}

}  // namespace maxexposure
