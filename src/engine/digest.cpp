#include "engine/digest.hpp"

#include <bit>
#include <utility>

#include "geometry/hash.hpp"

namespace coopguard {
namespace {

std::uint64_t hash_position(const RationalPoint& point) {
  if (point.on_grid()) return hash_point(point.floor());
  Buffer cells;
  WireWriter(cells).write(point);
  return hash_all(cells);
}

}  // namespace

Digest::Digest(std::span<const Word> ids, const RationalPoint& start)
    : ids_(ids), state_terms_(ids.size()) {
  const std::uint64_t position = hash_position(start);
  for (const Word id : ids) lasting_ += signature_of(id) * position;
}

void Digest::note_state(AgentIndex agent, std::uint64_t state_hash) {
  const std::uint64_t term = hash_combine(ids_[agent], state_hash);
  lasting_ += term - state_terms_[agent];
  state_terms_[agent] = term;
}

void Digest::note_light(const Lights::Lamp& lamp) {
  const std::uint64_t message = lamp.message ? hash_all(*lamp.message) : 1;
  lights_ += hash_combine(hash_combine(ids_[lamp.owner], lamp.beckons ? 1 : 0), message);
}

void Digest::note_move(const Move& move) {
  lasting_ += move.signature * (hash_position(move.to) - hash_position(move.from));
}

void Digest::close_round() {
  const std::uint64_t configuration = lasting_ + lights_;
  lights_ = 0;
  chain_ = hash_combine(chain_, configuration);

  if (rounds_ > 0 && configuration == previous_) period_ = 1;
  lap_ = hash_combine(lap_, configuration);
  if (rounds_ > 1 && configuration == landmark_) {
    if (last_lap_ == lap_) period_ = rounds_ - lap_start_;
    last_lap_ = std::exchange(lap_, 0);
    lap_start_ = rounds_;
  }
  if (std::has_single_bit(rounds_)) {
    landmark_ = configuration;
    lap_ = 0;
    last_lap_.reset();
  }
  previous_ = configuration;
  ++rounds_;
}

void Digest::save(WireWriter& snapshot) const {
  snapshot.write(chain_, rounds_, previous_, landmark_, lap_, lap_start_, last_lap_, period_);
}

bool Digest::restore(WireReader& snapshot) {
  const std::uint64_t configuration = previous_;
  snapshot.read(chain_, rounds_, previous_, landmark_, lap_, lap_start_, last_lap_, period_);
  return previous_ == configuration;
}

}  // namespace coopguard
