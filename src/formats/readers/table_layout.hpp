#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "formats/readers/source.hpp"
#include "formats/readers/table.hpp"

namespace coopguard {

/// Which columns of a table of points hold what.
struct TableLayout {
  std::size_t x;
  std::size_t y;
  std::size_t width;
  std::optional<std::size_t> ring = {};
  std::optional<std::size_t> polygon = {};
  /// The column of polygons is a guess, and may be one of rings.
  bool may_part_rings = false;

  /// As --columns takes them.
  std::string roles() const;
};

/// By --columns, the header or the content. Each guess and each column that is left out gets a
/// notice. Throws InputError.
TableLayout layout_of(const Table& table, Source& source);

}  // namespace coopguard
