// JSON as text.
#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace maxexposure {

/// As nlohmann writes it, but each number has the fewest digits that read back the same: its own method gives
/// 201185.90899999999 for 201185.909. Text that is not UTF-8, such as a file's name, gets replacement marks.
std::string json_text(const nlohmann::ordered_json& json, bool is_indented);

}  // namespace maxexposure
