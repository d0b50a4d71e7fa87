#pragma once

#include <functional>

#include "emulation/setup.hpp"

namespace coopguard {

/// Makes the choices of the setup's adversary, which follows a schedule, as few and as plain as
/// `still_fails` allows: fewer rounds, more of them synchronous, and fewer starts and axes.
void shrink_schedule(RunSetup& setup, const std::function<bool(const RunSetup&)>& still_fails);

}  // namespace coopguard
