// An option as data. The flags, the manual, Python's keywords and the plugin's dialogs are all made from
// lists of these, and so is the check that options go together.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "options/role.hpp"

namespace maxexposure {

/// A weight, or so many per cent of the covered weight.
struct Amount {
  double value = 0;
  bool is_percent = false;
};

/// What an option's value is, and so how a front asks for it.
enum class OptionKind : std::uint8_t {
  toggle,
  count,
  number,
  amount,
  text,
  choice,
  column,
  columns,
  geometry,  ///< A column of geometry.
  key,       ///< The columns by which two tables are joined.
  tests,
  ids,
  system,
  encoding,
  layer,
  input,   ///< A file to read.
  table,   ///< A second table.
  output,  ///< A file or a folder to write.
  values,  ///< Indices or numbers that a program has at hand. It has no flag.
};

/// The enumerator's name.
std::string_view name_of(OptionKind kind);

/// The forms of input, as bits.
using Forms = unsigned;
inline constexpr Forms kLayout = 1U;    // Points, and the shapes that cover them.
inline constexpr Forms kRowPairs = 2U;  // The same two tables, with a list of the rows that cover each other.
inline constexpr Forms kPairs = 4U;
inline constexpr Forms kMatrix = 8U;
inline constexpr Forms kHypergraph = 16U;
inline constexpr Forms kByRoad = 32U;  // Points, facilities, and the roads between them.
inline constexpr Forms kAnyTables = kLayout | kRowPairs | kPairs | kMatrix | kByRoad;
inline constexpr Forms kAnyForm = kAnyTables | kHypergraph;

/// It points to where its value is kept. Other options are named by their keywords, between spaces.
struct Option {
  using Value = std::variant<bool*, unsigned*, std::optional<std::size_t>*, std::optional<double>*,
                             std::optional<Amount>*, std::string*, std::vector<std::string>*,
                             std::vector<Index>*, std::vector<double>*>;

  std::string keyword;  // Python's. The flag has hyphens for its underscores.
  Value value;
  OptionKind kind;
  std::string help = {};

  std::string_view placeholder = {};  // In the help, where the kind's own will not do.
  std::string_view group = {};        // Its heading in the help.
  std::optional<Role> role = {};      // The file that it concerns, or whose column it names.
  std::vector<std::string> choices = {};
  bool is_required = false;
  bool reads_rows = false;  // Whether the dataset must keep its rows for it.

  Forms forms = kAnyForm;     // Those that it goes with.
  std::string needs = {};     // It takes one of these.
  std::string excludes = {};  // It goes with none of these.

  [[nodiscard]] bool is_given() const;
  [[nodiscard]] std::string_view shown_value() const;
};

/// Such as "--point-id" or "-k"; and "POINTS" and "RANGES", which have no flag.
std::string flag_of(std::string_view keyword);

/// Throws UsageError if there is none.
const Option& option_named(std::span<const Option> options, std::string_view keyword);

/// The values of the given options of these kinds, which are kinds of files.
std::vector<std::string> paths_in(std::span<const Option> options, std::initializer_list<OptionKind> kinds);

/// Throws UsageError for an option that lacks one which it needs, or stands beside one which it excludes.
void check_together(std::span<const Option> options);

}  // namespace maxexposure
