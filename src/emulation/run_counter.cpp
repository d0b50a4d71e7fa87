#include "emulation/run_counter.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace coopguard {

template <class Visitor>
void RunCounter::Tally::for_each_field(Visitor visit) {
  for_each_element(all_counts, visit);
  visit(Counted{"nanoseconds", &Tally::nanoseconds});
  visit(Counted{"waiting", &Tally::waiting});
  visit(Counted{"in_agents", &Tally::in_agents});
  visit(Counted{"overlap", &Tally::overlap});
  visit(Counted{"serial", &Tally::serial});
  visit(Counted{"serial_in_agents", &Tally::serial_in_agents});
}

// The longest move then takes 62 bits.
RunCounter::RunCounter(unsigned coordinate_bits)
    : distance_scale_(std::ldexp(1.0, 61 - static_cast<int>(coordinate_bits))) {}

void RunCounter::note_state(std::size_t bits) {
  round().peak_state_bits = std::max(round().peak_state_bits, bits);
}

void RunCounter::note_light(std::size_t bits) {
  ++round().broadcasts;
  round().peak_light_bits = std::max(round().peak_light_bits, bits);
}

void RunCounter::note_move(const RationalPoint& from, const RationalPoint& to, std::size_t agents) {
  const double length = std::hypot(to.approximate_x() - from.approximate_x(),
                                   to.approximate_y() - from.approximate_y());
  round().distance += Distance{std::llround(length * distance_scale_)} * agents;
}

void RunCounter::note_times(const RoundTimes& times) {
  round_.nanoseconds += times.whole.count();
  round_.waiting += times.waiting.count();
  round_.in_agents += times.in_agents.count();
  round_.overlap += std::max<std::int64_t>(0, (times.in_agents - times.waiting).count());
  round_.serial += (times.whole - times.waiting - times.sharable).count();
  round_.serial_in_agents += times.serial_in_agents.count();
}

void RunCounter::gather() {
  of_threads_.drain([&](Counts& counts) { round_.add({std::exchange(counts, {})}); });
}

void RunCounter::close_round() {
  auto phase = std::ranges::find(phases_, phase_name_, &Phase::name);
  if (phase == phases_.end()) phase = phases_.insert(phase, {phase_name_, {}});
  round_.rounds = 1;
  phase->tally.add(round_);
  total_.add(round_);
  round_ = {};
}

std::vector<std::string> RunCounter::saved_names() {
  std::vector<std::string> names;
  Tally::for_each_field([&](const auto& counted) { names.emplace_back(counted.name); });
  return names;
}

void RunCounter::save(WireWriter& snapshot) const {
  snapshot.write(phase_name_, phases_.size());
  for (const Phase& phase : phases_) {
    snapshot.write(phase.name);
    phase.tally.save(snapshot);
  }
  round_.save(snapshot);
}

void RunCounter::restore(WireReader& snapshot, std::span<const std::string> names) {
  snapshot.read(phase_name_);
  phases_.resize(snapshot.take_size());
  for (Phase& phase : phases_) {
    snapshot.read(phase.name);
    phase.tally.restore(snapshot, names);
    total_.add(phase.tally);
  }
  round_ = {};
  round_.restore(snapshot, names);
}

std::vector<PhaseCounts> RunCounter::phases() const {
  std::vector<PhaseCounts> result;
  result.reserve(phases_.size());
  for (const Phase& phase : phases_) result.push_back(phase.tally.named(phase.name));
  return result;
}

PhaseCounts RunCounter::Tally::named(const std::string& name) const {
  const auto seconds = [](std::int64_t time) { return static_cast<double>(time) / 1e9; };
  return {
      Counts(*this),
      name,
      {seconds(nanoseconds - waiting), seconds(in_agents), seconds(waiting - in_agents + overlap),
       seconds(overlap), seconds(serial), seconds(serial_in_agents)}};
}

void RunCounter::Tally::add(const Tally& other) {
  for_each_field([&](const auto& counted) {
    auto& own = this->*counted.field;
    const auto more = other.*counted.field;
    own = counted.total == Total::sum ? own + more : std::max(own, more);
  });
}

void RunCounter::Tally::save(WireWriter& snapshot) const {
  for_each_field([&](const auto& counted) { snapshot.write(this->*counted.field); });
}

void RunCounter::Tally::restore(WireReader& snapshot, std::span<const std::string> names) {
  for (const std::string& name : names) {
    bool known = false;
    for_each_field([&](const auto& counted) {
      if (counted.name != name) return;
      snapshot.read(this->*counted.field);
      known = true;
    });
    if (!known) throw std::invalid_argument("it has a count that this program lacks: " + name);
  }
}

}  // namespace coopguard
