#include "guarding/devices/search/sight_table.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "support/parallel.hpp"

namespace coopguard::devices {

namespace {

LookLimits limits_of(const Site& site) {
  if (!site.sight() || !site.link()) return {};
  return limits_for(
      std::max(site.sight()->length(), site.link()->length() + site.margin().length()));
}

}  // namespace

SightTable::SightTable(const Site& site, std::span<const LocatedPoint> witnesses,
                       std::span<const LocatedPoint> candidates)
    : site_(site),
      limits_(limits_of(site)),
      most_beams_(std::max<std::size_t>(600, 60'000'000 / (1 + candidates.size()))),
      witnesses_(site.index().triangulation),
      candidates_(site.index().triangulation),
      viewers_(witnesses.size(), none),
      has_viewer_((witnesses.size() + 63) / 64) {
  for (const LocatedPoint& witness : witnesses) witnesses_.add(witness);
  std::vector<LocatedPoint> all;
  for (const RationalPoint& fixed : site.asked().fixed)
    all.push_back(site.index().locator.locate(fixed).value());
  all.insert(all.end(), candidates.begin(), candidates.end());
  add_candidates(all);
}

void SightTable::add_candidates(std::span<const LocatedPoint> places) {
  const Candidate first = candidates_.size();
  for (const LocatedPoint& place : places) {
    if (points_.insert(place.point).second) candidates_.add(place);
  }
  rows_.resize(candidates_.size());
  parallel::PerThread<Scratch> scratch;
  parallel::for_each_index(rows_.size() - first, 16, [&](std::size_t index) {
    fill_row(first + static_cast<Candidate>(index), scratch.local());
  });
  for (Candidate candidate = first; candidate < rows_.size(); ++candidate) {
    for (const Candidate other : rows_[candidate].neighbours)
      rows_[other].neighbours.push_back(candidate);

    for (const auto [mask, word] : rows_[candidate].seen) {
      for (std::uint64_t rest = mask & ~has_viewer_[word]; rest != 0; rest &= rest - 1)
        viewers_[64 * word + static_cast<std::uint32_t>(std::countr_zero(rest))] = candidate;
      has_viewer_[word] |= mask;
    }
  }
}

void SightTable::fill_row(Candidate candidate, Scratch& scratch) {
  const RationalPoint& eye = candidates_[candidate].point;
  const std::optional<Reach>& sight = site_.sight();
  const bool saw_all =
      scratch.beams.look(site_.index(), candidates_[candidate], limits_, most_beams_);
  scratch.masks.resize(words());
  scratch.words.clear();
  witnesses_.for_each_seen(eye, scratch.beams, [&](std::uint32_t witness) {
    if (sight && !sight->spans(eye, witnesses_[witness].point)) return;
    std::uint64_t& mask = scratch.masks[witness / 64];
    if (mask == 0) scratch.words.push_back(witness / 64);
    mask |= std::uint64_t{1} << (witness % 64);
  });
  std::ranges::sort(scratch.words);
  Row& row = rows_[candidate];
  row.seen.reserve(scratch.words.size());
  for (const std::uint32_t word : scratch.words) {
    row.seen.push_back({std::exchange(scratch.masks[word], 0), word});
    row.count += static_cast<std::uint32_t>(std::popcount(row.seen.back().mask));
  }
  find_earlier_neighbours(candidate, saw_all, scratch);
}

// If any vertex is within the margin of a line of sight, then so is one that its eye sees.
void SightTable::find_earlier_neighbours(Candidate candidate, bool saw_all, Scratch& scratch) {
  const LocatedPoint& own = candidates_[candidate];
  std::vector<Candidate>& found = rows_[candidate].neighbours;
  candidates_.for_each_seen(own.point, scratch.beams, [&](Candidate other) {
    if (other < candidate &&
        (!site_.link() || site_.link()->spans(own.point, candidates_[other].point)))
      found.push_back(other);
  });
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  if (site_.asked().margin == 0) return;

  const Rough eye = Rough::of(own.point);
  scratch.vertices.clear();
  for (const VertexId vertex : scratch.beams.sight.vertices)
    scratch.vertices.push_back(Rough::of(site_.index().triangulation.point(vertex)) - eye);
  std::ranges::sort(scratch.vertices, {}, [](Rough offset) { return dot(offset, offset); });
  std::erase_if(found, [&](Candidate other) {
    if (!saw_all || is_fixed(other)) return !site_.links(own, candidates_[other]);
    const Rough along = Rough::of(candidates_[other].point) - eye;
    const double length = norm(along);
    const double margin = site_.margin().length() + 0x1p-40 * (norm(eye) + length);
    for (const Rough vertex : scratch.vertices) {
      const double ahead = dot(along, vertex);
      if (std::abs(cross(along, vertex)) < margin * length && ahead > 0 && ahead < length * length)
        return true;
      if (dot(vertex, vertex) > (length + margin) * (length + margin)) break;
    }
    return false;
  });
}

void SightTable::add_witness(const LocatedPoint& place) {
  const std::uint32_t witness = witnesses_.size();
  const std::uint64_t bit = std::uint64_t{1} << (witness % 64);
  witnesses_.add(place);
  viewers_.push_back(none);
  has_viewer_.resize(words());
  const std::optional<Reach>& sight = site_.sight();
  Beams beams;
  beams.look(site_.index(), place, limits_for(sight));
  candidates_.for_each_seen(place.point, beams, [&](Candidate candidate) {
    if (sight && !sight->spans(place.point, candidates_[candidate].point)) return;
    Row& row = rows_[candidate];
    if (row.seen.empty() || row.seen.back().word != witness / 64)
      row.seen.push_back({0, witness / 64});
    if ((row.seen.back().mask & bit) == 0) ++row.count;
    row.seen.back().mask |= bit;
    viewers_[witness] = candidate;
    has_viewer_[witness / 64] |= bit;
  });
}

}  // namespace coopguard::devices
