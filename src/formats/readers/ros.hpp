#pragma once

#include <string>
#include <string_view>

#include "formats/frame.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

/// The YAML file of a ROS map_server map.
class RosMap {
 public:
  /// Throws InputError.
  explicit RosMap(std::string_view yaml);

  /// The image's path, given the YAML file's.
  std::string image_beside(const std::string& path) const;

  /// The free regions of that image.
  Shapes trace(std::string_view pgm) const;

 private:
  std::string image_;
  Frame frame_;
  RationalPoint free_threshold_;  ///< Its x.
  bool negated_ = false;
  bool raw_ = false;
};

}  // namespace coopguard
