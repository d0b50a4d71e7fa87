#pragma once

#include <cassert>
#include <cstddef>
#include <span>
#include <string_view>

namespace coopguard {

/// The number of a version from 1 to `newest`, from its text. Throws InputError, without a place.
std::size_t known_version(std::string_view text, std::size_t newest);

/// A kind of file that users keep. Its newest version follows from its migrations, so no version
/// can be added without a path from all older ones. Readers upgrade what they load, and then know
/// only the newest.
template <class Document>
struct StoredFormat {
  /// Turns a document of one version into one of the next.
  using Migration = void (*)(Document&);

  std::string_view name;
  std::span<const Migration> migrations = {};  ///< The first is from version 1.

  constexpr std::size_t newest() const { return migrations.size() + 1; }

  /// The version must be a known one.
  void upgrade(Document& document, std::size_t version) const {
    assert(version >= 1 && version <= newest());
    for (const Migration migrate : migrations.subspan(version - 1)) migrate(document);
  }
};

}  // namespace coopguard
