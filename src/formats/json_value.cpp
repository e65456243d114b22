#include "formats/json_value.hpp"

#include <algorithm>
#include <limits>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "maxexposure/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

/// Appends the string that starts at `at`, with its control characters as escapes. Returns its last position.
std::size_t copy_string(std::string_view text, std::size_t at, std::string& strict) {
  strict += text[at];
  for (++at; at < text.size() && text[at] != '"'; ++at) {
    if (text[at] == '\\' && at + 1 < text.size()) strict += text[at++];
    static_cast<unsigned char>(text[at]) < ' '
        ? strict += fmt::format("\\u{:04x}", static_cast<int>(text[at]))
        : strict += text[at];
  }
  if (at < text.size()) strict += '"';
  return at;
}

bool may_need_a_change(char c, char next) {
  return c == '"' || c == ',' || c == 'N' || c == 'I' || (c == '-' && next == 'I');
}

std::string made_strict(std::string_view text) {
  std::string strict;
  strict.reserve(text.size());
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t start = at;
    while (at + 1 < text.size() && !may_need_a_change(text[at], text[at + 1])) ++at;
    strict.append(text, start, at - start);
    const std::string_view rest = text.substr(at);
    if (rest[0] == '"') {
      at = copy_string(text, at, strict);
    } else if (rest.starts_with("NaN")) {
      strict += "null";
      at += 2;
    } else if (rest.starts_with("Infinity") || rest.starts_with("-Infinity")) {
      strict += rest[0] == '-' ? "\"-inf\"" : "\"inf\"";
      at += rest.find('y');
    } else if (rest[0] != ',' ||
               without_leading_space(rest.substr(1)).substr(0, 1).find_first_of("]}") != 0) {
      strict += rest[0];
    }
  }
  return strict;
}

/// The members are those that nlohmann's parser calls.
class ValueBuilder {
 public:
  ValueBuilder(const std::string& name, const std::function<void(const JsonValue&)>& take_feature)
      : name_(name), take_feature_(take_feature) {}

  JsonValue root;

  bool null() { return add({}); }
  bool boolean(bool value) { return add({value}); }
  bool number_integer(std::int64_t value) { return add({value}); }
  bool number_unsigned(std::uint64_t value) {
    // A long id, such as that of an S2 cell, keeps its digits.
    return std::in_range<std::int64_t>(value) ? add({static_cast<std::int64_t>(value)})
                                              : add({std::to_string(value)});
  }
  bool number_float(double value, const std::string& /*text*/) { return add({value}); }
  bool string(std::string& value) {
    std::erase(value, '\0');
    return add({std::move(value)});
  }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open({std::vector<JsonValue::Member>()}); }
  bool start_array(std::size_t /*size*/) { return open({std::vector<JsonValue>()}); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }
  bool key(std::string& name) {
    std::erase(name, '\0');
    std::get<std::vector<JsonValue::Member>>(open_.back().value)
        .push_back({.key = std::move(name), .value = {}});
    return true;
  }

  [[nodiscard]] bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                                 const std::exception& error) const {
    std::string_view cause = error.what();
    cause.remove_prefix(std::min(cause.find("] "), cause.size() - 2) + 2);
    throw InputError(
        fmt::format("{}: the JSON is damaged or cut short: {}", name_,
                    printable(cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 200)))));
  }

 private:
  bool open(JsonValue value) {
    if (open_.size() == kMostDepth)
      throw LimitError(fmt::format("{}: nested more than {} deep", name_, kMostDepth));
    open_.push_back(std::move(value));
    return true;
  }

  bool close() {
    JsonValue value = std::move(open_.back());
    open_.pop_back();
    return add(std::move(value));
  }

  bool add(JsonValue value) {
    if (open_.empty()) {
      root = std::move(value);
    } else if (auto* const members = std::get_if<std::vector<JsonValue::Member>>(&open_.back().value)) {
      members->back().value = std::move(value);
    } else if (open_.size() == 2 && open_[0].is_object() && open_[0].members().back().key == "features") {
      take_feature_(value);
    } else {
      std::get<std::vector<JsonValue>>(open_.back().value).push_back(std::move(value));
    }
    return true;
  }

  const std::string& name_;
  const std::function<void(const JsonValue&)>& take_feature_;
  std::vector<JsonValue> open_;
};

std::string json_string(const std::string& text) { return nlohmann::json(text).dump(); }

}  // namespace

std::optional<double> JsonValue::number() const {
  if (const auto* const whole = std::get_if<std::int64_t>(&value)) return static_cast<double>(*whole);
  return std::holds_alternative<double>(value) ? std::optional(std::get<double>(value)) : std::nullopt;
}

std::string_view JsonValue::string() const {
  const auto* const own = std::get_if<std::string>(&value);
  return own ? *own : std::string_view();
}

std::span<const JsonValue> JsonValue::items() const {
  const auto* const own = std::get_if<std::vector<JsonValue>>(&value);
  return own ? *own : std::span<const JsonValue>();
}

std::span<const JsonValue::Member> JsonValue::members() const {
  const auto* const own = std::get_if<std::vector<Member>>(&value);
  return own ? *own : std::span<const Member>();
}

const JsonValue& JsonValue::operator[](std::string_view key) const {
  static const JsonValue none;
  const std::span all = members();
  const auto found = std::ranges::find(all, key, &Member::key);
  return found == all.end() ? none : found->value;
}

std::string JsonValue::text() const {
  if (const auto* const own = std::get_if<std::string>(&value)) return json_string(*own);
  if (const auto* const whole = std::get_if<std::int64_t>(&value)) return std::to_string(*whole);
  if (const auto* const real = std::get_if<double>(&value)) return fmt::format("{}", *real);
  if (is_null()) return "null";
  if (!is_array() && !is_object()) return is_true() ? "true" : "false";
  std::string inside;
  for (const JsonValue& item : items()) inside += (inside.empty() ? " " : ", ") + item.text();
  for (const auto& [key, member] : members())
    inside += fmt::format("{}{}: {}", inside.empty() ? " " : ", ", json_string(key), member.text());
  return is_array() ? '[' + inside + " ]" : '{' + inside + " }";
}

JsonValue parse_json(std::string text, const std::string& name,
                     const std::function<void(const JsonValue&)>& take_feature) {
  text = made_strict(text);
  ValueBuilder builder(name, take_feature);
  nlohmann::json::sax_parse(text, &builder, nlohmann::json::input_format_t::json, true, true);
  return std::move(builder.root);
}

}  // namespace maxexposure
