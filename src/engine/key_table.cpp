#include "engine/key_table.hpp"

#include <cassert>

namespace coopguard {

std::uint32_t KeyTable::exchange(std::uint32_t hash, std::uint32_t value) {
  const std::size_t index = slot_of(hash);
  const std::uint32_t old = std::exchange(slots_[index], {hash, value}).value;
  if (old == none && value != none && 2 * ++used_ > slots_.size()) grow();
  if (old != none && value == none) close_gap(index);
  return old;
}

/// Moves back each later slot of the run whose search would otherwise stop at the gap.
void KeyTable::close_gap(std::size_t gap) {
  assert(used_ > 0 && slots_[gap].value == none);
  --used_;
  for (std::size_t index = wrap(gap + 1); slots_[index].value != none; index = wrap(index + 1)) {
    if (wrap(index - slots_[index].hash) < wrap(index - gap)) continue;
    slots_[gap] = std::exchange(slots_[index], {});
    gap = index;
  }
}

void KeyTable::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.value != none) slots_[slot_of(slot.hash)] = slot;
  }
}

}  // namespace coopguard
