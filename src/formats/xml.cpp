#include "formats/xml.hpp"

#include <algorithm>
#include <exception>
#include <memory>
#include <new>

#include <expat.h>
#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

std::string local_name(std::string_view name) { return std::string(name.substr(name.rfind(':') + 1)); }

class TreeBuilder {
 public:
  TreeBuilder(const std::string& name, const TakeElement& take)
      : name_(name), take_(take), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), guarded<&TreeBuilder::start>, guarded<&TreeBuilder::end>);
    XML_SetCharacterDataHandler(parser_.get(), guarded<&TreeBuilder::add_text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), guarded<&TreeBuilder::start_doctype>);
  }

  XmlElement read(std::string_view text) {
    for (bool is_last = false; !is_last;) {
      const std::string_view piece = text.substr(0, 16 * kMebibyte);
      text.remove_prefix(piece.size());
      is_last = text.empty();
      const XML_Status status =
          XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0);
      if (failure_) std::rethrow_exception(failure_);
      if (status != XML_STATUS_OK) {
        throw InputError(fmt::format("{}: the XML is damaged or cut short: {}", place(),
                                     XML_ErrorString(XML_GetErrorCode(parser_.get()))));
      }
    }
    return std::move(root_);
  }

 private:
  /// No exception may pass through Expat.
  template <auto Member, class... Arguments>
  static void guarded(void* data, Arguments... arguments) {
    auto& self = *static_cast<TreeBuilder*>(data);
    try {
      if (!self.failure_) (self.*Member)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  [[nodiscard]] std::string place() const {
    return fmt::format("{}: line {}", name_, XML_GetCurrentLineNumber(parser_.get()));
  }

  void start(const char* name, const char** attributes) {
    if (open_.size() == kMostDepth)
      throw LimitError(fmt::format("{}: nested more than {} deep", place(), kMostDepth));
    open_.push_back({.name = local_name(name)});
    for (; *attributes != nullptr; attributes += 2)
      open_.back().attributes.emplace_back(local_name(attributes[0]), attributes[1]);
  }

  void end(const char* /*name*/) {
    XmlElement element = std::move(open_.back());
    open_.pop_back();
    if (take_ && take_(element, open_)) return;
    (open_.empty() ? root_ : open_.back().children.emplace_back()) = std::move(element);
  }

  void add_text(const char* text, int size) { open_.back().text.append(text, size); }

  /// An entity can name another file, or grow without bound.
  void start_doctype(const char* /*name*/, const char* /*system*/, const char* /*id*/,
                     int has_definitions) const {
    if (has_definitions != 0)
      throw InputError(fmt::format("{}: definitions in a DOCTYPE are not read", place()));
  }

  const std::string& name_;
  const TakeElement& take_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::vector<XmlElement> open_;
  XmlElement root_;
  std::exception_ptr failure_;
};

}  // namespace

const XmlElement& XmlElement::operator[](std::string_view child) const {
  static const XmlElement none;
  const auto found = std::ranges::find(children, child, &XmlElement::name);
  return found == children.end() ? none : *found;
}

std::string_view XmlElement::attribute(std::string_view key) const {
  const auto found = std::ranges::find(attributes, key, &std::pair<std::string, std::string>::first);
  return found == attributes.end() ? std::string_view() : found->second;
}

XmlElement read_xml(std::string_view text, const std::string& name, const TakeElement& take) {
  return TreeBuilder(name, take).read(text);
}

}  // namespace maxexposure
