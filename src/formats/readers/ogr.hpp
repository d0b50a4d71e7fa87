#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/readers/feature_table.hpp"
#include "support/child.hpp"

namespace coopguard {

/// A file that GDAL's programs read for us, with one driver, no shell and no sockets. Everything
/// throws InputError.
class OgrFile {
 public:
  /// A layer that has geometry.
  struct Layer {
    std::string name;
    std::optional<ReferenceSystem> system = {};
  };

  OgrFile(std::string_view driver, Source& source);

  const std::filesystem::path& scratch() const { return folder_.path(); }
  std::vector<Layer> layers() const;
  /// Adds features to the source. The arguments go to ogr2ogr.
  void read(const std::vector<std::string>& arguments, const FeatureFilter& filter = {}) const;

 private:
  std::string run(const char* tool, std::vector<std::string> arguments) const;

  std::string_view driver_;
  Source& source_;
  ScratchFolder folder_;
  std::string other_drivers_;
};

/// GDAL flattens arcs into equal chords of at most 4 degrees, and says nothing. This notes the
/// change in each feature that has such chords, or that `is_curved`.
void note_flattened_curves(Source& source, const std::function<bool(const Shape&)>& is_curved = {});

}  // namespace coopguard
