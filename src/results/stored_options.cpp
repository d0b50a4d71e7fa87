#include "results/stored_options.hpp"

#include <fmt/format.h>

#include "formats/numbers.hpp"
#include "host/wire.hpp"
#include "options/named_files.hpp"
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

std::string fingerprint(const Adversary& adversary) {
  Buffer cells;
  WireWriter out(cells);
  out.write(adversary.starts, adversary.frames);
  if (adversary.schedule) {
    for (const auto& [round, turns] : *adversary.schedule) out.write(round, turns);
  }
  return Checksum().add(bytes_of(cells.data(), cells.size())).hex();
}

std::string identity_text(const OptionValue& value) {
  if (std::holds_alternative<RationalPoint>(value)) return Checksum().add(text_of(value)).hex();
  if (const bool* is_on = std::get_if<bool>(&value)) return *is_on ? "on" : "off";
  return std::holds_alternative<std::monostate>(value) ? "none" : text_of(value);
}

std::string difference_in(const OptionInfo& option, const std::string& stored,
                          const std::string& run) {
  if (option.value == "X,Y" || option.value.ends_with("FILE"))
    return fmt::format("has another {}", option.flag());
  if (option.value.empty())
    return fmt::format("has {} {}, not {} (see {})", option.key, stored, run, option.flag());
  const auto or_none = [](const std::string& text) { return text.empty() ? "none" : text; };
  return fmt::format("has {} {}, not {}", option.flag(), or_none(stored), or_none(run));
}

}  // namespace

RunIdentity identity_of(const PolygonFile& file, const Program& program, const RunOptions& options,
                        const Adversary& adversary) {
  RunIdentity identity{
      {"polygon", fingerprint(file)},
      {"layout", fmt::format("{} {}", program.state_budget(64), program.message_budget(64))}};
  for (const Option<RunOptions>& option : options_of<RunOptions>()) {
    if (!option.may_change_on_resuming)
      identity.emplace(option.key, identity_text(option.get(options)));
  }
  // What these files held counts, and not their names.
  if (!options.schedule.empty()) identity["schedule"] = fingerprint(adversary);
  if (reads_its_starts(options)) identity["starts"] = fingerprint(adversary);
  return identity;
}

std::optional<std::string> first_difference(const RunIdentity& stored, const RunIdentity& run) {
  const auto stored_or = [&](const std::string& key, const std::string& otherwise) {
    return stored.contains(key) ? stored.at(key) : otherwise;
  };
  if (stored_or("polygon", "") != run.at("polygon"))
    return "is of another polygon, or of one read with other options";
  for (const Option<RunOptions>& option : options_of<RunOptions>()) {
    if (option.may_change_on_resuming) continue;
    const std::string key(option.key);
    const std::string before = stored_or(key, identity_text(option.get({})));
    if (before != run.at(key)) return difference_in(option, before, run.at(key));
  }
  if (stored_or("layout", "") != run.at("layout"))
    return "is of another version of the algorithm, with other states or messages";
  for (const auto& [key, value] : stored) {
    if (!run.contains(key)) return "has an option that this program lacks: " + key;
  }
  return std::nullopt;
}

}  // namespace coopguard
