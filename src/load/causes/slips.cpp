#include "load/causes/slips.hpp"

#include <algorithm>
#include <span>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>

#include "dataset/assets.hpp"
#include "load/causes/near_names.hpp"

namespace maxexposure {
namespace {

using NameSet = std::unordered_set<std::string_view>;

/// As programs and people write that there is nothing.
bool stands_for_none(const std::string& name) {
  const std::string key = key_of(name);
  return is_listed(key, "na n_a nan none null nil nothing unknown tbd") ||
         is_listed(name, "- -- ? -1 \u2013 \u2014");
}

std::vector<std::string> parts_of(std::string name, std::string_view marks) {
  for (const std::string_view word : {" and ", " or "}) {
    for (std::size_t at = name.find(word); at != std::string::npos; at = name.find(word, at))
      name.replace(at, word.size(), ",");
  }
  std::ranges::replace_if(name, [&](char each) { return marks.find(each) != std::string_view::npos; }, ',');
  std::vector<std::string> parts = split_list(name);
  std::erase(parts, "");
  return parts;
}

/// "Main St, north" is one name. Its parts are several if each is a name elsewhere, or they are numbered
/// alike.
bool is_list(const std::string& name, const NameSet& known) {
  const auto are_known = [&](const std::vector<std::string>& parts) {
    return parts.size() > 1 &&
           std::ranges::all_of(parts, [&](const std::string& part) { return known.contains(part); });
  };
  if (are_known(parts_of(name, ";|\n&+/")) || are_known(parts_of(name, " "))) return true;
  const std::vector<std::string> parts = parts_of(name, ";|\n");
  if (parts.size() < 2) return false;
  const auto is_like_first = [&](const std::string& part) { return stem_of(part) == stem_of(parts[0]); };
  const bool has_list_mark = name.find_first_of(";|") != std::string::npos;
  return std::ranges::all_of(parts, is_like_first) ||
         (has_list_mark &&
          std::ranges::any_of(parts, [&](const std::string& part) { return known.contains(part); }));
}

std::string and_more(std::size_t count) {
  return count > 1 ? fmt::format(" (and {} like it)", counted(count - 1, "more name")) : "";
}

/// Each name is told of once, for the first of these reasons.
class Slips {
 public:
  Slips(const Links& links, const Dataset& dataset, Notes& notes)
      : links_(links), ids_(dataset.range_ids), notes_(notes) {
    const std::vector<std::size_t>& rows = dataset.assets->records.rows;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i] != Assets::kNoRow) settled_.insert(ids_[dataset.coverage.first_asset() + i]);
    }
  }

  void settle(const std::unordered_set<std::string>& names) { settled_.insert(names.begin(), names.end()); }

  void note_blanks() {
    const std::vector<std::string> blanks = take(links_.assets, stands_for_none);
    if (blanks.empty()) return;
    note(fmt::format("{} counts as an asset{}; if it stands for none, leave those cells empty",
                     in_quotes(blanks[0]), and_more(blanks.size())));
  }

  void note_lists() {
    const NameSet known(ids_.begin(), ids_.end());
    const std::vector<std::string> lists =
        take(links_.assets, [&](const std::string& name) { return is_list(name, known); });
    if (lists.empty()) return;
    note(fmt::format("{} counts as the name of one asset{}; if it is several, give each a row of its own",
                     in_quotes(lists[0]), and_more(lists.size())));
  }

  void note_near_ranges() {
    const std::span ranges = ids_.first(ids_.size() - links_.assets.size());
    const NearNames near = near_names(links_.assets, ranges);
    const std::vector<std::string> names =
        take(links_.assets, [&](const std::string& name) { return near.contains(name); });
    if (names.empty()) return;
    note(fmt::format(
        "{} is no range, and so counts as an asset{}; did you mean {}? If not, list it in --assets",
        in_quotes(names[0]), and_more(names.size()), in_quotes(near.at(names[0]))));
  }

  void note_twin_assets() {
    NearNames near = typos_among(links_.assets);
    std::unordered_map<std::string, const std::string*> seen;
    for (const std::string& name : links_.assets) {
      const auto [earlier, is_new] = seen.try_emplace(plain_spelling(name), &name);
      if (!is_new) near[name] = *earlier->second;
    }
    for (const std::string& name : links_.assets) {
      const auto twin = near.find(name);
      if (twin == near.end() || (settled_.contains(name) && settled_.contains(twin->second))) continue;
      note(
          fmt::format("the assets {} and {} look alike, but count as two; if they are one, spell it in one "
                      "way, and if not, list both in --assets",
                      in_quotes(twin->second), in_quotes(name)));
      settled_.insert({name, *std::ranges::find(links_.assets, twin->second)});
      return;
    }
  }

  void note_idle_assets() {
    const std::vector<std::string> idle = take(links_.idle_assets, [](const std::string&) { return true; });
    if (idle.empty()) return;
    note(fmt::format(
        "{} no range, and nothing depends on {}, so {} rows change nothing: {}; check the spelling, and that "
        "id "
        "and depends_on are not swapped",
        idle.size() == 1 ? "an id is" : counted(idle.size(), "id") + " are", idle.size() == 1 ? "it" : "them",
        idle.size() == 1 ? "its" : "their", quoted_list(idle, 3)));
  }

 private:
  /// The names that pass and were not settled. They are now.
  template <class Test>
  std::vector<std::string> take(std::span<const std::string> names, const Test& test) {
    std::vector<std::string> taken;
    for (const std::string& name : names) {
      if (test(name) && settled_.insert(name).second) taken.push_back(name);
    }
    return taken;
  }

  void note(const std::string& text) { notes_.push_back(links_.file + ": " + text); }

  const Links& links_;
  std::span<const std::string> ids_;
  Notes& notes_;
  NameSet settled_;
};

}  // namespace

void note_slips(const Links& links, const Dataset& dataset, const Reader& reader) {
  if (links.assets.empty()) return;
  Slips slips(links, dataset, reader.notes());
  slips.settle(reader.account().left_out_ids);
  slips.note_blanks();
  slips.note_lists();
  slips.note_near_ranges();
  slips.note_twin_assets();
  slips.note_idle_assets();
}

}  // namespace maxexposure
