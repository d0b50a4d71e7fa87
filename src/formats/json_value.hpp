#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/shapes.hpp"

namespace coopguard {

inline constexpr std::size_t max_json_depth = 64;

class JsonValue;

/// Whether the text has a value on each line, or after each record separator.
bool is_json_sequence(std::string_view text);

/// Parsed JSON that keeps every number as it was written.
class JsonDocument {
 public:
  /// Throws InputError.
  explicit JsonDocument(std::string_view text);

  JsonValue root() const;

 private:
  friend class JsonValue;
  class Builder;

  enum class Kind : std::uint8_t { object, array, scalar };

  /// Nodes are in preorder. A node's key, and then its text, lie in `letters_`.
  struct Node {
    std::uint32_t parent;
    std::uint32_t end;  ///< The node after its last descendant.
    std::uint32_t key_start;
    std::uint32_t text_start;
    std::uint32_t text_end;
    Kind kind;
  };

  std::vector<Node> nodes_;
  std::string letters_;
};

/// A value in a document, which must outlive it. What is not as expected throws an InputError that
/// names the path to it.
class JsonValue {
 public:
  bool is_object() const { return node().kind == JsonDocument::Kind::object; }

  bool is_array() const { return node().kind == JsonDocument::Kind::array; }

  /// Nothing if this is no object, lacks the key, or has null for it.
  std::optional<JsonValue> find(std::string_view name) const;
  JsonValue at(std::string_view name) const;
  /// Throws unless this is an object with no other keys.
  void allow_only(std::span<const std::string_view> names) const;
  std::vector<JsonValue> elements() const;
  std::optional<JsonValue> first_element() const;
  /// The members of an object that are numbers, strings or truth values.
  Properties scalars() const;

  /// A string's content, or a number as written.
  std::string_view text() const;

  /// From {"x": 1, "y": 2} or [1, 2]. The numbers may be in strings, and a z and an m may follow.
  RationalPoint point() const;
  FileRing points() const;
  FileRings rings() const;
  /// From an array of x, y, x, y, ... that starts at the index.
  FileRing flat_points(std::size_t from) const;

  JsonValue element(std::size_t index) const;
  std::size_t count() const;

  [[noreturn]] void fail(std::string_view why) const;

 private:
  friend class JsonDocument;

  JsonValue(const JsonDocument& document, std::uint32_t index)
      : document_(&document), index_(index) {}

  const JsonDocument::Node& node() const { return document_->nodes_[index_]; }
  std::string_view key() const;
  std::string path() const;
  RationalPoint point_of(const JsonValue& first, const JsonValue& second) const;

  const JsonDocument* document_;
  std::uint32_t index_;
};

}  // namespace coopguard
