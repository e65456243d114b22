#include "table/frame_store.hpp"

#include <array>
#include <cmath>
#include <utility>
#include <variant>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

Cell frame_cell(const std::string& text) { return Cell::of_text(text); }
Cell frame_cell(std::int64_t number) { return Cell::of_integer(number); }
Cell frame_cell(double number) { return std::isnan(number) ? Cell() : Cell::of_real(number); }

class FrameStore final : public Store {
 public:
  FrameStore(std::shared_ptr<const DataFrame> frame, std::size_t count)
      : frame_(std::move(frame)), count_(count) {}

  [[nodiscard]] std::size_t row_count() const override { return count_; }
  [[nodiscard]] std::size_t width() const override { return frame_->columns.size(); }
  [[nodiscard]] std::size_t row_bytes() const override { return sizeof(double) * width(); }

  [[nodiscard]] std::string where(std::size_t row) const override {
    const std::optional<std::size_t> index = frame_->index;
    if (!index) return fmt::format("row {}", row + 1);
    const Cell label = cell(row, *index, {});
    return "row " + (label.is_stored_number() ? label.text() : in_quotes(label.raw));
  }

  [[nodiscard]] Cell cell(std::size_t row, std::size_t column, const CsvRecord& /*record*/) const override {
    return std::visit([&](const auto& values) { return frame_cell(values[row]); },
                      frame_->columns[column].values);
  }

 private:
  std::shared_ptr<const DataFrame> frame_;
  std::size_t count_;
};

std::size_t size_of(const DataFrame::Column& column) {
  return std::visit([](const auto& values) { return values.size(); }, column.values);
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

}  // namespace

Table table_of_frame(const std::string& name, const std::shared_ptr<const DataFrame>& frame, Dialect dialect,
                     std::size_t least_rows) {
  constexpr std::array kTypes = {FieldType::real, FieldType::integer, FieldType::text};
  const std::size_t count = count_rows(*frame, name);
  auto store =
      std::make_shared<FrameStore>(frame, frame->columns.empty() ? std::max(count, least_rows) : count);
  store->dialect = dialect;
  std::vector<Field> fields;
  for (const DataFrame::Column& column : frame->columns)
    fields.push_back({.name = column.name, .type = kTypes.at(column.values.index())});
  Origin origin{.name = name, .index = frame->index};
  if (!frame->geometry.empty()) origin.shapes = {frame, &frame->geometry};
  return {std::move(origin), std::move(store), std::move(fields)};
}

}  // namespace maxexposure
