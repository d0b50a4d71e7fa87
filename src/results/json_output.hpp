#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "coopguard/guarding/verifier.hpp"
#include "coopguard/model/proximity_view.hpp"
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

std::string inspection_json(const PolygonFile& file, std::string_view algorithm, std::size_t agents,
                            std::size_t guard_bound, std::optional<std::size_t> depth);

std::string look_json(const Frame& frame, const RationalPoint& eye, const Look& look,
                      const Outline& outline);

std::string panorama_json(const Panorama& panorama, bool at_vertex);

std::string verdict_json(const Frame& frame, const Verdict& verdict);

}  // namespace coopguard
