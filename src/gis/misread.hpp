// A value that GDAL does not hand over as the file has it: it turns "n/a" in a field of numbers into 0.
#pragma once

#include <cstdint>
#include <string>

namespace maxexposure {

struct Misread {
  std::int64_t feature_id;
  int field;
  std::string text;
};

}  // namespace maxexposure
