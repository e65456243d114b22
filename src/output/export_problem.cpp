// The problem as a file for other solvers, in the format that its name asks for.
#include <string>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/output.hpp"
#include "model/exposure.hpp"
#include "output/models/formats.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"
#include "platform/staged_file.hpp"
#include "proof/model.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

void export_model_of_proof(const Dataset& dataset, const std::string& path, const ExportOptions& options) {
  const proof::Model model(dataset, options.k.value_or(0), options.budget);
  proof::TextFile file(path, dataset.files);
  model.write(file);
  file.finish();
  file.publish();
}

}  // namespace

void export_problem(const Dataset& dataset, const std::string& path, const ExportOptions& options) {
  const auto& [k, budget] = options;
  const std::string ending = key_of(as_path(path).extension().string());
  if (k.has_value() == budget.has_value() && is_listed(ending, "lp mps opb"))
    throw UsageError(fmt::format("a .{} model needs -k or --budget, and not both", ending));
  if (ending == "opb" && Network(dataset.coverage).is_plain())
    return export_model_of_proof(dataset, path, options);
  std::string text;
  if (ending == "hgr") {
    if (k || budget)
      throw UsageError("a .hgr file holds the instance for every k and budget; leave -k and --budget out");
    text = models::hypergraph_text(dataset);
  } else if (ending == "lp") {
    text = models::lp_text(dataset, options);
  } else if (ending == "mps") {
    text = models::mps_text(dataset, options);
  } else if (ending == "opb") {
    text = models::opb_text(dataset, options);
  } else {
    throw UsageError(fmt::format("{}: the name must end in .lp, .mps, .opb or .hgr", display_name(path)));
  }
  StagedFile file(path, dataset.files);
  file.append(text);
  file.publish();
}

}  // namespace maxexposure
