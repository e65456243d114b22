#include "gis/geopackage.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

std::string sql_name(std::string_view name) {
  std::string quoted = "\"";
  for (const char c : name) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// The rows of a query for two texts.
std::vector<std::pair<std::string, std::string>> query(OpenFile& file, const std::string& sql) {
  GDALDatasetH dataset = file.dataset();
  const Handle result = own(GDAL(GDALDatasetExecuteSQL)(dataset, sql.c_str(), nullptr, nullptr),
                            [&](void* rows) { GDAL(GDALDatasetReleaseResultSet)(dataset, rows); });
  std::vector<std::pair<std::string, std::string>> rows;
  while (const Handle row =
             result ? own(GDAL(OGR_L_GetNextFeature)(result.get()), GDAL(OGR_F_Destroy)) : nullptr)
    rows.emplace_back(GDAL(OGR_F_GetFieldAsString)(row.get(), 0), GDAL(OGR_F_GetFieldAsString)(row.get(), 1));
  file.scope().check();
  return rows;
}

/// The SQL that finds such a cell, or nothing if the field is not one of numbers.
std::string oddity_of(OGRFieldDefnH field) {
  const std::string name = sql_name(GDAL(OGR_Fld_GetNameRef)(field));
  const OGRFieldType type = GDAL(OGR_Fld_GetType)(field);
  // Text and blobs sort after all numbers.
  if (type == OFTReal) return fmt::format("{} > 9e999", name);
  if (type == OFTInteger64) return fmt::format("{0} <> CAST({0} AS INTEGER)", name);
  if (type != OFTInteger) return "";
  return fmt::format("{0} <> CAST({0} AS INTEGER) OR {0} NOT BETWEEN -2147483648 AND 2147483647", name);
}

}  // namespace

std::vector<Misread> misread_in_geopackage(OpenFile& file, OGRLayerH layer) {
  constexpr int kBatch = 100;  // SQLite limits the depth of an expression.
  OGRFeatureDefnH definition = GDAL(OGR_L_GetLayerDefn)(layer);
  const int count = GDAL(OGR_FD_GetFieldCount)(definition);
  const std::string table = sql_name(GDAL(OGR_L_GetName)(layer));
  const std::string key = GDAL(OGR_L_GetFIDColumn)(layer);
  std::vector<Misread> found;
  for (int first = 0; first < count; first += kBatch) {
    std::vector<std::pair<int, std::string>> tests;
    std::string any = "0";
    for (int i = first; i < std::min(count, first + kBatch); ++i) {
      if (std::string test = oddity_of(GDAL(OGR_FD_GetFieldDefn)(definition, i)); !test.empty())
        any += " OR " + tests.emplace_back(i, std::move(test)).second;
    }
    if (tests.empty() ||
        query(file, fmt::format("SELECT '' AS a, '' AS b FROM {} WHERE {} LIMIT 1", table, any)).empty())
      continue;
    for (const auto& [i, test] : tests) {
      const std::string name = GDAL(OGR_Fld_GetNameRef)(GDAL(OGR_FD_GetFieldDefn)(definition, i));
      const std::string sql = fmt::format(
          "SELECT '' || {0} AS a, CASE typeof({1}) WHEN 'real' THEN printf('%!.17g', {1}) ELSE '' || {1} END "
          "AS b "
          "FROM {2} WHERE {3}",
          key.empty() ? "0" : sql_name(key), sql_name(name), table, test);
      for (auto& [id, text] : query(file, sql)) {
        if (key.empty() || id.empty() || id.find_first_not_of("-0123456789") != std::string::npos) {
          throw InputError(fmt::format("{}: column {} has {}, which is not of the column's type", file.name(),
                                       in_quotes(name), in_quotes(text)));
        }
        found.push_back(
            {.feature_id = std::strtoll(id.c_str(), nullptr, 10), .field = i, .text = std::move(text)});
      }
    }
  }
  return found;
}

}  // namespace maxexposure
