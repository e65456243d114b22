#include "text/wkt.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <optional>
#include <string>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/text.hpp"
#include "text/bytes.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

bool is_space(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }
bool is_mark(char c) { return c == '(' || c == ')' || c == ',' || c == ';'; }

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {
    advance();
    if (key_of(token_.substr(0, 5)) == "srid=") {
      if (token_.substr(5) != "0") srid_ = token_.substr(5);
      advance();
      accept(";");
    }
    type_ = key_of(token_);
    for (const std::string_view ending : {"m", "z"}) {  // As in POLYGONZM.
      if (type_.ends_with(ending)) type_.pop_back();
    }
  }

  [[nodiscard]] WktStart start() const {
    ShapeKind kind = ShapeKind::other;
    if (type_ == "point") kind = ShapeKind::point;
    if (type_ == "polygon" || type_ == "multipolygon") kind = ShapeKind::polygon;
    return {.kind = kind, .srid = srid_};
  }

  Shape shape() {
    const bool has_lines = is_listed(type_, "linestring multilinestring");
    if (start().kind == ShapeKind::other && !has_lines) refuse_type();
    advance();
    if (const std::string key = key_of(token_); key == "z" || key == "m" || key == "zm") advance();
    std::optional<Point> point;
    if (type_ == "point") {
      if (accept_empty()) return "the point is empty";
      if (!accept("(")) expected("\"(\"");
      point = corner();
      if (!accept(")")) expected("\")\"");
    } else if (type_ == "polygon") {
      add_part();
    } else if (type_ == "linestring") {
      add_line();
    } else if (!accept_empty()) {
      list([&] { has_lines ? add_line() : add_part(); });
    }
    if (!token_.empty()) expected("nothing more");
    if (has_lines) return Pieces{.parts = {}, .lines = std::move(lines_), .points = {}}.take_shape();
    return point ? Shape(*point) : Shape(std::move(parts_));
  }

 private:
  /// The next token is a mark, a word or a number, or empty at the end.
  void advance() {
    const auto space_at = [&](std::size_t at) -> std::size_t {
      if (is_space(text_[at])) return 1;
      return text_[at] == kNoBreakSpace[0] && text_.substr(at).starts_with(kNoBreakSpace) ? 2 : 0;
    };
    start_ += token_.size();
    while (start_ < text_.size() && space_at(start_) > 0) start_ += space_at(start_);
    std::size_t end = start_;
    while (end < text_.size() && !is_mark(text_[end]) && space_at(end) == 0) ++end;
    token_ = text_.substr(start_, std::max<std::size_t>(end - start_, 1));
  }

  bool accept(std::string_view mark) {
    if (token_ != mark) return false;
    advance();
    return true;
  }

  bool accept_empty() { return key_of(token_) == "empty" && accept(token_); }

  template <class Item>
  void list(const Item& item) {
    if (!accept("(")) expected("\"(\"");
    item();
    while (accept(",")) item();
    if (!accept(")")) expected("\",\" or \")\"");
  }

  void add_part() {
    if (accept_empty()) return;
    PolygonPart& part = parts_.emplace_back();
    list([&] {
      std::vector<Point>& ring = part.shell.empty() ? part.shell : part.holes.emplace_back();
      list([&] { ring.push_back(corner()); });
    });
  }

  void add_line() {
    Ring& line = lines_.emplace_back();
    if (!accept_empty()) list([&] { line.push_back(corner()); });
  }

  /// All corners have as many numbers as the first, so that a lost comma does not lose a corner.
  Point corner() {
    const Point point{.x = number(), .y = number()};
    std::size_t extras = 0;
    for (; extras < extras_.value_or(2) && !token_.empty() && !is_mark(token_[0]); ++extras) {
      if (key_of(token_) != "nan" || !accept(token_)) number();  // NaN stands for an unknown height.
    }
    if (extras_ && extras < *extras_)
      expected(fmt::format("{} numbers, as in the first corner,", 2 + *extras_));
    extras_ = extras;
    return point;
  }

  double number() {
    const std::optional<double> value = parse_plain_number(token_.substr(token_.starts_with('+') ? 1 : 0));
    if (!value) expected("a finite number");
    advance();
    return *value;
  }

  [[noreturn]] void expected(std::string_view what) const {
    constexpr std::size_t kLongestExcelCell = 32'767;
    if (token_.empty()) {
      throw InputError(fmt::format("the WKT ends too early, after {}{}", counted(text_.size(), "character"),
                                   text_.size() + 1 >= kLongestExcelCell && text_.size() <= kLongestExcelCell
                                       ? "; a spreadsheet cuts a cell at that length"
                                       : ""));
    }
    throw InputError(
        fmt::format("expected {} at character {} of the WKT, not {}", what, start_ + 1, in_quotes(token_)));
  }

  [[noreturn]] void refuse_type() const {
    if (text_.empty()) throw InputError("the cell is empty, where a geometry belongs");
    std::string_view advice;

    if (text_.starts_with("010") || text_.starts_with("000"))
      advice = "; if it is WKB, it is damaged or cut short";
    if (text_.starts_with('{')) advice = "; if it is GeoJSON, export it as WKT";
    throw InputError(fmt::format("{} is not a POINT, a POLYGON or a MULTIPOLYGON, nor a line{}",
                                 in_quotes(text_), advice));
  }

  std::string_view text_;
  std::string_view token_;
  std::size_t start_ = 0;  // Of the token.
  std::string srid_;
  std::string type_;
  std::optional<std::size_t> extras_;  // A corner's numbers after x and y.
  Parts parts_;
  std::vector<Ring> lines_;
};

/// The bytes of well-known binary in hexadecimal, if the text is that.
std::optional<std::string> from_hex(std::string_view text) {
  constexpr std::size_t kShortestPoint = 42;
  if (text.size() < kShortestPoint || text.size() % 2 != 0 ||
      !(text.starts_with("01") || text.starts_with("00")))
    return std::nullopt;
  std::string bytes;
  for (; !text.empty(); text.remove_prefix(2)) {
    std::uint8_t byte = 0;
    const std::string_view pair = text.substr(0, 2);
    const char* const end = pair.data() + pair.size();
    if (std::from_chars(pair.data(), pair.data() + pair.size(), byte, 16).ptr != end) return std::nullopt;
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

}  // namespace

WktStart start_of_wkt(std::string_view text) {
  const std::optional<std::string> wkb = from_hex(text);
  if (!wkb) return Parser(text).start();
  ByteReader bytes(*wkb);
  const std::endian order = bytes.next<std::uint8_t>() == 0 ? std::endian::big : std::endian::little;
  const auto code = bytes.next<std::uint32_t>(order);
  const bool is_point = (code & 0x0FFFFFFFU) % 1000 == 1 || (code & 0x0FFFFFFFU) % 1000 == 4;
  return {.kind = is_point ? ShapeKind::point : ShapeKind::polygon,
          .srid = (code & 0x20000000U) != 0 ? std::to_string(bytes.next<std::uint32_t>(order)) : ""};
}

Shape parse_wkt(std::string_view text) {
  if (const std::optional<std::string> wkb = from_hex(text)) return parse_wkb(*wkb);
  try {
    return Parser(text).shape();
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace maxexposure
