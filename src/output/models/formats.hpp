// The text of each kind of file. Ids appear only in comments, escaped, so that no id can change a model.
#pragma once

#include <string>

#include "maxexposure/dataset.hpp"
#include "maxexposure/output.hpp"

namespace maxexposure::models {

// The program of program.hpp.
std::string lp_text(const Dataset& dataset, const ExportOptions& options);
std::string mps_text(const Dataset& dataset, const ExportOptions& options);
std::string opb_text(const Dataset& dataset, const ExportOptions& options);

/// Throws InputError for a network that is not plain.
std::string hypergraph_text(const Dataset& dataset);

}  // namespace maxexposure::models
