#include "load/source/place_cells.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "table/columns.hpp"
#include "text/axis_names.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kRowsLookedAt = 20;

/// A lone "47,6" or "1 200" is a number.
std::optional<WrittenPlace> form_among(const std::vector<std::string>& texts) {
  std::optional<WrittenPlace> first;
  std::size_t places = 0;
  std::size_t others = 0;
  for (const std::string& text : texts) {
    if (text.empty()) continue;
    const std::optional<WrittenPlace> place = parse_place(text);
    ++(place ? places : others);
    if (!first) first = place;
  }
  const auto may_be_number = [](const std::string& text) { return text.empty() || is_number(text); };
  return places >= others && !std::ranges::all_of(texts, may_be_number) ? first : std::nullopt;
}

/// The first cells with a value. A layer may start with many rows that have no place.
std::vector<std::string> first_values(const Table& table, Column column) {
  std::vector<std::string> texts;
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count() && texts.size() < kRowsLookedAt; ++row) {
    if (cells.try_seek(row).empty() && !cells[column].is_missing()) texts.push_back(cells[column].text());
  }
  return texts;
}

void refuse_h3_among(const std::vector<std::string>& texts, const Table& table, Column column,
                     const Source& source) {
  if (2 * std::ranges::count_if(texts, is_h3_cell) <= std::ssize(texts)) return;
  table.fail(fmt::format(
      "column {} holds the ids of H3 cells, which are not read as places; add each cell's centre as two "
      "columns, as H3's cell_to_latlng gives it, and name them with {} X,Y",
      in_quotes(table.fields[column].name), source.flag("xy")));
}

/// No latitude is beyond 90. But a few such values may be slips, which must not turn all other rows round.
std::optional<bool> is_latitude_shown_first(std::span<const Point> places,
                                            std::span<const std::size_t> rows) {
  constexpr std::size_t kOneIn = 5;
  const auto is_longitude = [](double value) { return std::abs(value) > 90 && std::abs(value) <= 360; };
  std::size_t in_first = 0;
  std::size_t in_second = 0;
  for (const std::size_t row : rows) {
    in_first += is_longitude(places[row].x) ? 1 : 0;
    in_second += is_longitude(places[row].y) ? 1 : 0;
  }
  const auto [fewer, more] = std::minmax(in_first, in_second);
  if (kOneIn * more < rows.size() || kOneIn * fewer >= more) return std::nullopt;
  return in_second > in_first;
}

/// For the `rows` whose cells are bare pairs of degrees.
bool has_latitude_first(const GeometryColumn& column, const Source& source, std::span<const Point> places,
                        std::span<const std::size_t> rows, Notes& notes) {
  const Table& table = *column.table;
  const Column cells = column.wkt.value_or(0);
  if (const std::optional<bool> shown = is_latitude_shown_first(places, rows)) return *shown;
  if (const std::optional<bool> named = is_latitude_named_first(table.fields[cells].name))
    return *named != source.swap_xy;
  const bool is_first = (column.form != WrittenPlace::Form::array) != source.swap_xy;
  notes.push_back(
      fmt::format("{}: column {} does not say which number is the latitude, and it is taken to be the {} in "
                  "{}; if not, {} "
                  "{}; a column named like lat_lon or lon_lat leaves no doubt",
                  table.name(), in_quotes(table.fields[cells].name), is_first ? "first" : "second",
                  in_quotes(text_at(table, rows[0], cells)), source.swap_xy ? "leave out" : "add",
                  source.flag("swap_xy")));
  return is_first;
}

}  // namespace

std::optional<WrittenPlace> written_form(const Table& table, Column column) {
  return form_among(first_values(table, column));
}

std::optional<Column> column_of_squares(const Table& table) {
  std::optional<Column> best;
  double least_side = 0;
  for_each_column(
      table, all_columns(table), kRowsLookedAt, [&](Column column, std::vector<std::string>& texts) {
        const std::optional<WrittenPlace> form = form_among(texts);
        if (form && form->form == WrittenPlace::Form::square && (!best || form->side < least_side)) {
          best = column;
          least_side = form->side;
        }
        return true;
      });
  return best;
}

void refuse_h3(const Table& table, Column column, const Source& source) {
  refuse_h3_among(first_values(table, column), table, column, source);
}

void fail_for_unnamed_places(const Table& table, const Source& source) {
  for_each_column(
      table, all_columns(table), kRowsLookedAt, [&](Column column, std::vector<std::string>& texts) {
        refuse_h3_among(texts, table, column, source);
        const std::string& name = table.fields[column].name;
        const bool is_wkt =
            !texts.empty() && texts[0].ends_with(')') && start_of_wkt(texts[0]).kind != ShapeKind::other;
        if (name.empty() || (!is_wkt && !form_among(texts))) return true;
        fail_missing(table, "columns for the place (lon and lat, or x and y)",
                     fmt::format("if {0} holds the places, give {1} {0}; else name the columns with {2} X,Y",
                                 in_quotes(name), source.flag("geometry"), source.flag("xy")));
      });
}

void read_written_places(const GeometryColumn& column, const Source& source, Frame frame,
                         const Reader& reader, std::span<Point> places) {
  Table& table = *column.table;
  const Column cells = column.wkt.value_or(0);
  table.fields[cells].is_used = true;
  const bool is_y_first = is_latitude_named_first(table.fields[cells].name).value_or(false);
  std::vector<char> is_bare(places.size());
  for_each_row(table, reader.row_options(), [&](const Row& row) {
    const std::string text = row.known_text(cells);
    const std::optional<WrittenPlace> written = parse_place(text);
    if (!written) {
      table.reject(
          row.number(), cells,
          text.empty() ? "the cell is empty, where a place belongs" : in_quotes(text) + " is not a place");
    }
    if (written->srid != column.srid)
      table.reject(row.number(), cells, "its system is not that of the first cell");
    const bool is_open = frame == Frame::earth && !written->is_ordered();
    is_bare[row.number()] = is_open ? 1 : 0;
    const bool is_swapped = source.swap_xy != (is_y_first && !written->is_ordered());
    places[row.number()] = is_swapped && !is_open ? with_axes_swapped(written->place) : written->place;
  });

  std::vector<std::size_t> bare_rows;
  for (std::size_t row = 0; row < is_bare.size(); ++row) {
    if (is_bare[row] != 0) bare_rows.push_back(row);
  }
  if (!bare_rows.empty() && has_latitude_first(column, source, places, bare_rows, reader.notes())) {
    for (const std::size_t row : bare_rows) places[row] = with_axes_swapped(places[row]);
  }
  std::vector<RowFault> faults;
  for (std::size_t row = 0; row < places.size(); ++row) {
    if (std::string fault = point_fault(places[row], frame, table); !fault.empty())
      faults.push_back({.row = row, .column = cells, .cause = std::move(fault)});
  }
  reject_rows(table, reader.row_options(), std::move(faults));
}

}  // namespace maxexposure
