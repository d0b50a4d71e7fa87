#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "coopguard/guarding/verifier.hpp"
#include "coopguard/results/look_result.hpp"
#include "formats/polygon_file.hpp"
#include "results/run_report.hpp"
#include "results/trace_writer.hpp"

// Every JSON document that the program writes. Points come on the grid, and go out in the file's
// units.

namespace coopguard {

std::string result_json(const PolygonFile& file, const RunReport& report);
std::string result_json(const PolygonFile& file, const SolveReport& report);

/// One line.
std::string trace_header_json(const PolygonFile& file, const TraceHeader& header);

/// In quotes.
std::string json_string(std::string_view text);

std::string inspection_json(const PolygonFile& file, const Inspection& found);

/// In place of that, for a file that has no valid polygon.
std::string counts_json(const std::map<std::string, std::size_t>& counts, std::string_view error);
/// The polygon as it is used, for stored_polygon().
std::string floor_json(const PolygonFile& file);

/// Its points are in the file's units already.
std::string look_json(const LookResult& seen);
std::string verdict_json(const Frame& frame, const VerifyReport& report);

}  // namespace coopguard
