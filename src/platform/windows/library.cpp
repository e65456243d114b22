#include "platform/library.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <system_error>

#include <fmt/core.h>
#include <windows.h>
// They need the header above.
#include <psapi.h>
#include <shlwapi.h>

#include "platform/path.hpp"
#include "platform/system.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

/// The entries whose names start and end so, the latest version first.
std::vector<std::filesystem::path> entries_in(const std::filesystem::path& folder, std::string_view start,
                                              std::string_view ending) {
  std::vector<std::filesystem::path> paths;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with(start) && name.ends_with(ending)) paths.push_back(entry.path());
  }
  std::ranges::sort(paths,
                    [](const auto& a, const auto& b) { return StrCmpLogicalW(a.c_str(), b.c_str()) > 0; });
  return paths;
}

void* address_in(HMODULE module, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(module, name));
}

}  // namespace

std::vector<std::string> usual_gdal_names() {
  std::vector<std::filesystem::path> folders;
  if (const auto root = os::variable("OSGEO4W_ROOT")) folders.push_back(as_path(*root) / "bin");
  if (const auto root = os::variable("CONDA_PREFIX")) folders.push_back(as_path(*root) / "Library/bin");
  for (const auto& qgis :
       entries_in(as_path(os::variable("ProgramFiles").value_or("C:/Program Files")), "QGIS", ""))
    folders.push_back(qgis / "bin");
  folders.emplace_back("C:/OSGeo4W/bin");
  std::vector<std::string> names;
  for (const std::filesystem::path& folder : folders) {
    // QGIS has the version in the name, as in gdal310.dll.
    for (const auto& path : entries_in(folder, "gdal", ".dll")) {
      if (path.stem().string().find_first_not_of("0123456789", 4) == std::string::npos)
        names.push_back(path.string());
    }
  }
  return names;
}

std::string_view how_to_install_gdal() { return "install QGIS, which has it"; }

std::optional<SharedLibrary> SharedLibrary::open(std::span<const std::string> names, std::string& cause) {
  for (const std::string& name : names) {
    std::filesystem::path path = as_path(name);
    // What it needs is then looked for beside it. A bare name is never looked for in the current folder.
    if (path.has_parent_path()) path = std::filesystem::absolute(path).make_preferred();
    const DWORD flags =
        path.has_parent_path() ? LOAD_WITH_ALTERED_SEARCH_PATH : LOAD_LIBRARY_SEARCH_DEFAULT_DIRS;
    if (const HMODULE module = LoadLibraryExW(path.c_str(), nullptr, flags)) return SharedLibrary(module);
    const DWORD code = GetLastError();
    if (cause.empty()) cause = fmt::format("{}: Windows error {}", printable(name), code);
  }
  if (cause.empty()) cause = "none was found";
  return std::nullopt;
}

// A library does not hand out the symbols of those that it needs.
void* SharedLibrary::symbol(const char* name) const {
  if (void* const own = address_in(static_cast<HMODULE>(handle_), name)) return own;
  std::array<HMODULE, 1024> modules = {};
  DWORD bytes = 0;
  if (EnumProcessModules(GetCurrentProcess(), modules.data(), sizeof modules, &bytes) == 0) return nullptr;
  for (const HMODULE module : modules) {
    if (void* const found = module == nullptr ? nullptr : address_in(module, name)) return found;
  }
  return nullptr;
}

void SharedLibrary::prepare_thread() const {}

}  // namespace maxexposure
