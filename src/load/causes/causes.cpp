#include "load/causes/causes.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "dataset/assets.hpp"
#include "dataset/range_columns.hpp"
#include "load/causes/asset_table.hpp"
#include "load/causes/links.hpp"
#include "load/causes/slips.hpp"
#include "maxexposure/errors.hpp"
#include "options/input_options.hpp"

namespace maxexposure {
namespace {

void describe(const std::string& part, Dataset& dataset) {
  dataset.causes_source += dataset.causes_source.empty() ? part : "; " + part;
}

std::string description_of(const Links& links, const Coverage& coverage) {
  const std::size_t count = coverage.dependencies().size();
  return fmt::format("{} {}, with {}, from {}", readable(static_cast<double>(count)),
                     count == 1 ? "dependency" : "dependencies", counted(links.assets.size(), "asset"),
                     links.description);
}

/// A hypergraph's costs have no column, so those of its assets are under "cost".
void price_assets(const InputReader& reader, Dataset& dataset) {
  const InputOptions& options = reader.options();
  if (options.cost.empty() && dataset.costs.empty()) return;
  const bool is_named = !options.cost.empty();
  const WantedNumbers wanted{.column = is_named ? options.cost : "cost",
                             .quantity = Quantity::cost,
                             .option = is_named ? "--cost" : "a hypergraph with costs",
                             .is_needed = losable_flags(dataset.coverage),
                             .is_for_losses = true,
                             .mark = reader.common().mark};
  dataset.costs.resize(dataset.coverage.first_asset());
  std::ranges::copy(asset_numbers(dataset, wanted, reader.notes()), std::back_inserter(dataset.costs));
}

}  // namespace

void load_causes(InputReader& reader, Dataset& dataset) {
  const InputOptions& options = reader.options();
  if (options.depends.empty() && options.fragile.empty()) return;
  Links links = options.depends.empty() ? Links() : read_links(reader, dataset);
  dataset.range_ids.insert(dataset.range_ids.end(), links.assets.begin(), links.assets.end());
  const std::size_t asset_count = dataset.range_ids.size() - dataset.coverage.first_asset();
  const Losable losable = losable_of(options);
  if (losable == Losable::assets && asset_count == 0)
    throw UsageError(
        "--losable assets leaves nothing to lose, as every name in --depends is that of a range");
  dataset.coverage = dataset.coverage.with_causes(asset_count, links.dependencies, losable);

  Assets assets = dataset.assets ? *dataset.assets : Assets();
  if (!options.depends.empty()) describe(description_of(links, dataset.coverage), dataset);
  if (!options.assets.empty()) describe(read_asset_table(reader, dataset, assets), dataset);
  dataset.assets = std::make_shared<const Assets>(std::move(assets));
  if (!options.depends.empty()) note_slips(links, dataset, reader);
  price_assets(reader, dataset);
}

}  // namespace maxexposure
