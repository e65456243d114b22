#include "load/causes/links.hpp"

#include <algorithm>
#include <span>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include <fmt/core.h>

#include "load/causes/near_names.hpp"
#include "load/source/left_out.hpp"
#include "table/columns.hpp"
#include "table/row_tests.hpp"

namespace maxexposure {
namespace {

struct Link {
  std::size_t ordinal;
  std::string id;
  std::string cause;  // Empty for none.
  bool counts;        // Whether it passes --depends-where.
};

Column link_column(const Table& table, const std::string& name, const std::string& other_spelling) {
  for (const std::string& spelling : {name, other_spelling}) {
    if (const std::optional<Column> column = find_column(table, spelling)) return *column;
  }
  fail_missing(table, fmt::format("column {} for --depends", in_quotes(name)),
               "each row has an id, and under depends_on what that fails with");
}

/// A sheet may have a column for each of several causes.
void note_more_causes(const Table& table, Column cause, Notes& notes) {
  for (Column column = 0; column < table.width(); ++column) {
    const Field& field = table.fields[column];
    if (column == cause || field.is_used || !is_listed(stem_of(field.name), "dependson depends")) continue;
    notes.push_back(fmt::format("{}: column {} is not read; give each dependency a row of its own",
                                table.name(), in_quotes(field.name)));
    return;
  }
}

/// An empty cell is neither over a limit nor under it, but for a battery's hours it often means 0.
void note_untested(const Table& table, Column cause, const Source& source, Notes& notes) {
  for (const std::string& text : source.where) {
    const RowTest test = RowTest::parse(text, source.flag("where"));
    if (test.relation == RowTest::Relation::equal || test.relation == RowTest::Relation::unequal) continue;
    std::size_t count = 0;
    for (const Table& unchosen : table.set_aside.unchosen) {
      const std::optional<Column> column = find_column(unchosen, test.column);
      Row cells(unchosen);
      for (std::size_t row = 0; column && row < unchosen.row_count(); ++row)
        count += cells.seek(row)[*column].is_missing() && !cells[cause].is_missing() ? 1 : 0;
    }
    if (count == 0) continue;
    notes.push_back(fmt::format("{}: {} left out by {} {}, for an empty cell; fill in a number for each",
                                table.name(), counted(count, "row") + (count == 1 ? " is" : " are"),
                                test.option, printable(text)));
  }
}

/// In the file's order.
std::vector<Link> links_in(Table& table, const InputReader& reader) {
  const Column id = link_column(table, "id", "ID");
  const Column cause = link_column(table, "depends_on", "DependsOn");
  std::vector<Link> links;
  for_each_row(table, reader.in_order(), [&](const Row& row) {
    Link link{.ordinal = table.ordinal(row.number()),
              .id = row.known_text(id),
              .cause = row.known_text(cause),
              .counts = true};
    if (link.id.empty() && !link.cause.empty()) table.reject(row.number(), id, "the id is empty");
    links.push_back(std::move(link));
  });
  table.drop_bad_rows();
  report_left_out(table, std::nullopt, reader);
  note_more_causes(table, cause, reader.notes());
  note_untested(table, cause, reader.source(kDepends), reader.notes());
  for (const Table& unchosen : table.set_aside.unchosen) {
    Row cells(unchosen);
    for (std::size_t row = 0; row < unchosen.row_count(); ++row) {
      if (cells.seek(row)[id].is_error() || cells[cause].is_error()) continue;
      links.push_back({.ordinal = unchosen.ordinal(row),
                       .id = cells[id].text(),
                       .cause = cells[cause].text(),
                       .counts = false});
    }
  }
  std::erase_if(links, [](const Link& link) { return link.id.empty(); });
  std::ranges::sort(links, {}, &Link::ordinal);
  return links;
}

/// The ranges and the fragile roads, and then the assets as they turn up.
class Names {
 public:
  Names(const Dataset& dataset, const Account& account) : left_out_(account.left_out_ids) {
    for (const std::string& id : dataset.range_ids) numbers_.number_of(id);
  }

  [[nodiscard]] bool is_known(const std::string& name) const {
    return numbers_.has(name) || left_out_.contains(name);
  }
  [[nodiscard]] bool is_left_out(const std::string& name) const {
    return !numbers_.has(name) && left_out_.contains(name);
  }
  Index number_of(const std::string& name) { return numbers_.number_of(name); }
  [[nodiscard]] std::span<const std::string> all() const { return numbers_.ids(); }

