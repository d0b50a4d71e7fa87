#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "coopguard/coopguard.hpp"

// The parameters that several commands take.

namespace coopguard {

using ParameterList = std::vector<Parameter>;

inline ParameterList operator+(ParameterList list, const ParameterList& more) {
  list.insert(list.end(), more.begin(), more.end());
  return list;
}

/// A flag for each option of the struct.
template <class Options>
ParameterList parameters_of() {
  return {options_of<Options>().begin(), options_of<Options>().end()};
}

/// The flags of a run, or those with these keys, with the program's algorithms in their help.
ParameterList run_parameters(const Context& context,
                             std::initializer_list<std::string_view> keys = {});

/// POLYGON, then the given parameters, then the options for reading that are not among them.
ParameterList reading_a_polygon(ParameterList own);

Parameter json_parameter();

/// Throws InputError unless the text of that flag is X,Y.
RationalPoint point_argument(const Arguments& arguments, ParameterName name);

/// Reads POLYGON, and tells the user what was chosen or changed.
Floor floor_argument(const Arguments& arguments);
/// The same, for a command that reads in its own way.
Floor floor_argument(const Arguments& arguments,
                     const std::function<Floor(const std::string& path, ReadOptions)>& read);

/// Prints the notices, and refuses an output that would replace a file that was read beside the
/// polygon.
void announce_reading(const Arguments& arguments, const Floor& floor);

}  // namespace coopguard
