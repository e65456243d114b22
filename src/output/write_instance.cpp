// An instance as the two tables that `load` reads. Each number is written so that it is read back as the same
// double.
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <variant>
#include <vector>

#include <fmt/compile.h>
#include <fmt/format.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "platform/path.hpp"
#include "platform/staged_file.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

class Sheet {
 public:
  explicit Sheet(StagedFile& file) : file_(file) {}

  void text(std::string_view text) {
    constexpr std::size_t kPiece = 1U << 20U;
    buffer_.append(text);
    if (buffer_.size() >= kPiece) flush();
  }

  void numbers(std::initializer_list<double> values, char separator = ',') {
    for (const double& value : values) {
      if (&value != values.begin()) buffer_.push_back(separator);
      if (!std::isfinite(value)) throw InputError("the instance has a number that is not finite");
      if (std::abs(value) < 0x1p53 && value == std::trunc(value)) {  // Far quicker as an integer.
        const fmt::format_int digits(static_cast<std::int64_t>(value));
        buffer_.append(digits.data(), digits.data() + digits.size());
      } else {
        fmt::format_to(fmt::appender(buffer_), FMT_COMPILE("{}"), value);
      }
    }
  }

  /// In brackets, and between commas.
  template <class Items, class Write>
  void list(const Items& items, const Write& write) {
    text("(");
    for (const auto& item : items) {
      if (&item != items.data()) text(", ");
      write(item);
    }
    text(")");
  }

  void finish() {
    flush();
    file_.finish();
  }

 private:
  void flush() {
    file_.append({buffer_.data(), buffer_.size()});
    buffer_.clear();
  }

  StagedFile& file_;
  fmt::memory_buffer buffer_;
};

void write_wkt(Sheet& sheet, const std::vector<PolygonPart>& parts) {
  const auto write_ring = [&](const std::vector<Point>& ring) {
    sheet.list(ring, [&](const Point& corner) { sheet.numbers({corner.x, corner.y}, ' '); });
  };
  const auto write_part = [&](const PolygonPart& part) {
    sheet.text("(");
    write_ring(part.shell);
    for (const auto& hole : part.holes) {
      sheet.text(", ");
      write_ring(hole);
    }
    sheet.text(")");
  };
  if (parts.size() == 1) {
    sheet.text("\"POLYGON ");
    write_part(parts[0]);
  } else {
    sheet.text("\"MULTIPOLYGON ");
    sheet.list(parts, write_part);
  }
  sheet.text("\"");
}

void write_shape(Sheet& sheet, const Disk& disk) {
  sheet.numbers({disk.centre.x, disk.centre.y, disk.radius});
}
void write_shape(Sheet& sheet, const GeodesicDisk& disk) {
  sheet.numbers({disk.centre.x, disk.centre.y, disk.metres});
}
void write_shape(Sheet& sheet, const Sector& sector) {
  sheet.numbers({sector.centre.x, sector.centre.y, sector.radius, sector.azimuth, sector.beamwidth});
}
void write_shape(Sheet& sheet, const GeodesicSector& sector) {
  sheet.numbers({sector.centre.x, sector.centre.y, sector.metres, sector.azimuth, sector.beamwidth});
}
void write_shape(Sheet& sheet, const Rectangle& box) {
  sheet.numbers({box.xmin, box.ymin, box.xmax, box.ymax});
}
void write_shape(Sheet& sheet, const Interval& interval) { sheet.numbers({interval.xmin, interval.xmax}); }
void write_shape(Sheet& sheet, const Polygon& polygon) { write_wkt(sheet, polygon.parts); }
void write_shape(Sheet& sheet, const LonLatPolygon& polygon) { write_wkt(sheet, polygon.parts); }

struct Columns {
  std::string_view place;  // Of a point.
  std::string_view shape;
};

Columns columns_of(const Disk& /*kind*/) { return {"x,y", "x,y,radius"}; }
Columns columns_of(const GeodesicDisk& /*kind*/) { return {"lon,lat", "lon,lat,radius_m"}; }
Columns columns_of(const Sector& /*kind*/) { return {"x,y", "x,y,radius,azimuth,beamwidth"}; }
Columns columns_of(const GeodesicSector& /*kind*/) {
  return {"lon,lat", "lon,lat,radius_m,azimuth,beamwidth"};
}
Columns columns_of(const Rectangle& /*kind*/) { return {"x,y", "xmin,ymin,xmax,ymax"}; }
Columns columns_of(const Interval& /*kind*/) { return {"x,y", "xmin,xmax"}; }
Columns columns_of(const Polygon& /*kind*/) { return {"x,y", "wkt"}; }
Columns columns_of(const LonLatPolygon& /*kind*/) { return {"lon,lat", "wkt"}; }

/// No way of writing a formula's text keeps it both from a spreadsheet and as it is for `load`.
std::string id_cell(const std::string& id) {
  const std::string_view text = trimmed(id);
  if (text.empty() || std::string_view("=+-@\r\n").find(text[0]) != std::string_view::npos)
    throw InputError(
        fmt::format("the id {} is empty, or a spreadsheet would take it for a formula", in_quotes(id)));
  if (id.find_first_of(",;|\t\"\r\n") == std::string::npos) return id;
  std::string cell = "\"";
  for (const char letter : id) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

void write_points(StagedFile& file, const GeneratedInstance& instance, std::string_view place) {
  Sheet sheet(file);
  sheet.text(fmt::format("{},weight\n", place));
  for (std::size_t i = 0; i < instance.weights.size(); ++i) {
    sheet.numbers({instance.layout.points[i].x, instance.layout.points[i].y, instance.weights[i]});
    sheet.text("\n");
  }
  sheet.finish();
}

template <class Shape>
void write_ranges(StagedFile& file, const std::vector<Shape>& shapes, std::span<const std::string> ids) {
  Sheet sheet(file);
  sheet.text(fmt::format("id,{}\n", columns_of(Shape{}).shape));
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    sheet.text(id_cell(ids[i]) + ',');
    write_shape(sheet, shapes[i]);
    sheet.text("\n");
  }
  sheet.finish();
}

void check(const GeneratedInstance& instance) {
  const std::size_t points = instance.layout.points.size();
  const std::size_t ranges =
      std::visit([](const auto& shapes) { return shapes.size(); }, instance.layout.ranges);
  if (points == 0 || ranges == 0) {
    throw InputError(fmt::format("the instance has {} and {}; its files need at least one of each",
                                 counted(points, "point"), counted(ranges, "range")));
  }
  if (instance.weights.size() != points || instance.range_ids.size() != ranges)
    throw InputError("the instance needs a weight for each point, and an id for each range");
}

}  // namespace

void write_instance(const GeneratedInstance& instance, const std::string& folder) {
  check(instance);
  make_folder(folder);
  StagedFile points((as_path(folder) / "points.csv").string());
  StagedFile ranges((as_path(folder) / "ranges.csv").string());
  std::visit(
      [&](const auto& shapes) {
        write_ranges(ranges, shapes, instance.range_ids);
        write_points(points, instance, columns_of(shapes.front()).place);
      },
      instance.layout.ranges);
  points.publish();
  ranges.publish();
}

}  // namespace maxexposure
