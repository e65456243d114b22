#include "maxexposure/result.hpp"

namespace maxexposure {

std::string_view to_string(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::time_limit:
      return "time_limit";
    case Status::gap_limit:
      return "gap_limit";
    case Status::memory_limit:
      return "memory_limit";
    case Status::interrupted:
      return "interrupted";
    case Status::approximate:
      return "approximate";
    case Status::infeasible:
      return "infeasible";
    case Status::evaluated:
      break;
  }
  return "evaluated";
}

}  // namespace maxexposure
