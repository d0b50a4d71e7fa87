#include "engine/ledger.hpp"

#include <algorithm>
#include <cmath>

namespace coopguard {

// The longest move then takes 62 bits.
Ledger::Ledger(unsigned coordinate_bits)
    : distance_scale_(std::ldexp(1.0, 61 - static_cast<int>(coordinate_bits))) {}

void Ledger::note_state(std::size_t bits) {
  round_.peak_state_bits = std::max(round_.peak_state_bits, bits);
}

void Ledger::note_light(std::size_t bits) {
  ++round_.broadcasts;
  round_.peak_light_bits = std::max(round_.peak_light_bits, bits);
}

void Ledger::note_move(const Move& move) {
  const double length = std::hypot(move.to.approximate_x() - move.from.approximate_x(),
                                   move.to.approximate_y() - move.from.approximate_y());
  round_.distance += detail::Int128{std::llround(length * distance_scale_)} * move.agents;
}

void Ledger::note_wait(std::chrono::nanoseconds waiting, std::chrono::nanoseconds in_agents) {
  round_.waiting += waiting.count();
  round_.in_agents += in_agents.count();
}

void Ledger::close_round() {
  auto phase = std::ranges::find(phases_, phase_name_, &Phase::name);
  if (phase == phases_.end()) phase = phases_.insert(phase, {phase_name_, {}});
  round_.rounds = 1;
  phase->tally.add(round_);
  total_.add(round_);
  round_ = {};
}

void Ledger::save(WireWriter& snapshot) const {
  snapshot.write(std::string_view(phase_name_), phases_.size());
  for (const Phase& phase : phases_) {
    snapshot.write(std::string_view(phase.name));
    phase.tally.save(snapshot);
  }
  round_.save(snapshot);
}

void Ledger::restore(WireReader& snapshot) {
  snapshot.read(phase_name_);
  phases_.resize(snapshot.take_size());
  for (Phase& phase : phases_) {
    snapshot.read(phase.name);
    phase.tally.restore(snapshot);
    total_.add(phase.tally);
  }
  round_.restore(snapshot);
}

std::vector<PhaseCounts> Ledger::phases() const {
  std::vector<PhaseCounts> result;
  result.reserve(phases_.size());
  for (const Phase& phase : phases_) result.push_back(counts(phase.name, phase.tally));
  return result;
}

PhaseCounts Ledger::counts(const std::string& name, const Tally& tally) const {
  const auto seconds = [](std::int64_t nanoseconds) {
    return static_cast<double>(nanoseconds) / 1e9;
  };
  return {name,
          tally.rounds,
          tally.broadcasts,
          static_cast<double>(tally.distance) / distance_scale_,
          tally.peak_state_bits,
          tally.peak_light_bits,
          {seconds(tally.nanoseconds - tally.waiting), seconds(tally.in_agents),
           seconds(tally.waiting - tally.in_agents)}};
}

void Ledger::Tally::add(const Tally& other) {
  rounds += other.rounds;
  broadcasts += other.broadcasts;
  distance += other.distance;
  peak_state_bits = std::max(peak_state_bits, other.peak_state_bits);
  peak_light_bits = std::max(peak_light_bits, other.peak_light_bits);
  nanoseconds += other.nanoseconds;
  waiting += other.waiting;
  in_agents += other.in_agents;
}

void Ledger::Tally::save(WireWriter& snapshot) const {
  snapshot.write(rounds, broadcasts, static_cast<Cell>(distance >> 64), static_cast<Cell>(distance),
                 peak_state_bits, peak_light_bits, nanoseconds, waiting, in_agents);
}

void Ledger::Tally::restore(WireReader& snapshot) {
  Cell high = 0;
  Cell low = 0;
  snapshot.read(rounds, broadcasts, high, low, peak_state_bits, peak_light_bits, nanoseconds,
                waiting, in_agents);
  distance = detail::Int128{high} << 64 | low;
}

}  // namespace coopguard
