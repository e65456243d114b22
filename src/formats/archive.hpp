// A zip file in memory, read by libzip.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace maxexposure {

class Archive {
 public:
  /// The bytes must outlive it. Throws InputError, or LimitError if it holds too much.
  /// `packed_size` is that of the outermost file, where this one was packed in another.
  Archive(std::string_view bytes, std::string name, std::optional<std::uint64_t> packed_size = {});

  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  /// The paths of its files as UTF-8, without those that a Mac adds.
  [[nodiscard]] const std::vector<std::string>& members() const { return members_; }
  [[nodiscard]] bool has(const std::string& member) const { return indices_.contains(member); }
  /// The member that a link within the member `from` leads to, in any letter case and with escapes such as
  /// %20. If there is none, the path that it would have.
  [[nodiscard]] std::string resolve(std::string_view from, std::string_view link) const;
  /// GDAL takes each name that is not marked as UTF-8 for code page 437.
  [[nodiscard]] std::string strict_name(const std::string& member) const;
  /// Throws InputError if the member is missing, shares its name with another, or needs a password.
  void require_readable(const std::string& member) const;
  /// Throws InputError, or LimitError once all reads together have unpacked too much.
  std::string read(const std::string& member);
  /// Up to so many of its first bytes, unchecked. Nothing if libzip cannot unpack them.
  [[nodiscard]] std::optional<std::string> start_of(const std::string& member, std::size_t size) const;

 private:
  void list_members();
  void check_size(std::uint64_t unpacked) const;
  [[noreturn]] void fail(const std::string& member, std::string_view fault) const;

  std::string_view bytes_;
  std::string name_;
  std::uint64_t most_bytes_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::vector<std::string> members_;
  std::map<std::string, std::uint64_t> indices_;
  std::map<std::string, std::string> by_lower_case_;
  std::set<std::string> ambiguous_;
  std::uint64_t bytes_read_ = 0;
};

bool is_zip(std::string_view bytes);

}  // namespace maxexposure
