#include "cli/verdict_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/console.hpp"
#include "coopguard/formats/points.hpp"
#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

/// Rounded down, as in "98.21%".
std::string percentage(double share) {
  return fmt::format("{:.2f}%", std::floor(share * 10'000 + 1e-6) / 100);
}

constexpr std::size_t most_listed = 6;

std::string list_guards(const Frame& frame, std::span<const RationalPoint> guards,
                        const std::vector<std::size_t>& members) {
  std::string list;
  for (std::size_t i = 0; i < std::min(members.size(), most_listed); ++i) {
    list += (i > 0 ? " " : "") + to_text(frame.to_file(guards[members[i]]));
  }
  if (members.size() > most_listed)
    list += fmt::format(" and {} more", with_commas(members.size() - most_listed));
  return list;
}

void print_components(const Frame& frame, std::span<const RationalPoint> guards,
                      const Verdict& verdict) {
  const std::size_t count = verdict.components.size();
  print_row("components", fmt::format("{}: the guards are not connected", with_commas(count)));
  for (std::size_t i = 0; i < std::min(count, most_listed); ++i)
    print_row("", fmt::format("{}: {}", i + 1, list_guards(frame, guards, verdict.components[i])));
  if (count > most_listed)
    print_row("", fmt::format("and {} more", with_commas(count - most_listed)));
}

/// A row for each of the first few, by its number and its place.
template <class Fault, class Describer>
void print_faults(std::string_view label, const Frame& frame, std::span<const RationalPoint> guards,
                  const std::vector<Fault>& faults, Describer describe) {
  for (std::size_t i = 0; i < std::min(faults.size(), most_listed); ++i)
    print_row(
        i == 0 ? label : "",
        fmt::format("guard {} at {}: {}", faults[i].guard,
                    to_short_text(frame.to_file(guards[faults[i].guard])), describe(faults[i])));
  if (faults.size() > most_listed)
    print_row("", fmt::format("and {} more", with_commas(faults.size() - most_listed)));
}

void print_failures(const Frame& frame, std::span<const RationalPoint> guards,
                    const Verdict& verdict) {
  if (verdict.is_over_budget)
    print_row("budget", "no fewer guards were found that link the fixed ones");
  if (!verdict.outside.empty()) print_row("outside", list_guards(frame, guards, verdict.outside));
  if (verdict.unseen && !verdict.may_leave_unseen)
    print_row("not covered", "no guard sees " + to_text(frame.to_file(*verdict.unseen)));
  if (!verdict.connected()) print_components(frame, guards, verdict);
  print_faults("misplaced", frame, guards, verdict.misplaced, [](const Misplaced& fault) {
    constexpr std::array reasons{"--forbid rules it out", "it is nearer to a wall than --margin",
                                 "it is not along a wall, at the margin"};
    return reasons.at(static_cast<std::size_t>(fault.why));
  });
  print_faults("critical", frame, guards, verdict.critical, [&](const Critical& loss) {
    const std::string unseen = loss.unseen
                                   ? fmt::format("see {}, and not {}", percentage(loss.coverage),
                                                 to_short_text(frame.to_file(*loss.unseen)))
                                   : "";
    return fmt::format("without it the others {}{}{}", loss.splits ? "are not connected" : "",
                       loss.splits && loss.unseen ? ", and " : "", unseen);
  });
}

void print_unchanged(const UnchangedFloor& floor) {
  if (!floor.verdict) return print_row("unchanged", "that floor cannot be checked: " + floor.error);
  const Verdict& verdict = *floor.verdict;
  const std::size_t outside = verdict.outside.size();
  print_row(
      "unchanged",
      fmt::format(
          "on the floor as it was, {}; {}; {}{}",
          verdict.covered() ? "all is seen"
                            : "at least " + percentage(verdict.coverage.value()) + " is seen",
          outside == 0 ? "all guards stand on it"
                       : counted(outside, "guard is", "guards are") + " inside walls",
          verdict.connected()
              ? (outside == 0 ? "they are connected" : "the others are connected")
              : fmt::format("they fall into {} groups", with_commas(verdict.components.size())),
          verdict.misplaced.empty() && verdict.critical.empty()
              ? ""
              : fmt::format("; {} misplaced, {} critical", verdict.misplaced.size(),
                            verdict.critical.size())));
}

}  // namespace

void print_verdict(const Frame& frame, std::span<const RationalPoint> guards,
                   const Verdict& verdict, const std::optional<UnchangedFloor>& unchanged,
                   bool is_of_devices) {
  const std::string_view floor = unchanged ? "the changed floor" : "the polygon";
  if (!verdict.verified()) {
    print_row("verified", unchanged ? "NO, on the changed floor" : "NO");
    print_failures(frame, guards, verdict);
  } else if (is_of_devices) {
    print_row(
        "verified",
        fmt::format("yes: the guards see {} of {}, are connected, and meet all that was asked",
                    verdict.covered() ? "all" : "enough", floor));
  } else {
    print_row("verified", fmt::format("yes: the guards see all of {}, and are connected", floor));
  }
  if (!verdict.covered() && verdict.coverage)
    print_row("coverage",
              fmt::format("at least {} of the area is seen", percentage(*verdict.coverage)));
  if (unchanged) print_unchanged(*unchanged);
}

}  // namespace coopguard
