// JSON as a tree, read by nlohmann's parser. Asking a value for what it is not gives nothing, and no error.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace maxexposure {

struct JsonMember;

struct JsonValue {
  using Member = JsonMember;

  std::variant<std::monostate, bool, std::int64_t, double, std::string, std::vector<JsonValue>,
               std::vector<Member>>
      value;

  [[nodiscard]] bool is_null() const { return std::holds_alternative<std::monostate>(value); }
  [[nodiscard]] bool is_true() const { return std::holds_alternative<bool>(value) && std::get<bool>(value); }
  [[nodiscard]] bool is_array() const { return std::holds_alternative<std::vector<JsonValue>>(value); }
  [[nodiscard]] bool is_object() const { return std::holds_alternative<std::vector<Member>>(value); }
  [[nodiscard]] std::optional<double> number() const;
  [[nodiscard]] std::string_view string() const;
  [[nodiscard]] std::span<const JsonValue> items() const;
  [[nodiscard]] std::span<const Member> members() const;
  [[nodiscard]] const JsonValue& operator[](std::string_view key) const;
  /// As JSON.
  [[nodiscard]] std::string text() const;
};

struct JsonMember {
  std::string key;
  JsonValue value;
};

/// `take_feature` gets each item of the top object's "features", which the tree then lacks: so a long file
/// needs little memory. NaN, Infinity, comments and a comma after a last item are let pass, as programs write
/// them. Throws InputError or LimitError.
JsonValue parse_json(std::string text, const std::string& name,
                     const std::function<void(const JsonValue&)>& take_feature);

}  // namespace maxexposure
