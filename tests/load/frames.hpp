// Small tables in memory, and a reader of them.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "load/source/reader.hpp"

namespace maxexposure::test {

using Numbers = std::vector<double>;
using Texts = std::vector<std::string>;

inline std::shared_ptr<const DataFrame> frame_with(std::vector<DataFrame::Column> columns) {
  return std::make_shared<const DataFrame>(DataFrame{.columns = std::move(columns)});
}

/// The source's path is "file", and its second table may be "second".
struct Opened {
  Opened(Source from, Frames frames, CommonOptions common = {})
      : source(std::move(from)),
        reader({.common = std::move(common), .frames = std::move(frames)}, account),
        table(std::get<Table>(reader.open(source))),
        joined(reader.refine(table, source)) {}

  Source source;
  Account account;
  Reader reader;
  Table table;
  std::vector<Column> joined;
};

}  // namespace maxexposure::test
