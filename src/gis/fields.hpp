// A layer's attributes as the cells of a table. All of it needs a GdalScope.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "gis/gdal.hpp"
#include "gis/misread.hpp"
#include "support/text.hpp"
#include "table/table.hpp"
#include "table/typed_store.hpp"

namespace maxexposure {

class FieldReader {
 public:
  /// With `is_raw`, all text is in `encoding`. Otherwise it should be UTF-8, and that is for text that is
  /// not.
  FieldReader(OGRLayerH layer, std::string file, std::string encoding, bool is_raw, Notes& notes);

  /// With a feature's id first, where the file stores one.
  [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }

  /// Gives the fields the names of their codes, where the file has a domain for them.
  void name_codes(GDALDatasetH dataset, OGRLayerH layer);

  /// Adds a row.
  void add(OGRFeatureH feature, TypedStore& store);
  /// Puts in what the file says, once all rows are there.
  void correct(std::span<const Misread> cells, TypedStore& store);

 private:
  struct Source {
    OGRFieldType type;
    bool is_single;
  };

  /// Valid until the next call.
  std::string_view as_utf8(std::string_view text, std::string_view noun, std::size_t number);
  Cell cell_of(OGRFeatureH feature, int field, std::size_t row);

  std::string file_;
  std::string encoding_;
  bool is_raw_;
  Notes& notes_;
  bool has_guessed_ = false;
  std::string converted_;
  std::vector<Field> fields_;
  std::vector<Source> sources_;
  std::vector<std::int64_t> feature_ids_;
};

}  // namespace maxexposure
