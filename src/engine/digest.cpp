#include "engine/digest.hpp"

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
  changes_.local().lasting += term - state_terms_[agent];
  state_terms_[agent] = term;
}

void Digest::note_light(const ActiveLight& light) {
  const std::uint64_t message = light.message ? hash_all(*light.message) : 1;
  changes_.local().lights +=
      hash_combine(hash_combine(ids_[light.owner], light.beckons ? 1 : 0), message);
}

void Digest::note_move(const Move& move) {
  changes_.local().lasting += move.signature * (hash_position(move.to) - hash_position(move.from));
}

void Digest::close_round(bool is_unrepeatable) {
  std::uint64_t lights = 0;
  changes_.drain([&](Changes& changes) {
    lasting_ += std::exchange(changes.lasting, 0);
    lights += std::exchange(changes.lights, 0);
  });
  const std::uint64_t configuration = lasting_ + lights;
  chain_ = hash_combine(chain_, configuration);
  cycles_.add(configuration, is_unrepeatable);
}

void Digest::save(WireWriter& snapshot) const { snapshot.write(chain_, cycles_); }

bool Digest::restore(WireReader& snapshot) {
  const std::uint64_t configuration = cycles_.previous;
  snapshot.read(chain_, cycles_);
  return cycles_.previous == configuration;
}

}  // namespace coopguard
