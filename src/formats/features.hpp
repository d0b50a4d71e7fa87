#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/readers/source.hpp"

// A file's features are its polygons and lines, with their properties.

namespace coopguard {

/// How many features have each value of a property. Throws InputError if none has it.
std::map<std::string, std::size_t> count_by(const Source& source, const std::string& key);
std::vector<std::string> property_names(const Source& source);
/// In the order of the features.
std::vector<std::string> layers_of(const Source& source);
Extent extent_of(const Source& source);

/// Leaves the features that --where allows, of one page. Throws InputError if there is none.
void filter_features(Source& source, std::string_view format);

/// Makes polygons of closed lines where they are meant, and says what is left out. Throws
/// InputError if there is then no polygon.
void settle_lines(Source& source, std::string_view format);

/// Says what else the reader has left out.
void note_what_was_passed_over(Source& source);

/// Where the user has not chosen among a drawing's layers: what they are, and how to choose.
/// Otherwise empty.
std::string advice_on_layers(const Source& source);

}  // namespace coopguard
