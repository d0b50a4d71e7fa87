#pragma once

#include <functional>
#include <vector>

#include "geometry/random.hpp"
#include "guarding/devices/search/selection.hpp"

namespace coopguard::devices {

/// Moves one guard at a time so that more is seen, and keeps the guards connected. While it is hot
/// it also takes moves that lose a little. All its steps are local, whatever the size of the floor.
class Annealer {
 public:
  /// Both must outlive it.
  Annealer(Selection& selection, Random& random);

  /// Takes steps until that much work is done, which is counted in words of witnesses. It cools as
  /// it goes, and ends early if `after_step` returns false.
  void run(std::uint64_t work, const std::function<bool()>& after_step);

  /// Removes a guard that is worth little, and that the others can do without as a relay. Returns
  /// false if it finds none.
  bool drop(std::size_t tries);

 private:
  void step(double heat);
  void shift(Candidate guard, std::int64_t noise);
  void jump(Candidate near, std::int64_t noise);
  bool replace(Candidate guard, Candidate near, std::int64_t noise);
  Candidate remove_a_cheap_one(std::size_t tries);
  void remove(Candidate guard);
  bool joins_the_groups(Candidate candidate) const;
  bool is_sound() const { return !survives_ || !selection_.has_a_weak_link(); }

  Selection& selection_;
  const SightTable& table_;
  Random& random_;
  bool survives_;
  std::uint64_t work_ = 0;
  double usual_loss_ = 0;  ///< Of a cheap guard.

  // The groups into which the last removal has split the guards, as far as it was followed.
  std::uint64_t all_groups_ = 0;      ///< A bit for each.
  std::vector<std::uint64_t> group_;  ///< By candidate: its group's bit, if it is known.
  std::vector<Candidate> grouped_;
};

}  // namespace coopguard::devices
