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
    {"SHAPE_RESTORE_SHX", "NO"},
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

/// What we check and mend ourselves, and what says nothing of the data.
bool is_needless(std::string_view warning) {
  return std::ranges::any_of(
      std::array{"Non closed ring", "parsed incompletely", "user_version", "conformant file extension",
                 "organizePolygons() received", "invalid winding order", "ADJUST_GEOM_TYPE",
                 "PIXELTYPE=SIGNEDBYTE"},
      [&](std::string_view words) { return warning.find(words) != std::string_view::npos; });
}

/// The first scope of all threads turns PROJ's network off, and the last one back on.
void count_scope(int step) {
  static std::mutex mutex;
  static int count = 0;
  static bool was_on = false;
  const std::scoped_lock lock(mutex);
  if (count == 0) was_on = GDAL(OSRGetPROJEnableNetwork)() != 0;
  const bool is_first_or_last = count == 0 || count + step == 0;
  count += step;
  if (was_on && is_first_or_last) GDAL(OSRSetPROJEnableNetwork)(count == 0 ? 1 : 0);
}

}  // namespace

GdalScope::GdalScope(std::string name) : name_(std::move(name)) {
  gdal_library().prepare_thread();
  count_scope(1);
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
  count_scope(-1);
}

void GdalScope::keep(CPLErr level, CPLErrorNum number, const char* message) {
  constexpr std::size_t kMostWarnings = 3;
  auto& scope = *static_cast<GdalScope*>(GDAL(CPLGetErrorHandlerUserData)());
  if (level >= CE_Failure && scope.failure_.empty()) {
    scope.failure_ = tidy(message);
    scope.is_past_limit_ = number == CPLE_OutOfMemory || tells_of_limit(message);
  }
  if (level != CE_Warning || scope.warnings_.size() == kMostWarnings || is_needless(message)) return;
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

std::optional<std::uint64_t> size_through_gdal(const std::string& path) {
  VSIStatBufL status{};
  const bool is_file = GDAL(VSIStatL)(path.c_str(), &status) == 0 && VSI_ISREG(status.st_mode);
  return is_file ? std::optional(status.st_size) : std::nullopt;
}

std::optional<std::string> read_through_gdal(const std::string& path, std::uint64_t most_bytes) {
  const std::optional<std::uint64_t> size = size_through_gdal(path);
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file(
      size ? GDAL(VSIFOpenL)(path.c_str(), "rb") : nullptr, GDAL(VSIFCloseL));
  if (!file) return std::nullopt;
  std::string bytes(std::min(size.value_or(0), most_bytes), '\0');
  for (std::size_t at = 0; at < bytes.size(); at += kMebibyte) {
    const std::size_t count = std::min(kMebibyte, bytes.size() - at);
    if (GDAL(VSIFReadL)(&bytes[at], 1, count, file.get()) != count) return std::nullopt;
  }
  return bytes;
}

MemoryFile::MemoryFile(std::string_view ending) {
  static std::atomic<std::size_t> count = 0;  // GDAL remembers an archive's contents by its name.
  path_ = fmt::format("{}{}{}", kMemoryFolder, ++count, ending);
}

MemoryFile::~MemoryFile() { GDAL(VSIUnlink)(path_.c_str()); }

void MemoryFile::refer_to(std::string_view bytes) {
  auto* const data = reinterpret_cast<GByte*>(const_cast<char*>(bytes.data()));
  GDAL(VSIFCloseL)(GDAL(VSIFileFromMemBuffer)(path_.c_str(), data, bytes.size(), 0));
}

std::string_view MemoryFile::bytes() const {
  vsi_l_offset size = 0;
  const GByte* const data = GDAL(VSIGetMemFileBuffer)(path_.c_str(), &size, 0);
  return {reinterpret_cast<const char*>(data), static_cast<std::size_t>(size)};
}

}  // namespace maxexposure
