// Names that nearly match. A number tells things apart, so "mast 12" is never near "mast 13".
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

namespace maxexposure {

/// Without case, spaces, punctuation, leading zeros or a closing ".0": "Mast-012" and "mast 12.0" agree.
std::string plain_spelling(std::string_view name);

/// The same without its numbers, and without the single letters that serve as such: "feeder" for "Feeder 2
/// B".
std::string stem_of(std::string_view name);

using NearNames = std::unordered_map<std::string, std::string>;

/// For some of the names, the first of `others` that has the same plain spelling, or else is one typo away. A
/// short name has no typos, and nor has one whose stem another name shares, as that is a series of its own.
NearNames near_names(std::span<const std::string> names, std::span<const std::string> others);
/// The same for typos alone, among the names themselves.
NearNames typos_among(std::span<const std::string> names);

}  // namespace maxexposure
