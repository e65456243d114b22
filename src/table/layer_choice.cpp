#include "table/layer_choice.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/text.hpp"

namespace maxexposure {

std::vector<std::size_t> LayerChoice::among(std::span<const std::string> names, const std::string& file,
                                            std::string_view noun) const {
  const bool is_exact = std::ranges::count(names, name) > 0;
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (name.empty() || (is_exact ? names[i] == name : key_of(names[i]) == key_of(name))) found.push_back(i);
  }
  if (!found.empty()) return found;
  if (names.empty())
    throw InputError(fmt::format("{}: there are no {}", file, noun == "sheet" ? "rows" : "features"));
  throw InputError(fmt::format("{}: no {} {} for {} among {}{}", file, noun, in_quotes(name), option,
                               quoted_list(names, kMostLayersListed),
                               names.size() > kMostLayersListed ? suggestion(name, names) : ""));
}

std::size_t LayerChoice::one_of(std::span<const std::string> names, const std::string& file,
                                std::string_view noun) const {
  const std::vector<std::size_t> found = among(names, file, noun);
  if (found.size() == 1) return found[0];
  throw InputError(fmt::format("{}: it has {}: {}; choose one with {}", file, counted(names.size(), noun),
                               quoted_list(names, kMostLayersListed), option));
}

void LayerChoice::refuse(const std::string& file) const {
  if (!name.empty()) throw UsageError(fmt::format("{} has no layers; leave out {}", file, option));
}

std::string layer_name(const std::string& file, std::span<const std::string> names, std::size_t chosen) {
  return names.size() > 1 ? fmt::format("{} ({})", file, printable(names[chosen])) : file;
}

}  // namespace maxexposure
