#include "load/listings/matrix_shape.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <string>
#include <utility>

#include <fmt/core.h>

#include "load/source/ids.hpp"
#include "table/columns.hpp"
#include "table/typed_store.hpp"
#include "table/vocabulary.hpp"
#include "text/duration.hpp"

namespace maxexposure {
namespace {

/// pandas gives the name of the index a row of its own, under a header of several.
bool has_only_first_cell(const Table& matrix, std::size_t row) {
  if (row + 1 >= matrix.row_count()) return false;
  Row cells(matrix);
  cells.seek(row);
  for (Column column = 1; column < matrix.width(); ++column) {
    if (!cells[column].is_missing()) return false;
  }
  return true;
}

void drop_first_row(Table& matrix) {
  std::vector<char> passes(matrix.row_count(), 1);
  passes[0] = 0;
  matrix.keep_rows(passes);
  matrix.number_rows();
}

bool are_distinct(const Table& matrix, std::string Field::* member) {
  std::vector<std::string> names;
  for (Column column = 1; column < matrix.width(); ++column) names.push_back(matrix.fields[column].*member);
  return are_ids(names);
}

/// A second row of ids that are numbers looks like distances.
void take_numbered_labels(Table& matrix) {
  if (matrix.width() < 3 || matrix.row_count() < 2 || are_distinct(matrix, &Field::name)) return;
  const std::string& name = matrix.fields[1].name;
  if (!has_only_first_cell(matrix, 1) && !fits(key_of(name), ColumnRole::distance) && !suggests_reach(name))
    return;
  Table trial = matrix;
  Row first(matrix);
  first.seek(0);
  for (Column column = 0; column < matrix.width(); ++column)
    trial.fields[column].label = first[column].text();
  const auto is_fraction = [](const Field& field) { return field.label.find('.') != std::string::npos; };
  if (!are_distinct(trial, &Field::label) || std::ranges::any_of(trial.fields, is_fraction)) return;
  matrix.fields = std::move(trial.fields);
  matrix.origin.has_tall_header = true;
  matrix.origin.remarks += "; a header of two rows";
  drop_first_row(matrix);
}

std::optional<double> number_in(const Cell& cell) {
  if (cell.is_stored_number() || cell.kind == Cell::Kind::duration) return cell.number;
  const std::optional<double> number = parse_number(cell.raw, DecimalMark::point);
  return number ? number : parse_number(cell.raw, DecimalMark::comma);
}

/// What the numbers of some columns are like.
struct Spread {
  double most = 0;
  bool has_fraction = false;
  bool has_gap = false;

