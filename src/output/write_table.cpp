// An answer's table as a CSV file.
#include "answers/shares.hpp"
#include "maxexposure/output.hpp"
#include "platform/staged_file.hpp"
#include "text/csv.hpp"
#include "text/encoding.hpp"

namespace maxexposure {
namespace {

void write_rows(const Dataset& dataset, const CsvRows& rows, const std::string& path) {
  check_output(dataset, Output::curve, path);
  std::string text;
  for (const std::vector<std::string>& row : rows) append_line(text, row);
  StagedFile file(path, dataset.files);
  if (!is_ascii(text)) file.append("\xEF\xBB\xBF");  // Else Excel would not read it as UTF-8.
  file.append(text);
  file.publish();
}

}  // namespace

void write_table(const Dataset& dataset, const Answer& answer, const std::string& path) {
  write_rows(dataset, description_of(dataset, answer)->table(), path);
}

void write_shares(const Dataset& dataset, const Answer& answer, const std::string& path) {
  write_rows(dataset, shares_table(dataset, *description_of(dataset, answer)), path);
}

void write_curve(const Dataset& dataset, const Curve& curve, const std::string& path) {
  write_table(dataset, curve, path);
}

}  // namespace maxexposure
