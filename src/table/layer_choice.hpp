// Which of a file's layers, sheets or folders is read.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace maxexposure {

struct LayerChoice {
  std::string name;  // Empty if the user chose none.
  std::string option;

  /// Those of that name, or all if there is none. Throws InputError if the file lacks it.
  [[nodiscard]] std::vector<std::size_t> among(std::span<const std::string> names, const std::string& file,
                                               std::string_view noun) const;
  /// The same, where it must be one.
  [[nodiscard]] std::size_t one_of(std::span<const std::string> names, const std::string& file,
                                   std::string_view noun) const;
  /// For a format without layers. Throws UsageError if one is chosen.
  void refuse(const std::string& file) const;
};

inline constexpr std::size_t kMostLayersListed = 40;

/// Such as "city.gpkg (homes)", where the file has several.
std::string layer_name(const std::string& file, std::span<const std::string> names, std::size_t chosen);

}  // namespace maxexposure
