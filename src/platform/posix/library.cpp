#include "platform/library.hpp"

#include <algorithm>
#include <clocale>
#include <filesystem>
#include <vector>

#include <dlfcn.h>
#include <pthread.h>

#include "platform/system.hpp"
#include "support/text.hpp"

namespace maxexposure {

std::vector<std::string> usual_gdal_names() {
  constexpr int kOldest = 30;  // GDAL 3.4.
  constexpr int kNewest = 60;
  std::vector<std::string> names = {"libgdal.so", "libgdal.dylib"};
  for (int version = kNewest; version >= kOldest; --version)
    names.push_back("libgdal.so." + std::to_string(version));
  if (const auto conda = os::variable("CONDA_PREFIX")) names.push_back(*conda + "/lib/libgdal.so");
  return names;
}

std::string_view how_to_install_gdal() { return R"(install it, as with "apt-get install libgdal-dev")"; }

std::optional<SharedLibrary> SharedLibrary::open(std::span<const std::string> names, std::string& cause) {
  for (const std::string& name : names) {
    if (void* const handle = dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL)) return SharedLibrary(handle);
    if (cause.empty()) cause = printable(dlerror());
    std::error_code ignored;
    if (name.find('/') == std::string::npos || !std::filesystem::is_regular_file(name, ignored)) continue;
    if (const std::optional<SharedLibrary> library = open_apart(name)) return library;
  }
  return std::nullopt;
}

void* SharedLibrary::symbol(const char* name) const { return dlsym(handle_, name); }

#ifdef __GLIBC__

namespace {

template <class Function>
Function* function_in(void* library, const char* name) {
  return reinterpret_cast<Function*>(dlsym(library, name));
}

/// Two C libraries number their keys for thread-specific data apart, but keep the values in the same slots of
/// each thread. So ours gives up some keys, and the other is left with just those.
bool share_out_keys(void* libc) {
  constexpr std::size_t kLent = 12;
  constexpr pthread_key_t kFixedSlots = 32;  // Further ones would be allocated by one and freed by the other.
  std::vector<pthread_key_t> lent;
  for (pthread_key_t key = 0; lent.size() < kLent && pthread_key_create(&key, nullptr) == 0;) {
    if (key >= kFixedSlots) break;
    lent.push_back(key);
  }
  auto* const create = function_in<decltype(pthread_key_create)>(libc, "pthread_key_create");
  auto* const remove = function_in<decltype(pthread_key_delete)>(libc, "pthread_key_delete");
  if (lent.size() < kLent || create == nullptr || remove == nullptr) return false;
  for (pthread_key_t key = 0; create(&key, nullptr) == 0;) continue;
  return std::ranges::all_of(lent, [&](pthread_key_t key) { return remove(key) == 0; });
}

}  // namespace

// A library from conda-forge needs a newer C++ runtime and a newer GEOS than the system's, which are loaded
// already under the same names. In a namespace of its own it gets those beside it, and a C library of its
// own. That is safe here, as neither side frees the other's memory or catches its exceptions.
std::optional<SharedLibrary> SharedLibrary::open_apart(const std::string& path) {
  void* const libc = dlmopen(LM_ID_NEWLM, "libc.so.6", RTLD_NOW);
  Lmid_t space = 0;
  if (libc == nullptr || dlinfo(libc, RTLD_DI_LMID, &space) != 0 || !share_out_keys(libc))
    return std::nullopt;
  void* const handle = dlmopen(space, path.c_str(), RTLD_NOW);
  return handle == nullptr ? std::nullopt : std::optional(SharedLibrary(handle, libc));
}

// A C library sets up the tables of isalpha and the like only for the threads that it starts, and here.
void SharedLibrary::prepare_thread() const {
  if (own_libc_ != nullptr) function_in<decltype(uselocale)>(own_libc_, "uselocale")(LC_GLOBAL_LOCALE);
}

#else

std::optional<SharedLibrary> SharedLibrary::open_apart(const std::string& /*path*/) { return std::nullopt; }

void SharedLibrary::prepare_thread() const {}

#endif

}  // namespace maxexposure
