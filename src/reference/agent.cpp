#include "reference/agent.hpp"

#include "geometry/hash.hpp"

namespace coopguard::reference {

std::uint64_t hash_of(const Light& light, Word id) {
  return hash_combine(hash_combine(id, light.beckons ? 1 : 0),
                      light.message ? hash_all(*light.message) : 1);
}

std::uint64_t hash_of(const Configuration& configuration) {
  std::uint64_t sum = 0;
  Buffer cells;
  for (const Agent& agent : configuration) {
    const RationalPoint& position = agent.place.position;
    cells.clear();
    if (!position.on_grid()) WireWriter(cells).write(position);
    sum += hash_combine(agent.id, agent.state_hash);
    sum += (hash_combine(0, agent.id) | 1U) *
           (position.on_grid() ? hash_point(position.floor()) : hash_all(cells));
    if (agent.light) sum += hash_of(*agent.light, agent.id);
    if (!agent.is_live()) sum += scramble(agent.id);
  }
  return sum;
}

}  // namespace coopguard::reference
