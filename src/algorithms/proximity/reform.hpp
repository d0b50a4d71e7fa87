#pragma once

#include "algorithms/proximity/guard.hpp"

// The update algorithm, as word that passes from guard to guard.
//
// A new leaf is uncovered, and is offered to the guard of its parent. By findTriplet, that guard
// pairs it with its sibling if that is uncovered too, and otherwise with the parent. That uncovers
// the guard's other tile, which it offers in turn: from its old post, which is a corner of that
// tile's parent. So the word rises at least a level each round, and each guard moves within one
// triangle. At the top the root is left uncovered, or forms a pair, for which a spare agent is
// called up.

namespace coopguard::proximity {

/// Returns whether the guard has passed the word on, and so must stay where it is for a round.
bool take_offer(Guard& guard, const Offer& offer, Action& action);

void enlist(Guard& guard, const Recruit& recruit);

}  // namespace coopguard::proximity
