#include "results/metrics.hpp"

#include <fmt/format.h>

#include <utility>

namespace coopguard {

Metrics::Metrics(const Gallery& gallery, std::size_t agents, const RationalPoint& start)
    : gallery_(gallery), positions_(agents, start), before_(agents, start) {}

std::size_t Metrics::follow(const RoundRecord& round) {
  positions_.follow(round);
  std::size_t moved = 0;
  for (std::size_t agent = 0; agent < before_.size(); ++agent) {
    const RationalPoint now = positions_.of(agent);
    if (std::exchange(before_[agent], now) != now) ++moved;
  }
  return round.number == 0 ? 0 : moved;
}

void Metrics::add(const RoundRecord& round) {
  const std::size_t crashed = positions_.crashed().size();
  const std::size_t moved = follow(round);
  if (moved > 0 || round.number == 0 || positions_.crashed().size() > crashed) {
    std::vector<RationalPoint> points;
    for (const auto& [point, agents] : positions_.occupied()) points.push_back(point);
    points_ = points.size();
    verdict_ = verify(gallery_, points);
  }
  if (verdict_.verified() && !summary_.first_guarded) summary_.first_guarded = round.number;
  if (!verdict_.connected()) ++summary_.rounds_disconnected;
  constexpr int version = 1;
  table_ += fmt::format("{},{},{},{},{},{},{}\n", round.number, points_, moved, round.lights.size(),
                        verdict_.components.size(), verdict_.covered(), version);
}

}  // namespace coopguard