 private:
  Numbering numbers_;
  const std::unordered_set<std::string>& left_out_;
};

void require_a_range(std::span<const Link> links, const Names& names, const Table& table) {
  const auto is_known = [&](const std::string& name) { return names.is_known(name); };
  if (links.empty()) table.fail("no row has an id");
  if (std::ranges::any_of(links, is_known, &Link::id)) return;
  if (const auto swapped = std::ranges::find_if(links, is_known, &Link::cause); swapped != links.end()) {
    table.fail(
        fmt::format("no id is that of a range, but {} under depends_on is; are the two columns swapped? The "
                    "id fails when "
                    "what it depends on does",
                    in_quotes(swapped->cause)));
  }
  table.fail(fmt::format(
      "no id is that of a range, so nothing could fail with another: the first is {}, and the ranges are {}; "
      "--range-id chooses the column of their ids",
      in_quotes(links[0].id), quoted_list(names.all(), 3)));
}

/// The ranges that were left out, and on which something that is there depends, also through a chain. They
/// cover nobody, but to forget that they can fail would flatter the network.
std::unordered_set<std::string> left_out_causes(std::span<const Link> links, const Names& names) {
  std::unordered_multimap<std::string_view, const Link*> of_left_out;
  std::vector<const Link*> open;
  for (const Link& link : links) {
    if (!link.counts) continue;
    if (names.is_left_out(link.id)) {
      of_left_out.emplace(link.id, &link);
    } else {
      open.push_back(&link);
    }
  }
  std::unordered_set<std::string> causes;
  while (!open.empty()) {
    const std::string& cause = open.back()->cause;
    open.pop_back();
    if (!names.is_left_out(cause) || !causes.insert(cause).second) continue;
    for (auto [next, end] = of_left_out.equal_range(cause); next != end; ++next) open.push_back(next->second);
  }
  return causes;
}

void drop_left_out(std::vector<Link>& links, const Names& names, const Table& table, Notes& notes) {
  const std::unordered_set<std::string> causes = left_out_causes(links, names);
  const auto is_gone = [&](const std::string& name) {
    return names.is_left_out(name) && !causes.contains(name);
  };
  std::erase_if(links, [&](const Link& link) { return is_gone(link.id) || is_gone(link.cause); });
  if (causes.empty()) return;
  std::vector<std::string> sorted(causes.begin(), causes.end());
  std::ranges::sort(sorted);
  notes.push_back(fmt::format(
      "{}: something depends on {} left out: {}; such a one counts as an asset, which covers nobody and can "
      "still fail; if it cannot, leave its dependants' rows out with --depends-where",
      table.name(), sorted.size() == 1 ? "a range that was" : counted(sorted.size(), "range") + " that were",
      quoted_list(sorted, 3)));
}

}  // namespace

Links read_links(InputReader& reader, const Dataset& dataset) {
  Table& table = reader.table(kDepends);
  std::vector<Link> rows = links_in(table, reader);
  Names names(dataset, reader.account());
  require_a_range(rows, names, table);
  std::unordered_set<std::string> causes;
  for (const Link& link : rows) causes.insert(link.cause);
  drop_left_out(rows, names, table, reader.notes());

  Links links;
  for (const Link& link : rows) {
    const Index range = names.number_of(link.id);
    if (link.cause.empty()) continue;
    const Index cause = names.number_of(link.cause);
    if (link.counts) links.dependencies.push_back({.range = range, .cause = cause});
  }
  for (const std::string& asset : names.all().subspan(dataset.range_ids.size())) {
    links.assets.push_back(asset);
    if (!causes.contains(asset)) links.idle_assets.push_back(asset);
  }
  const auto is_felt = [&](Dependency each) {
    return each.range < dataset.range_ids.size() && each.range != each.cause;
  };
  if (std::ranges::none_of(links.dependencies, is_felt))
    reader.notes().push_back(table.name() +
                             ": by the rows that count, no range depends on anything, so each fails alone");
  links.file = table.name();
  links.description = table.name() + table.origin.remarks;
  return links;
}

}  // namespace maxexposure
