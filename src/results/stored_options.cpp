#include "results/stored_options.hpp"

#include <fmt/format.h>

#include "formats/numbers.hpp"
#include "support/checksum.hpp"

namespace coopguard {
namespace {

/// A checksum of the polygon as it is used, whatever file it came from.
std::string fingerprint(const PolygonFile& file) {
  Checksum checksum;
  for (const RationalPoint& point : {file.frame.origin(), file.frame.cell()}) {
    for (const std::string& fraction : to_fractions(point)) checksum.add(fraction).add(" ");
  }
  const Polygon& polygon = file.gallery.polygon();
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    const auto& ring = ring_of(polygon, i);
    const std::uint64_t size = ring.size();
    checksum.add(bytes_of(&size, 1)).add(bytes_of(ring.data(), size));
  }
  return checksum.hex();
}

template <class T>
std::string text_of(const T& value, const Frame& frame) {
  if constexpr (std::is_same_v<T, RationalPoint>) {
    const auto [x, y] = to_fractions(frame.to_file(value));
    return Checksum().add(x).add(",").add(y).hex();
  } else if constexpr (std::is_same_v<T, Perception>) {
    return std::string(name_of(value));
  } else if constexpr (std::is_same_v<T, bool>) {
    return value ? "on" : "off";
  } else if constexpr (requires { value.has_value(); }) {
    return value ? text_of(*value, frame) : "none";
  } else {
    return fmt::format("{}", value);
  }
}

template <class T>
void read_value(const JsonValue& stored, const OptionInfo& option, const Frame& frame, T& value) {
  if constexpr (std::is_same_v<T, RationalPoint>) {
    value = frame.to_grid(stored.point());
  } else if constexpr (std::is_same_v<T, Perception>) {
    value = stored.text() == name_of(Perception::depth) ? Perception::depth : Perception::proximity;
  } else if constexpr (std::is_same_v<T, bool>) {
    value = stored.text() == "true";
  } else if constexpr (std::is_same_v<T, std::string>) {
    value = stored.text();
  } else {
    if (stored.count() < option.least || stored.count() > option.most)
      stored.fail(fmt::format("expected a number from {} to {}", option.least, option.most));
    value = stored.count();
  }
}

template <class T>
std::string difference_in(const RunOption<T>& option, const std::string& stored,
                          const std::string& run) {
  if (std::is_same_v<T, RationalPoint>) return fmt::format("has another {}", option.flag);
  if (std::is_same_v<T, bool>)
    return fmt::format("has {} {}, not {} (see {})", option.key, stored, run, option.flag);
  const auto or_none = [](const std::string& text) { return text.empty() ? "none" : text; };
  return fmt::format("has {} {}, not {}", option.flag, or_none(stored), or_none(run));
}

}  // namespace

RunIdentity identity_of(const PolygonFile& file, const Program& program,
                        const RunOptions& options) {
  RunIdentity identity{
      {"polygon", fingerprint(file)},
      {"layout", fmt::format("{} {}", program.state_budget(64), program.message_budget(64))}};
  for_each_element(run_options, [&](const auto& option) {
    if (!option.may_change_on_resuming)
      identity.emplace(option.key, text_of(options.*option.field, file.frame));
  });
  return identity;
}

std::optional<std::string> first_difference(const RunIdentity& stored, const RunIdentity& run) {
  const auto stored_or = [&](const std::string& key, const std::string& otherwise) {
    return stored.contains(key) ? stored.at(key) : otherwise;
  };
  if (stored_or("polygon", "") != run.at("polygon"))
    return "is of another polygon, or of one read with other options";
  std::optional<std::string> difference;
  for_each_element(run_options, [&](const auto& option) {
    if (difference || option.may_change_on_resuming) return;
    const std::string key(option.key);
    const std::string before = stored_or(key, text_of(RunOptions{}.*option.field, Frame()));
    if (before != run.at(key)) difference = difference_in(option, before, run.at(key));
  });
  if (difference) return difference;
  if (stored_or("layout", "") != run.at("layout"))
    return "is of another version of the algorithm, with other states or messages";
  for (const auto& [key, value] : stored) {
    if (!run.contains(key)) return "has an option that this program lacks: " + key;
  }
  return std::nullopt;
}

RunOptions options_in(const JsonValue& result, const Frame& frame) {
  RunOptions options;
  for_each_element(run_options, [&](const auto& option) {
    if (const auto stored = (option.at_top_level ? result : result.at("options")).find(option.key))
      read_value(*stored, option, frame, options.*option.field);
  });
  return options;
}

}  // namespace coopguard
