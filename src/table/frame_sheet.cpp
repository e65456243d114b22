#include "table/frame_sheet.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <string_view>
#include <variant>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kNumberRoom = 32;

std::size_t size_of(const DataFrame::Column& column) {
  return std::visit([](const auto& values) { return values.size(); }, column.values);
}

std::string_view text_of(const std::string& text, char* /*room*/) { return trimmed(text); }

std::string_view text_of(std::int64_t number, char* room) {
  return {room, std::to_chars(room, room + kNumberRoom, number).ptr};
}

/// A whole number reads the same in a column of either type, as ids must.
std::string_view text_of(double number, char* room) {
  if (std::isnan(number)) return "";
  if (std::abs(number) < 0x1p63 && number == std::trunc(number))
    return text_of(static_cast<std::int64_t>(number), room);
  return {room, std::to_chars(room, room + kNumberRoom, number).ptr};
}

}  // namespace

Sheet sheet_of(const std::string& name, const std::shared_ptr<const DataFrame>& frame,
               const std::shared_ptr<const Projector>& projector) {
  constexpr std::array kTypes = {FieldType::real, FieldType::integer, FieldType::text};
  if (!frame) throw UsageError(fmt::format("{}: the data frame is null", printable(name)));
  Layer layer;
  for (const DataFrame::Column& column : frame->columns)
    layer.types.push_back(kTypes.at(column.values.index()));
  if (!frame->crs.empty()) layer.crs = crs_named(frame->crs, printable(name) + ':', projector);
  return {.name = printable(name), .text = "", .layer = std::move(layer), .frame = frame};
}

std::size_t count_rows(const DataFrame& frame, const std::string& name) {
  if (frame.columns.size() > kMostColumns)
    throw LimitError(fmt::format("{}: more than {}", name, counted(kMostColumns, "column")));
  if (frame.index >= frame.columns.size()) throw InputError(fmt::format("{}: its index is no column", name));
  const bool has_geometry = !frame.geometry.empty() || frame.columns.empty();
  const std::size_t count = has_geometry ? frame.geometry.size() : size_of(frame.columns[0]);
  for (const DataFrame::Column& column : frame.columns) {
    if (size_of(column) == count) continue;
    throw InputError(fmt::format("{}: column {} has {} for {}", name, in_quotes(column.name),
                                 counted(size_of(column), "value"), counted(count, "row")));
  }
  return count;
}

void read_frame_row(const DataFrame& frame, std::size_t row, Record& record) {
  record.cells.resize(frame.columns.size());
  record.room.resize(kNumberRoom * frame.columns.size());
  record.fault = CsvFault::none;
  for (std::size_t i = 0; i < frame.columns.size(); ++i) {
    const auto text_in = [&](const auto& values) {
      return text_of(values[row], &record.room[kNumberRoom * i]);
    };
    record.cells[i] = {.raw = std::visit(text_in, frame.columns[i].values)};
  }
}

}  // namespace maxexposure
