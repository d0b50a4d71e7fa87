#pragma once

#include "coopguard/model/detail/program.hpp"

// These are in the installed headers because users' algorithms are compiled with them, and in
// `detail` there because users must not rely on them.

namespace coopguard {

using detail::HeadCount;
using detail::Interpreter;
using detail::light_bits;
using detail::Limb;
using detail::limbs_for;
using detail::Observation;
using detail::PackedLight;
using detail::Perception;
using detail::Program;
using detail::RunSettings;
using detail::StepResult;

}  // namespace coopguard
