#include "gis/zipped_folder.hpp"

#include <memory>
#include <utility>

#include <fmt/core.h>

#include "platform/path.hpp"

namespace maxexposure {

ZippedFolder::ZippedFolder(std::string_view bytes, std::string name)
    : scope_(std::move(name)), memory_(".gdb.zip"), folder_(fmt::format("/vsizip/{{{}}}", memory_.path())) {
  memory_.refer_to(bytes);
}

std::vector<std::string> ZippedFolder::members() const {
  const std::unique_ptr<VSIDIR, void (*)(VSIDIR*)> listing(GDAL(VSIOpenDir)(folder_.c_str(), -1, nullptr),
                                                           GDAL(VSICloseDir));
  std::vector<std::string> paths;
  while (const VSIDIREntry* const entry = listing ? GDAL(VSIGetNextDirEntry)(listing.get()) : nullptr) {
    if (!as_path(entry->pszName).filename().string().starts_with("._")) paths.emplace_back(entry->pszName);
  }
  return paths;
}

std::optional<std::string> ZippedFolder::read(const std::string& member, std::uint64_t size) {
  std::optional<std::string> bytes;
  if (size_through_gdal(path_of(member)) == size) bytes = read_through_gdal(path_of(member));
  scope_.check();
  return bytes;
}

}  // namespace maxexposure