  void add(const Cell& cell) {
    const std::optional<double> number = number_in(cell);
    has_gap |= !number;
    most = std::max(most, number.value_or(0));
    has_fraction |= number && (*number != std::floor(*number) || cell.kind == Cell::Kind::duration);
  }
};

enum class Verdict : std::uint8_t { ids, likely_distances, distances };

/// For a first column under a name that says nothing.
Verdict judge_first_column(const Table& matrix) {
  constexpr std::size_t kMostCells = 200'000;
  Spread first;
  Spread others;
  std::vector<double> values;
  std::size_t words = 0;
  Row cells(matrix);
  for (std::size_t row = 0; row < matrix.row_count(); ++row) {
    const Cell cell = cells.seek(row)[0];
    const std::optional<double> number = number_in(cell);
    const bool has_leading_zero = number && cell.raw.size() > 1 && cell.raw[0] == '0' && *number >= 1;
    words += !number && !is_out_of_reach(cell.raw) && !parse_clock(cell.raw) ? 1 : 0;
    if (has_leading_zero || 3 * words > matrix.row_count()) return Verdict::ids;
    first.add(cell);
    if (number) values.push_back(*number);
    for (Column column = 1; column < matrix.width() && row * matrix.width() <= kMostCells; ++column)
      others.add(cells[column]);
  }
  // A few words among fractions are bad distances, and must not make ids of the rest.
  if (words > 0 && !first.has_fraction) return Verdict::ids;
  const bool ascends =
      !first.has_gap && std::ranges::adjacent_find(values, std::greater_equal()) == values.end();
  const bool is_far_larger = !values.empty() && std::ranges::min(values) > 3 * others.most;
  if (is_far_larger || (ascends && !first.has_fraction)) return Verdict::ids;
  if (first.has_fraction) return others.has_fraction ? Verdict::distances : Verdict::likely_distances;
  const bool are_unique = !first.has_gap && std::set(values.begin(), values.end()).size() == values.size();
  return others.has_fraction && are_unique ? Verdict::ids : Verdict::likely_distances;
}

/// As in S1, S2, or in 0, 1.
bool is_named_like_the_next(const Table& matrix) {
  const auto pattern = [&](Column column) {
    std::string name = matrix.fields[column].name;
    return name.erase(name.find_last_not_of("0123456789") + 1);
  };
  return matrix.fields[0].name != pattern(0) && matrix.fields[1].name != pattern(1) &&
         pattern(0) == pattern(1);
}

bool is_named_as_ids(const std::string& name) {
  const std::vector<std::string> words = words_of(name);
  const auto is_point = [](const std::string& word) {
    return is_listed(word,
                     "id geoid fid point points origin from tract zone taz block cell home demand client "
                     "customer index unnamed row code zip plz postcode fips");
  };
  return words.empty() || std::ranges::any_of(words, is_point) || suggests_category(name) ||
         fits_any(key_of(name));
}

bool is_named_as_margin(const std::string& name) {
  constexpr std::string_view kWords = "min minimum nearest closest max maximum mean average avg median";
  const std::vector<std::string> words = words_of(name);
  if (words.size() == 1) return words[0] == "all" || is_listed(words[0], kWords);
  // Not "Depot A min", which is in minutes.
  return !words.empty() && is_listed(words[0], kWords) && words.size() <= 3;
}

Table transposed(const Table& matrix) {
  auto store = std::make_shared<TypedStore>(TypedStore::numbered("destination"));
  for (Column column = 0; column < matrix.width(); ++column) store->add_row();
  std::vector<Field> fields;
  Row cells(matrix);
  for (std::size_t row = 0; row < matrix.row_count(); ++row) {
    cells.seek(row);
    for (Column i = 0; i < matrix.width(); ++i) store->set(i, row, cells[i]);
    fields.push_back({.name = std::to_string(row + 1), .type = FieldType::real});
  }
  Origin origin = matrix.origin;
  origin.remarks += "; its sources are the ranges";
  return {std::move(origin), std::move(store), std::move(fields)};
}

}  // namespace

void settle_matrix_header(Table& matrix) {
  if (!matrix.origin.has_tall_header) take_numbered_labels(matrix);
  if (!matrix.origin.has_tall_header) return;
  const bool has_index_row = has_only_first_cell(matrix, 0);
  if (has_index_row) {
    matrix.fields[0].name = text_at(matrix, 0, 0);
    drop_first_row(matrix);
  }
  if (are_distinct(matrix, &Field::name)) return;
  const bool do_labels_suffice = are_distinct(matrix, &Field::label);
  for (Column column = 1; column < matrix.width(); ++column) {
    Field& field = matrix.fields[column];
    if (field.label.empty()) continue;
    if (!do_labels_suffice) field.label = field.name + '/' + field.label;
    std::swap(field.name, field.label);
  }
}

std::vector<char> text_columns(const Table& matrix) {
  std::vector<char> has_word(matrix.width());
  std::vector<Column> open(matrix.width());
  for (Column column = 0; column < open.size(); ++column) open[column] = column;
  Row cells(matrix);
  for (std::size_t row = 0; row < matrix.row_count() && !open.empty(); ++row) {
    cells.seek(row);
    std::erase_if(open, [&](Column column) {
      const Cell cell = cells[column];
      if (cell.is_missing()) return false;
      const bool is_word = cell.kind == Cell::Kind::text && static_cast<unsigned char>(cell.raw[0]) >= 'A' &&
                           !is_out_of_reach(cell.raw) && key_of(cell.raw) != "nan";
      has_word[column] = is_word ? 1 : 0;
      return !is_word;
    });
  }
  return has_word;
}

std::vector<char> drop_margins(Table& matrix, std::optional<Column> id, Notes& notes) {
  std::vector<char> is_margin(matrix.width());
  for (Column column = 0; column < matrix.width() && matrix.width() > 2; ++column)
    is_margin[column] = column != id && is_named_as_margin(matrix.fields[column].name) ? 1 : 0;
  const std::vector<char> is_named = is_margin;
  Row cells(matrix);
  constexpr std::size_t kSampleSize = 100;
  for (std::size_t row = 0;
       row < std::min(matrix.row_count(), kSampleSize) && std::ranges::count(is_margin, 1) > 0; ++row) {
    cells.seek(row);
    std::vector<double> others;
    for (Column column = 0; column < matrix.width(); ++column) {
      const std::optional<double> number = number_in(cells[column]);
      if (number && column != id && is_named[column] == 0) others.push_back(*number);
    }
    if (others.empty()) continue;
    const auto [least, most] = std::ranges::minmax(others);
    for (Column column = 0; column < matrix.width(); ++column) {
      const double number = is_margin[column] != 0 ? number_in(cells[column]).value_or(least) : least;
      if (number < 0.99 * least || number > 1.01 * most) is_margin[column] = 0;
    }
  }
  const std::size_t last = matrix.row_count() - 1;
  if (id && last > 0 && is_margin.back() != 0 && text_at(matrix, last, *id) == matrix.fields.back().name) {
    notes.push_back(
        fmt::format("{}: {} sums up the others, and is skipped", matrix.name(), matrix.where(last)));
    std::vector<char> passes(matrix.row_count(), 1);
    passes.back() = 0;
    matrix.keep_rows(passes);
  }
  return is_margin;
}

std::optional<Column> matrix_id_column(const Table& matrix, InputReader& reader) {
  const InputOptions& options = reader.options();
  if (matrix.origin.is_bare_matrix) return std::nullopt;
  if (!options.point_id.empty()) {
    if (options.points.empty() || find_column(matrix, options.point_id))
      return chosen_column(matrix, options.point_id, "--point-id");
    chosen_column(reader.table(kPoints), options.point_id, "--point-id");
  }
  if (matrix.fields.empty()) fail_missing(matrix, "column of distances", "a matrix has one for each range");
  const std::string& name = matrix.fields[0].name;
  if (fits(key_of(name), ColumnRole::weight) ||
      (!options.weight.empty() && key_of(name) == key_of(options.weight))) {
    const std::vector<char> is_text = text_columns(matrix);
    const auto first = std::find(is_text.begin() + 1, is_text.end(), 1);
    if (first == is_text.end()) fail_missing(matrix, "column of ids", "name it with --point-id");
    return first - is_text.begin();
  }
  if (matrix.width() == 1 || is_named_as_ids(name)) return 0;
  if (!options.points.empty() && find_column(reader.table(kPoints), name)) return 0;
  const Verdict verdict = judge_first_column(matrix);
  const bool is_one_of_them =
      is_named_like_the_next(matrix) && std::ranges::all_of(texts_of(matrix, 0), [](const std::string& text) {
        return is_number(text) || is_out_of_reach(text);
      });
  if (verdict == Verdict::ids && !is_one_of_them) return 0;
  if (verdict == Verdict::likely_distances && !is_one_of_them) {
    reader.notes().push_back(fmt::format(
        "{0}: its first column, {1}, is read as a range like the others; if it has the points' ids, "
        "add --point-id {1}",
        matrix.name(), in_quotes(name)));
  }
  return std::nullopt;
}

void fit_to_points(Table& matrix, InputReader& reader) {
  const auto rows_in_file = [](const Table& table) {
    std::size_t count = table.row_count();
    for (const Table& some : table.set_aside.bad) count += some.row_count();
    for (const Table& some : table.set_aside.unchosen) count += some.row_count();
    return count;
  };
  const bool may_turn = matrix.origin.is_bare_matrix;
  if (reader.options().points.empty()) {
    if (!may_turn || matrix.width() <= matrix.row_count()) return;
    reader.notes().push_back(fmt::format(
        "{}: its {} are taken for the points, and its {} for the ranges; if the destinations are the "
        "points, give them as a file of POINTS too",
        matrix.name(), counted(matrix.row_count(), "source"), counted(matrix.width(), "destination")));
    return;
  }
  const Table& points = reader.table(kPoints);
  if (may_turn && rows_in_file(matrix) != rows_in_file(points) && matrix.width() == rows_in_file(points))
    matrix = transposed(matrix);
  if (rows_in_file(matrix) == rows_in_file(points)) return;
  matrix.fail(fmt::format(
      "it has no column of ids, so its rows go with those of {} in order; but it has {} for {}",
      points.name(), counted(rows_in_file(matrix), "row"), counted(rows_in_file(points), "point")));
}

}  // namespace maxexposure
