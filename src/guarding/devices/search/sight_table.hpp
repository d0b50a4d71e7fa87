#pragma once

#include <set>
#include <span>
#include <vector>

#include "guarding/devices/residents.hpp"
#include "guarding/devices/site.hpp"

namespace coopguard::devices {

using Candidate = std::uint32_t;

/// Sixty-four witnesses in a row, by the number of the first over 64, and which of them are meant.
struct Witnesses {
  std::uint64_t mask;
  std::uint32_t word;
};

/// Candidates for guards, the witnesses that each sees, and the candidates that it is linked to.
/// A long look is cut short, so there may be more of both, but never fewer.
class SightTable {
 public:
  /// The fixed guards are the first candidates. The site must outlive it.
  SightTable(const Site& site, std::span<const LocatedPoint> witnesses,
             std::span<const LocatedPoint> candidates);

  /// Those that it has are left out.
  void add_candidates(std::span<const LocatedPoint> places);
  void add_witness(const LocatedPoint& place);

  const Site& site() const { return site_; }
  const Residents& candidates() const { return candidates_; }
  const Residents& witnesses() const { return witnesses_; }
  std::size_t words() const { return (witnesses_.size() + 63) / 64; }
  bool is_fixed(Candidate candidate) const { return candidate < site_.asked().fixed.size(); }

  std::span<const Witnesses> seen_by(Candidate candidate) const { return rows_[candidate].seen; }
  std::uint32_t count_seen_by(Candidate candidate) const { return rows_[candidate].count; }
  std::span<const Candidate> neighbours(Candidate candidate) const {
    return rows_[candidate].neighbours;
  }
  /// A candidate that sees a witness, or none.
  Candidate viewer_of(std::uint32_t witness) const { return viewers_[witness]; }

 private:
  struct Row {
    std::vector<Witnesses> seen;
    std::uint32_t count = 0;
    std::vector<Candidate> neighbours;
  };

  /// What a thread keeps from look to look.
  struct Scratch {
    Beams beams;
    std::vector<std::uint64_t> masks;
    std::vector<std::uint32_t> words;
    std::vector<Rough> vertices;
  };

  void fill_row(Candidate candidate, Scratch& scratch);
  void find_earlier_neighbours(Candidate candidate, bool saw_all, Scratch& scratch);

  const Site& site_;
  LookLimits limits_;
  std::size_t most_beams_;
  Residents witnesses_;
  Residents candidates_;
  std::set<RationalPoint> points_;
  std::vector<Row> rows_;
  std::vector<Candidate> viewers_;
  std::vector<std::uint64_t> has_viewer_;
};

}  // namespace coopguard::devices
