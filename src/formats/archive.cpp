#include "formats/archive.hpp"

#include <algorithm>
#include <charconv>
#include <new>
#include <optional>
#include <utility>

#include <fmt/core.h>
#include <zip.h>

#include "gis/zipped_folder.hpp"
#include "maxexposure/errors.hpp"
#include "platform/path.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

zip_t* open_zip(std::string_view bytes, const std::string& name) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  zip_error_t error;
  zip_error_init(&error);
  zip_t* const archive = zip_open_from_source(source, ZIP_RDONLY, &error);
  const int code = zip_error_code_zip(&error);
  zip_error_fini(&error);
  if (archive != nullptr) return archive;  // It owns the source.
  zip_source_free(source);
  if (code == ZIP_ER_MULTIDISK)
    throw InputError(fmt::format("{}: the zip file is one part of several; unpack them first", name));
  throw InputError(fmt::format("{}: the zip file is damaged or cut short", name));
}

/// The name is converted from code page 437, unless it is marked as UTF-8 or is valid as that.
zip_stat_t entry_at(zip_t* archive, std::uint64_t index) {
  zip_stat_t entry;
  // The list is in memory, so nothing else can fail.
  if (zip_stat_index(archive, index, ZIP_FL_ENC_GUESS, &entry) != 0) throw std::bad_alloc();
  return entry;
}

/// Some programs write "./a", "/a" or "a\b".
std::string member_path(std::string written) {
  std::ranges::replace(written, '\\', '/');
  if (written.starts_with("./")) return written.substr(2);
  return written.starts_with('/') ? written.substr(1) : written;
}

std::string in_lower_case(std::string path) {
  for (char& c : path) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return path;
}

std::string without_escapes(std::string path) {
  for (std::size_t at = 0; (at = path.find('%', at)) != std::string::npos && at + 2 < path.size(); ++at) {
    unsigned char byte = 0;
    const char* const end = path.data() + at + 3;
    if (std::from_chars(end - 2, end, byte, 16).ptr == end) path.replace(at, 3, 1, static_cast<char>(byte));
  }
  return path;
}

bool is_users_file(std::string_view path) {
  const std::string_view file = path.substr(path.rfind('/') + 1);
  return !file.empty() && !file.starts_with("._");
}

/// Nothing if the bytes are not those that the entry's size and CRC promise.
std::optional<std::string> unpack_entry(zip_t* archive, const zip_stat_t& entry) {
  constexpr std::uint64_t kStep = 1U << 16U;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive, entry.index, 0),
                                                               zip_fclose);
  if (!file) return std::nullopt;
  std::string bytes;
  bytes.reserve(entry.size);
  std::string buffer(kStep, '\0');
  // libzip checks the CRC in the read that finds the end.
  while (const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size())) {
    if (count < 0 || bytes.size() + count > entry.size) return std::nullopt;
    bytes.append(buffer, 0, count);
  }
  if (bytes.size() != entry.size) return std::nullopt;
  return bytes;
}

}  // namespace

Archive::Archive(std::string_view bytes, std::string name, std::optional<std::uint64_t> packed_size)
    : bytes_(bytes),
      name_(std::move(name)),
      most_bytes_(most_unpacked_bytes(packed_size.value_or(bytes.size()))),
      zip_(open_zip(bytes, name_), zip_discard) {
  list_members();
}

void Archive::list_members() {
  const auto count = static_cast<std::uint64_t>(zip_get_num_entries(zip_.get(), 0));
  if (count == 0) throw InputError(fmt::format("{}: the zip file is empty", name_));
  if (count > kMostArchiveFiles)
    throw LimitError(fmt::format("{}: it holds more than {}", name_, counted(kMostArchiveFiles, "file")));
  std::uint64_t size = 0;
  for (std::uint64_t index = 0; index < count; ++index) {
    const zip_stat_t entry = entry_at(zip_.get(), index);
    check_size(entry.size);  // So that the sum cannot wrap around.
    check_size(size += entry.size);
    const std::string path = member_path(entry.name);
    if (!is_users_file(path)) continue;
    const auto [first, is_new] = indices_.emplace(path, index);
    if (is_new) {
      members_.push_back(path);
      by_lower_case_.emplace(in_lower_case(path), path);
    } else if (entry_at(zip_.get(), first->second).crc != entry.crc) {
      ambiguous_.insert(path);
    }
  }
}

std::string Archive::resolve(std::string_view from, std::string_view link) const {
  std::string target(link);
  std::ranges::replace(target, '\\', '/');
  if (!target.starts_with('/')) target.insert(0, from.substr(0, from.rfind('/') + 1));
  std::string path = member_path(as_path(target).lexically_normal().generic_string());
  if (has(path)) return path;
  for (const std::string& spelling : {path, without_escapes(path)}) {
    if (const auto found = by_lower_case_.find(in_lower_case(spelling)); found != by_lower_case_.end())
      return found->second;
  }
  return path;
}

std::string Archive::strict_name(const std::string& member) const {
  const char* const written = zip_get_name(zip_.get(), indices_.at(member), ZIP_FL_ENC_STRICT);
  return written == nullptr ? member : member_path(written);
}

void Archive::require_readable(const std::string& member) const {
  if (!has(member)) fail(member, "is missing");
  if (ambiguous_.contains(member)) fail(member, "is there twice, with different contents; zip just one");
  if (entry_at(zip_.get(), indices_.at(member)).encryption_method != ZIP_EM_NONE)
    fail(member, "needs a password; unpack it first");
}

std::string Archive::read(const std::string& member) {
  require_readable(member);
  const zip_stat_t entry = entry_at(zip_.get(), indices_.at(member));
  check_size(bytes_read_ += entry.size);  // A workbook can name one part for any number of sheets.
  std::optional<std::string> bytes;
  if (zip_compression_method_supported(entry.comp_method, 0) != 0) {
    bytes = unpack_entry(zip_.get(), entry);
  } else if (entry.comp_method == ZIP_CM_DEFLATE64) {
    bytes =
        ZippedFolder(bytes_, name_).read(strict_name(member), entry.size);  // Windows packs large files so.
  } else {
    fail(member, "is packed by a method that is not read; unpack it first");
  }
  if (!bytes) fail(member, "is damaged");
  return std::move(*bytes);
}

std::optional<std::string> Archive::start_of(const std::string& member, std::size_t size) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(zip_.get(), indices_.at(member), 0), zip_fclose);
  std::string bytes(size, '\0');
  const zip_int64_t count = file ? zip_fread(file.get(), bytes.data(), bytes.size()) : -1;
  if (count < 0) return std::nullopt;
  bytes.resize(static_cast<std::size_t>(count));
  return bytes;
}

void Archive::check_size(std::uint64_t unpacked) const {
  if (unpacked > most_bytes_)
    throw LimitError(fmt::format("{}: it unpacks to more than {} MiB", name_, most_bytes_ / kMebibyte));
}

void Archive::fail(const std::string& member, std::string_view fault) const {
  throw InputError(fmt::format("{}: its part {} {}", name_, in_quotes(member), fault));
}

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

}  // namespace maxexposure
