// Loads a shared library while the program runs.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace maxexposure {

/// The names and paths under which GDAL may load on this system, the likeliest first.
std::vector<std::string> usual_gdal_names();
std::string_view how_to_install_gdal();

/// It stays loaded for good.
class SharedLibrary {
 public:
  /// The first of these names or paths that loads. If none does, `cause` says why the first did not.
  static std::optional<SharedLibrary> open(std::span<const std::string> names, std::string& cause);

  /// Of the library, or of one that it needs. Null if there is none.
  [[nodiscard]] void* symbol(const char* name) const;
  /// Each thread calls this before it calls the library.
  void prepare_thread() const;

 private:
  explicit SharedLibrary(void* handle, void* own_libc = nullptr) : handle_(handle), own_libc_(own_libc) {}
  static std::optional<SharedLibrary> open_apart(const std::string& path);

  void* handle_;
  void* own_libc_;
};

/// The C function that `find` gives for this name. It is looked up once.
template <class Function, void* (*Find)(const char*), std::array Name>
Function loaded_function() {
  static const auto function = reinterpret_cast<Function>(Find(Name.data()));
  return function;
}

}  // namespace maxexposure
