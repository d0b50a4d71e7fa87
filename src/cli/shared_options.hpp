#pragma once

#include <string>
#include <vector>

#include "algorithms/catalog.hpp"
#include "cli/command.hpp"
#include "formats/polygon_file.hpp"

// The parameters that several commands take, and what they mean.

namespace coopguard {

/// POLYGON, then the given parameters, then the options for reading a polygon.
std::vector<Parameter> reading_a_polygon(std::vector<Parameter> own);

Parameter parameter_of(const OptionInfo& option);

/// For a command that has no other use for --start.
Parameter selecting_start_parameter();
Parameter algorithm_parameter();
Parameter perception_parameter();
Parameter json_parameter();

/// Reads POLYGON, and tells the user what was chosen or changed. The command line overrides
/// `options`.
PolygonFile polygon_argument(const Arguments& arguments, ReadOptions options);

// Its steps before and after the reading. The second prints the notices, and refuses an output that
// would replace a file that was read beside it.
ReadOptions with_reading_flags(const Arguments& arguments, ReadOptions options);
void announce_reading(const Arguments& arguments, const std::string& path, const PolygonFile& file,
                      std::initializer_list<ParameterName> outputs);

/// A length or a time, if that option is given.
std::optional<double> amount_argument(const Arguments& arguments, ParameterName name,
                                      std::string_view noun);

/// Prefers the polygon that holds the point of that option, if it is given.
ReadOptions hint_argument(const Arguments& arguments, ParameterName name);

/// By default the first that suits --perception. Throws InputError if the one named does not.
const CatalogEntry& algorithm_argument(const Arguments& arguments);

/// The grid point of an option that holds X,Y. Throws InputError unless it is in the polygon.
RationalPoint point_argument(const Arguments& arguments, ParameterName name,
                             const PolygonFile& file);

Parameter threads_parameter();
/// Sets the threads of this process and of the hosts, if they are asked for.
void apply_threads_argument(const Arguments& arguments, const Launch& launch);

/// By default the first vertex.
RationalPoint start_argument(const Arguments& arguments, const PolygonFile& file);

}  // namespace coopguard
