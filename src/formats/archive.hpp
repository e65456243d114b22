// A zip file in memory, read by libzip.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace maxexposure {

class Archive {
 public:
  /// The bytes must outlive it. Throws InputError, or LimitError if it holds too much.
  Archive(std::string_view bytes, std::string name);

  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  /// The paths of its files as UTF-8, without those that a Mac adds.
  [[nodiscard]] const std::vector<std::string>& members() const { return members_; }
  [[nodiscard]] bool has(const std::string& member) const { return indices_.contains(member); }
  /// Throws InputError if the member is missing, shares its name with another, or needs a password.
  void require_readable(const std::string& member) const;
  /// Throws InputError, or LimitError once all reads together have unpacked too much.
  std::string read(const std::string& member);

 private:
  void list_members();
  void check_size(std::uint64_t unpacked) const;
  [[noreturn]] void fail(const std::string& member, std::string_view fault) const;

  std::string_view bytes_;
  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::vector<std::string> members_;
  std::map<std::string, std::uint64_t> indices_;
  std::set<std::string> ambiguous_;
  std::uint64_t bytes_read_ = 0;
};

bool is_zip(std::string_view bytes);

}  // namespace maxexposure
