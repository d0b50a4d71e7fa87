#pragma once

#include <string>
#include <string_view>

#include "formats/readers/source.hpp"

namespace coopguard {

/// The YAML file of a ROS map_server map.
class RosMap {
 public:
  /// Throws InputError.
  explicit RosMap(Source& source);

  /// The image's path.
  std::string image() const;

  /// Gives the source the free regions of that image.
  void trace(std::string_view bytes) const;

 private:
  enum class Mode { trinary, scale, raw };

  Source& source_;
  std::string image_;
  Frame frame_;
  RationalPoint free_threshold_;  ///< Its x, as for the next.
  RationalPoint occupied_threshold_;
  bool negated_ = false;
  Mode mode_ = Mode::trinary;
};

}  // namespace coopguard
