#include "formats/readers/ros.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "coopguard/geometry/number.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/pgm.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace coopguard {
namespace {

constexpr std::size_t max_yaml_bytes = 16384;

YAML::Node required(const YAML::Node& map, const char* key) {
  if (!map[key]) throw InputError(fmt::format("a ROS map needs \"{}\"", key));
  return map[key];
}

RationalPoint point_of(const YAML::Node& x, const YAML::Node& y) {
  try {
    return parse_point(x.Scalar(), y.Scalar());
  } catch (const InputError& error) {
    fail_at(x, error.what());
  }
}

RationalPoint number_in(const YAML::Node& node) { return point_of(node, node); }

}  // namespace

RosMap::RosMap(std::string_view yaml) try {
  if (yaml.size() > max_yaml_bytes)
    throw InputError(fmt::format("a map's YAML has at most {} bytes", max_yaml_bytes));
  const YAML::Node map = YAML::Load(std::string(yaml));
  if (!map.IsMap()) throw InputError("expected YAML with image, resolution and origin");
  image_ = required(map, "image").Scalar();

  const YAML::Node origin = required(map, "origin");
  if (!origin.IsSequence() || origin.size() < 2 || origin.size() > 3)
    fail_at(origin, "the origin must be [x, y, yaw]");
  if (origin.size() == 3 && number_in(origin[2]) != Point{0, 0}) {
    fail_at(
        origin,
        "a turned map has no exact coordinates; set the yaw to 0 to work in the map's own frame");
  }
  frame_ = Frame(point_of(origin[0], origin[1]), number_in(required(map, "resolution")));
  if (frame_.cell() <= Point{0, 0}) fail_at(map["resolution"], "the resolution must be positive");

  free_threshold_ = number_in(required(map, "free_thresh"));
  if (const YAML::Node negate = map["negate"])
    negated_ =
        looks_numeric(negate.Scalar()) ? number_in(negate) != Point{0, 0} : negate.as<bool>();
  const std::string mode = map["mode"] ? map["mode"].Scalar() : "trinary";
  if (mode != "trinary" && mode != "scale" && mode != "raw")
    fail_at(map["mode"], "the mode must be trinary, scale or raw");
  raw_ = mode == "raw";
} catch (const YAML::Exception& error) {
  fail_as_malformed(error);
}

std::string RosMap::image_beside(const std::string& path) const {
  return std::filesystem::path(path).parent_path() / image_;
}

Shapes RosMap::trace(std::string_view pgm) const {
  const Rational threshold = x_of(free_threshold_);
  // In raw mode a grey of 0 to 100 is itself the occupancy, in percent.
  const auto is_free = [&](std::size_t grey, std::size_t white) {
    return (raw_ ? Rational(255 * grey, 100 * white)
                 : Rational(negated_ ? grey : white - grey, white)) < threshold;
  };
  return read_pgm(pgm, is_free).trace(frame_);
}

Shapes read_ros(std::string_view text, const std::string& path) {
  const RosMap map(text);
  const std::filesystem::path image = map.image_beside(path);
  try {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(image, ignored))
      throw InputError("there is no such file");
    return map.trace(read_bytes(std::filesystem::absolute(image)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("its image {}: {}", image.string(), error.what()));
  }
}

}  // namespace coopguard
