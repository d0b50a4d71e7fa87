#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/options/options.hpp"

namespace coopguard {

namespace detail {
struct FloorData;
}

/// A valid polygon with holes, in the units that it came in. It never changes, so copies are cheap
/// and threads may share one.
///
///     const Floor room({Point{0, 0}, Point{8, 0}, Point{8, 6}, Point{0, 6}},
///                      {{Point{3, 2}, parse_point("4.5", "2"), Point{4, 4}}});
class Floor {
 public:
  using Ring = std::vector<RationalPoint>;

  /// As if a file had held these rings. They may run either way.
  explicit Floor(Ring outer, std::vector<Ring> holes = {}, const ReadOptions& options = {});

  std::size_t vertex_count() const;
  std::size_t hole_count() const;
  /// As they are used, the outer one first.
  std::vector<Ring> rings() const;
  /// False if it was rounded, repaired or simplified.
  bool is_exact() const;
  /// What was chosen or changed in reading it.
  const std::vector<std::string>& notices() const;

  /// Internal.
  const detail::FloorData& data() const { return *data_; }

 private:
  friend struct detail::FloorData;
  Floor() = default;

  std::shared_ptr<const detail::FloorData> data_;
};

/// Any file of docs/formats.md.
Floor read_polygon(const std::string& path, const ReadOptions& options = {});

/// A member of a family of docs/commands.md, the same for a seed on every machine.
Floor generate(std::string_view family, const GenerateOptions& options);

}  // namespace coopguard
