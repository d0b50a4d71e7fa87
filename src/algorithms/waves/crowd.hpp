#pragma once

#include "algorithms/waves/roles.hpp"

// How crowds move, merge and split. A move of a wave takes two rounds:
//
// clang-format off
//               chiefs                        members                      the keeper and its children
//     leaving   draw a way, move, show Here   those not kept do the same   -
//     landing   merge; the others show Join   follow their chief           show Sign
// clang-format on

namespace coopguard::waves {

void step(Starting starting, State& state, const View& view, Action& action);
void step(Chief chief, State& state, const View& view, Action& action);
void step(Member member, State& state, const View& view, Action& action);

Attention attention_of(const Chief& chief);
Attention attention_of(const Member& member, const State& state);

}  // namespace coopguard::waves
