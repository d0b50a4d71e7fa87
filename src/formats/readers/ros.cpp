#include "formats/readers/ros.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "coopguard/geometry/number.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/image.hpp"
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

double yaw_in(const YAML::Node& node, Source& source) {
  if (is_nan(node.Scalar())) {
    source.notices.emplace_back("its yaw is not a number, and is taken as 0");
    return 0;
  }
  const double yaw = number_in(node).approximate_x();
  if (!(std::abs(yaw) < 1e6)) fail_at(node, "the yaw is no angle in radians");
  if (yaw != 0) {
    source.notices.push_back(
        fmt::format("it is turned by a yaw of {}. Points are in the map's own frame, as if that "
                    "were 0; results also give the guards in the world's",
                    yaw));
  }
  return yaw;
}

}  // namespace

RosMap::RosMap(Source& source) try : source_(source) {
  if (source.text.size() > max_yaml_bytes)
    throw InputError(fmt::format("a map's YAML has at most {} bytes", max_yaml_bytes));
  const YAML::Node map = YAML::Load(std::string(source.text));
  if (!map.IsMap()) throw InputError("expected YAML with image, resolution and origin");
  image_ = required(map, "image").Scalar();

  const YAML::Node origin = required(map, "origin");
  if (!origin.IsSequence() || origin.size() < 2 || origin.size() > 3)
    fail_at(origin, "the origin must be [x, y, yaw]");
  frame_ = Frame(point_of(origin[0], origin[1]), number_in(required(map, "resolution")));
  if (frame_.cell() <= Point{0, 0}) fail_at(map["resolution"], "the resolution must be positive");
  source.pose = {.yaw = origin.size() == 3 ? yaw_in(origin[2], source) : 0,
                 .pivot = frame_.origin()};

  const auto threshold = [&](const char* key, const char* usual, bool matters) {
    if (!map[key] && matters)
      source.notices.push_back(fmt::format("it has no {}, so that is taken as {}", key, usual));
    return map[key] && matters ? number_in(map[key]) : parse_point(usual, usual);
  };
  free_threshold_ = threshold("free_thresh", "0.196", true);
  occupied_threshold_ =
      threshold("occupied_thresh", "0.65", source.options.unknown == UnknownSpace::free);
  if (const YAML::Node negate = map["negate"])
    negated_ =
        looks_numeric(negate.Scalar()) ? number_in(negate) != Point{0, 0} : negate.as<bool>();
  const std::string mode = map["mode"] ? map["mode"].Scalar() : "trinary";
  mode_ = equal_ignoring_case(mode, "raw")     ? Mode::raw
          : equal_ignoring_case(mode, "scale") ? Mode::scale
                                               : Mode::trinary;
  if (mode_ == Mode::trinary && !equal_ignoring_case(mode, "trinary"))
    fail_at(map["mode"], "the mode must be trinary, scale or raw");
} catch (const YAML::Exception& error) {
  fail_as_malformed(error);
}

std::string RosMap::image() const {
  return std::filesystem::path(source_.path).parent_path() / image_;
}

void RosMap::trace(std::string_view bytes) const {
  const ReadOptions& options = source_.options;
  const Rational free_threshold = x_of(free_threshold_);
  const Rational occupied_threshold = x_of(occupied_threshold_);
  bool has_hidden_unknown = false;
  Raster raster = read_image(bytes, [&](Shade shade) {
    // In raw mode a grey of 0 to 100 is itself the occupancy, in percent.
    const Rational occupancy =
        mode_ == Mode::raw
            ? Rational(255 * shade.grey, 100 * shade.white)
            : Rational(negated_ ? shade.grey : shade.white - shade.grey, shade.white);
    if (options.old_reading) return occupancy < free_threshold;
    const bool is_free = occupancy <= free_threshold;
    // Savers write unknown space as grey 205, whatever threshold they name.
    const bool is_savers_grey =
        mode_ == Mode::trinary && !negated_ && 255 * shade.grey == 205 * shade.white;
    has_hidden_unknown = has_hidden_unknown || (is_savers_grey && is_free);
    const bool is_unknown = !shade.is_opaque || is_savers_grey || occupancy > 1 ||
                            (mode_ == Mode::trinary && !is_free && occupancy < occupied_threshold);
    return is_unknown ? options.unknown == UnknownSpace::free : is_free;
  });
  raster.flip();
  source_.shapes = raster.trace(frame_);
  source_.is_raster = true;
  if (has_hidden_unknown && !options.unknown)
    source_.notices.emplace_back(
        "grey 205 is taken as unknown space, and blocked, though free_thresh would free it; "
        "--unknown free reads it as Nav2 does");
}

void read_ros(Source& source) {
  const RosMap map(source);
  std::string& image = source.companions.emplace_back(map.image());
  std::error_code ignored;
  // A map that has been copied may still have the path that its image had for its author.
  const std::filesystem::path beside =
      std::filesystem::path(source.path).parent_path() / std::filesystem::path(image).filename();
  if (!std::filesystem::exists(image, ignored) &&
      std::filesystem::is_regular_file(beside, ignored)) {
    source.notices.push_back(
        fmt::format("there is no {}, so the image of that name beside it is taken", image));
    image = beside;
  }
  try {
    if (!std::filesystem::is_regular_file(image, ignored))
      throw InputError("there is no such file");
    map.trace(read_bytes(std::filesystem::absolute(image)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("its image {}: {}", image, error.what()));
  }
}

}  // namespace coopguard
