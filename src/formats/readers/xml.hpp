#pragma once

#include <algorithm>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "support/text.hpp"

namespace coopguard {

inline constexpr std::size_t max_xml_depth = 64;

/// Without any prefix of a namespace.
inline std::string_view local_name(const pugi::xml_node& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

/// All its text and CDATA, trimmed.
std::string text_of(const pugi::xml_node& node);

/// The text with the entities of its DOCTYPE written out, if it has any. Throws InputError if they
/// multiply.
std::optional<std::string> with_entities_expanded(std::string_view text);

/// Parsed XML that can name the place of a fault. No other file is read.
class XmlDocument {
 public:
  XmlDocument(std::string_view text, const std::string& root)
      : expanded_(with_entities_expanded(text)), text_(expanded_ ? *expanded_ : text) {
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) fail(parsed.offset, std::string("malformed XML: ") + parsed.description());
    if (local_name(this->root()) != root)
      throw InputError("expected XML whose root is <" + root + ">");
  }

  pugi::xml_node root() const { return document_.document_element(); }

  [[noreturn]] void fail(std::ptrdiff_t offset, const std::string& why) const {
    throw InputError(position_in(text_, static_cast<std::size_t>(offset)) + ": " + why);
  }

  /// Runs `parse`, and puts the node's place before any InputError.
  template <class Parser>
  auto located(const pugi::xml_node& node, Parser parse) const {
    try {
      return parse();
    } catch (const InputError& error) {
      fail(node.offset_debug(), error.what());
    }
  }

 private:
  std::optional<std::string> expanded_;
  std::string_view text_;
  pugi::xml_document document_;
};

}  // namespace coopguard
