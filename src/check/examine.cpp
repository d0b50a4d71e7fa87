#include "check/examine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "coopguard/guarding/verifier.hpp"
#include "support/text.hpp"

namespace coopguard {
std::optional<Fault> Examiner::examine(const Gallery& gallery, const RunSetup& setup,
                                       RunRecord& record, const Observers& observers) const {
  LocalExchange exchange(find_program_);
  try {
    record = emulate_in(Engine::fast, gallery, setup, exchange, observers);
  } catch (const RunFailure& failure) {
    return Fault{Fault::Kind::failure, failure.what(), failure.place()};
  } catch (const TooFewAgents& failure) {
    return Fault{Fault::Kind::failure, fmt::format("it has {}, and says that {}",
                                                   counted(setup.agents, "agent"), failure.what())};
  }
  if (!record.finished)
    return Fault{Fault::Kind::endless,
                 fmt::format("it has not ended after {}", counted(record.total.rounds, "round"))};
  if (const Verdict verdict = verify(gallery, record.guards); !verdict.verified())
    return Fault{Fault::Kind::unverified, verdict.covered()
                                              ? "its guards are not connected"
                                              : "its guards do not see all of the polygon"};
  const std::size_t bound = algorithm_.guard_bound(gallery.polygon());
  if (record.guards.size() <= bound) return std::nullopt;
  return Fault{Fault::Kind::too_many_guards,
               fmt::format("it places {}, and its bound is {}",
                           counted(record.guards.size(), "guard"), bound)};
}

std::optional<Fault> Examiner::compare(const Gallery& gallery, const RunSetup& setup,
                                       bool explains) const {
  const Comparison comparison(gallery, setup, find_program_);
  const auto fault_in = [&](const Way& way, Fault::Kind kind,
                            const char* what) -> std::optional<Fault> {
    const std::optional<std::uint64_t> round = comparison.first_round_apart(way);
    if (!round) return std::nullopt;
    if (!explains) return Fault{kind, what};
    const Difference difference = comparison.explain(way, *round);
    return Fault{kind, fmt::format("{}, {}", what, difference.what), difference.place};
  };
  const std::optional<Fault> of_engine =
      setup.needs_the_reference()
          ? std::nullopt
          : fault_in(
                {.engine = Engine::reference}, Fault::Kind::engine,
                "coopguard's own fast engine is at fault: the run differs with --engine reference");
  if (!of_engine)
    return fault_in({.hosts = split_hosts}, Fault::Kind::hosts,
                    "the run differs when the agents are split over hosts");
  // The reference lets nobody sleep, so it also differs if the algorithm has promised too much.
  const std::optional<Fault> of_sleep = fault_in({.sleep = false}, Fault::Kind::sleep,
                                                 "a promise to sleep is false, or was not kept by "
                                                 "the engine: the run differs with --no-sleep");
  return of_sleep ? of_sleep : of_engine;
}

}  // namespace coopguard
