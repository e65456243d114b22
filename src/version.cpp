#include "maxexposure/version.hpp"

namespace maxexposure {

std::string_view version() { return MAXEXPOSURE_VERSION; }

}  // namespace maxexposure
