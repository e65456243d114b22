// XML as a tree, read by Expat.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace maxexposure {

/// Names are without their prefixes.
struct XmlElement {
  std::string name;
  std::vector<std::pair<std::string, std::string>> attributes = {};
  std::string text = {};  // Its own, and not that of its children.
  std::vector<XmlElement> children = {};

  /// The first of that name, or one without a name or contents.
  [[nodiscard]] const XmlElement& operator[](std::string_view child) const;
  /// Empty if there is none.
  [[nodiscard]] std::string_view attribute(std::string_view key) const;
  [[nodiscard]] bool exists() const { return !name.empty(); }
};

/// Gets each element once it is whole, with those around it as far as they are read. It returns whether it
/// has taken the element, which the tree then lacks: so a long file needs little memory.
using TakeElement = std::function<bool(const XmlElement&, std::span<const XmlElement> parents)>;

/// Returns the root. Throws InputError, also for a definition of an entity, and LimitError.
XmlElement read_xml(std::string_view text, const std::string& name, const TakeElement& take = nullptr);

}  // namespace maxexposure
