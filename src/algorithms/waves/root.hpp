#pragma once

#include "algorithms/waves/roles.hpp"

namespace coopguard::waves {

/// When the waves have had `patience` moves for each agent, the next is undivided.
void step(Root root, Word patience, State& state, const View& view, Action& action);

Attention attention_of(const Root& root);

}  // namespace coopguard::waves
