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

/// As an attribute or as CSS has it. Percentages are of the viewport.
Transform parse_svg_transform(std::string_view list, const Spot& viewport);

/// In user units. It is 0 if the text is empty. A percentage is of `whole`.
Rational parse_svg_length(std::string_view text, const Rational& whole);

/// The corner and the size of a viewBox. Nothing if the text is empty, or it has no area.
std::optional<std::array<Spot, 2>> parse_view_box(std::string_view text);

/// Puts a viewBox into a viewport of that size, as the attribute preserveAspectRatio says.
Transform fit_view_box(const std::array<Spot, 2>& box, const Spot& size, std::string_view fitting);

}  // namespace coopguard
