#include "answers/json_text.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

namespace maxexposure {
namespace {

using OrderedJson = nlohmann::ordered_json;

/// Most ids need no escapes, and the library's writer is slow to start for each.
bool is_plain(const std::string& text) {
  return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; });
}

/// `margin` starts each line, and is empty for all on one.
void append_json(const OrderedJson& json, const std::string& margin, std::string& text) {
  if (json.is_number_float() && std::isfinite(json.get<double>())) {
    const std::string number = fmt::format("{}", json.get<double>());
    text += number.find_first_of(".e") == std::string::npos ? number + ".0" : number;
  } else if (json.is_number_integer()) {
    text += json.is_number_unsigned() ? std::to_string(json.get<std::uint64_t>())
                                      : std::to_string(json.get<std::int64_t>());
  } else if (json.is_string() && is_plain(json.get_ref<const std::string&>())) {
    ((text += '"') += json.get_ref<const std::string&>()) += '"';
  } else if (!json.is_structured() || json.empty()) {
    text += json.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
  } else {
    const std::string inner = margin.empty() ? "" : margin + "  ";
    char before = json.is_array() ? '[' : '{';
    for (auto item = json.begin(); item != json.end(); ++item) {
      (text += std::exchange(before, ',')) += inner;
      if (json.is_object()) {
        append_json(item.key(), "", text);
        text += margin.empty() ? ":" : ": ";
      }
      append_json(*item, inner, text);
    }
    (text += margin) += json.is_array() ? ']' : '}';
  }
}

}  // namespace

std::string json_text(const OrderedJson& json, bool is_indented) {
  std::string text;
  append_json(json, is_indented ? "\n" : "", text);
  return text;
}

}  // namespace maxexposure
