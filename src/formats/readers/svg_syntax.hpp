#pragma once

#include <string_view>

#include "formats/readers/drawing.hpp"

// The small languages of SVG's attributes. All throw InputError.

namespace coopguard {

void draw_svg_path(std::string_view data, Pen& pen);

/// The points of a polyline.
void draw_svg_points(std::string_view points, Pen& pen);

/// As the path command A, from the pen on.
void draw_svg_arc(const Spot& radii, const Rational& degrees, bool is_large, bool is_positive,
                  const Spot& end, Pen& pen);

Transform parse_svg_transform(std::string_view list);

/// In user units. It is 0 if the text is empty.
Rational parse_svg_length(std::string_view text);

}  // namespace coopguard
