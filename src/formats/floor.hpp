#pragma once

#include <cstddef>

#include "formats/choice.hpp"
#include "formats/shapes.hpp"

// The steps from a polygon as it was drawn to the floor that a robot can use. Each notes its change
// in the shape that it returns. If the floor falls apart, the hints choose a part. All throw
// InputError.

namespace coopguard {

/// Its rings may cross and loop. Members of its multipolygon that adjoin it are merged with it,
/// unless they are to be obstacles.
Shape repaired(const Shapes& shapes, std::size_t chosen, const ReadRequest& options);

/// Less the smaller shapes that reach into it.
Shape without_obstacles(Shape floor, const Shapes& shapes, std::size_t chosen,
                        const ReadRequest& options);

Shape without_specks(Shape floor, double least_area);

Shape with_clearance(Shape floor, double length, const ReadRequest& options);

/// The numbers of the shapes that might be obstacles of the chosen one.
std::vector<std::size_t> possible_obstacles(const Shapes& shapes, std::size_t chosen);

}  // namespace coopguard
