#include "gis/scope.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

constexpr auto kSettings = std::to_array<std::pair<const char*, const char*>>({
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"OGR_SQLITE_LOAD_EXTENSIONS", ""},
    {"SPATIALITE_LOAD", "NO"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
    {"LIBKML_RESOLVE_STYLE", "NO"},
    {"LIBKML_READ_GROUND_OVERLAY", "NO"},
    {"SHAPE_RESTORE_SHX", "NO"},
    {"OGR_GEOJSON_MAX_OBJ_SIZE", "2000"},  // Megabytes for one feature.
    {"OGR_XLSX_HEADERS", "DISABLE"},       // The header is found as in a CSV file.
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
});

constexpr std::string_view kMemoryFolder = "/vsimem/maxexposure-";

/// One short line, without the names of files in memory.
std::string tidy(std::string message) {
  constexpr std::size_t kLongest = 300;
  for (std::size_t at = 0; (at = message.find(kMemoryFolder)) != std::string::npos;) {
    message.replace(at, message.find_first_of(" }'\"", at) - at, "the file");
  }
  std::ranges::replace(message, '\n', ' ');
  if (message.size() > kLongest)
    message = message.substr(0, message.rfind(' ', kLongest)).substr(0, kLongest) + " ...";
  while (!message.empty() && (message.back() == ' ' || message.back() == '.')) message.pop_back();
  return printable(message);
}

/// GDAL has no code of its own for a limit.
bool tells_of_limit(std::string_view message) {
  return std::ranges::any_of(
      std::array{"too complex", "oo many nested", "too deep", "oo many recursion", "nPoints=", "oo large",
                 "oo big"},
      [&](std::string_view words) { return message.find(words) != std::string_view::npos; });
}

}  // namespace

GdalScope::GdalScope(std::string name) : name_(std::move(name)) {
  static std::once_flag once;
  std::call_once(once, [] {
    GDAL(OSRSetPROJEnableNetwork)(0);
    GDAL(GDALAllRegister)();
  });
  for (const auto& [key, value] : kSettings) {
    const char* const old = GDAL(CPLGetThreadLocalConfigOption)(key, nullptr);
    old_settings_.emplace_back(key, old == nullptr ? std::nullopt : std::optional<std::string>(old));
    GDAL(CPLSetThreadLocalConfigOption)(key, value);
  }
  GDAL(CPLPushErrorHandlerEx)(keep, this);
  GDAL(CPLHTTPPushFetchCallback)(refuse_fetch, this);
}

GdalScope::~GdalScope() {
  GDAL(CPLHTTPPopFetchCallback)();
  GDAL(CPLPopErrorHandler)();
  for (const auto& [key, old] : old_settings_)
    GDAL(CPLSetThreadLocalConfigOption)(key, old ? old->c_str() : nullptr);
}

void GdalScope::keep(CPLErr level, CPLErrorNum number, const char* message) {
  constexpr std::size_t kMostWarnings = 3;
  auto& scope = *static_cast<GdalScope*>(GDAL(CPLGetErrorHandlerUserData)());
  if (level >= CE_Failure && scope.failure_.empty()) {
    scope.failure_ = tidy(message);
    scope.is_past_limit_ = number == CPLE_OutOfMemory || tells_of_limit(message);
  }
  // An open ring is closed, with a note of our own.
  if (level != CE_Warning || scope.warnings_.size() == kMostWarnings ||
      std::string_view(message).starts_with("Non closed ring"))
    return;
  std::string warning = tidy(message);
  if (std::ranges::count(scope.warnings_, warning) == 0) scope.warnings_.push_back(std::move(warning));
}

CPLHTTPResult* GdalScope::refuse_fetch(const char* url, CSLConstList options, GDALProgressFunc /*progress*/,
                                       void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/,
                                       void* /*write_data*/, void* scope) {
  if (GDAL(CSLFetchNameValue)(options, "CLOSE_PERSISTENT") == nullptr) {
    static_cast<GdalScope*>(scope)->failure_ =
        fmt::format("it refers to {}, and nothing is fetched from a network", in_quotes(url));
  }
  auto* const result = static_cast<CPLHTTPResult*>(GDAL(CPLCalloc)(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  return result;
}

std::string GdalScope::take_failure() { return std::exchange(failure_, ""); }

void GdalScope::check() {
  if (failure_.empty()) return;
  if (is_past_limit_) throw LimitError(fmt::format("{}: past a limit of GDAL: {}", name_, failure_));
  throw InputError(fmt::format("{}: cannot read it: {}", name_, failure_));
}

void GdalScope::add_warnings(Notes& notes) const {
  for (const std::string& warning : warnings_) notes.push_back(fmt::format("{}: {}", name_, warning));
}

MemoryFile::MemoryFile(std::string_view ending) {
  static std::atomic<std::size_t> count = 0;  // GDAL remembers an archive's contents by its name.
  path_ = fmt::format("{}{}{}", kMemoryFolder, ++count, ending);
}

MemoryFile::~MemoryFile() { GDAL(VSIUnlink)(path_.c_str()); }

void MemoryFile::fill(std::string bytes) {
  bytes_ = std::move(bytes);
  GDAL(VSIFCloseL)(
      GDAL(VSIFileFromMemBuffer)(path_.c_str(), reinterpret_cast<GByte*>(bytes_.data()), bytes_.size(), 0));
}

std::string_view MemoryFile::bytes() const {
  vsi_l_offset size = 0;
  const GByte* const data = GDAL(VSIGetMemFileBuffer)(path_.c_str(), &size, 0);
  return {reinterpret_cast<const char*>(data), static_cast<std::size_t>(size)};
}

}  // namespace maxexposure
