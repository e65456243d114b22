#include "formats/archive.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/path.hpp"
#include "support/limits.hpp"

namespace maxexposure {

Archive::Archive(std::string bytes, const std::string& name)
    : name_(name), scope_(name), memory_(".zip"), folder_(fmt::format("/vsizip/{{{}}}", memory_.path())) {
  memory_.fill(std::move(bytes));
  char** const listed = GDAL(VSIReadDir)(folder_.c_str());
  GDAL(CSLDestroy)(listed);
  if (listed == nullptr)
    throw InputError(fmt::format("{}: the zip file is empty, damaged or cut short", name));
  const std::unique_ptr<VSIDIR, void (*)(VSIDIR*)> listing(GDAL(VSIOpenDir)(folder_.c_str(), -1, nullptr),
                                                           GDAL(VSICloseDir));
  const std::uint64_t limit = most_unpacked_bytes(memory_.bytes().size());
  std::uint64_t size = 0;
  std::size_t count = 0;
  while (const VSIDIREntry* const entry = listing ? GDAL(VSIGetNextDirEntry)(listing.get()) : nullptr) {
    size += std::min<std::uint64_t>(entry->nSize, limit + 1);
    if (size > limit)
      throw LimitError(fmt::format("{}: it unpacks to more than {} MiB", name, limit / kMebibyte));
    if (++count > kMostArchiveFiles)
      throw LimitError(fmt::format("{}: it holds more than {}", name, counted(kMostArchiveFiles, "file")));
    if (!as_path(entry->pszName).filename().string().starts_with("._")) members_.emplace_back(entry->pszName);
  }
}

bool Archive::has(const std::string& member) const { return std::ranges::count(members_, member) > 0; }

std::string Archive::read(const std::string& member) {
  std::optional<std::string> bytes = has(member) ? read_through_gdal(path_of(member)) : std::nullopt;
  scope_.check();
  if (!bytes)
    throw InputError(fmt::format("{}: its part {} is missing or damaged", name_, in_quotes(member)));
  return std::move(*bytes);
}

}  // namespace maxexposure
