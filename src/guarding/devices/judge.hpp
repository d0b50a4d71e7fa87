#pragma once

#include <span>

#include "guarding/devices/cut_vertices.hpp"
#include "guarding/devices/site.hpp"

namespace coopguard::devices {

/// Which of the guards are linked.
Graph links_among(const Site& site, std::span<const LocatedPoint> guards);

/// Decides all that the site asks. The fixed guards must be among the guards.
Verdict judge(const Site& site, std::span<const RationalPoint> guards);

/// What verify() finds, with the share that is seen.
Verdict verify_with_share(const Gallery& gallery, std::span<const RationalPoint> guards);

}  // namespace coopguard::devices
