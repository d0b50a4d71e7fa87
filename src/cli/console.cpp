#include "cli/console.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <vector>

#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard {
// Unlike fmt::print, this does not throw: a notice that cannot be written must not end a run.
void notify(std::string_view message) {
  std::fputs(("coopguard: " + printable(message) + "\n").c_str(), stderr);
}

void print_row(std::string_view label, std::string_view text) {
  fmt::print("{:<12}{}\n", label, printable(text));
}

void print_polygon(const std::string& path, const Polygon& polygon) {
  print_row("polygon", fmt::format("{}: {}, {}, {}", path,
                                   counted(vertex_count(polygon), "vertex", "vertices"),
                                   counted(hole_count(polygon), "hole"),
                                   counted(triangle_count(polygon), "triangle")));
}

void print_count(std::string_view label, const std::string& count, const std::string& bound) {
  print_row(label, fmt::format("{:<13} {}", count, bound));
}

void print_fewest(std::size_t guards, std::size_t lower_bound, bool on_vertices) {
  print_count("guards", with_commas(guards),
              fmt::format("at least {} {} needed{}{}", with_commas(lower_bound),
                          lower_bound == 1 ? "is" : "are", on_vertices ? " on vertices" : "",
                          guards == lower_bound ? ": optimal" : ""));
}

void print_channels(std::span<const Channel> channels) {
  std::string kinds;
  for (const std::string_view name : Channel::kind_names) {
    const auto count =
        static_cast<std::uint64_t>(std::ranges::count(channels, name, &Channel::kind_name));
    if (count > 0)
      kinds += fmt::format("{}{} {}", kinds.empty() ? "" : ", ", name, with_commas(count));
  }
  if (!channels.empty())
    print_count("channels", with_commas(channels.size()),
                fmt::format("one for each hole ({})", kinds));
}

}  // namespace coopguard
