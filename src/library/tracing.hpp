#pragma once

#include <string>

#include "library/run_plan.hpp"
#include "results/trace_writer.hpp"

namespace coopguard {

TraceWriter trace_writer(const RunPlan& plan, const std::string& title, TraceWriter::Sink sink,
                         bool continues = false);

/// As emulate_in(), with each round going to the writer. If the run fails, the trace goes up to
/// there.
RunRecord emulate_traced(TraceWriter& writer, const RunPlan& plan, Exchange& exchange,
                         Observers observers = {}, Buffer snapshot = {});

/// The file's name, and that of the polygon in it if it has one.
std::string title_of(const PolygonFile& file, const std::string& path);

}  // namespace coopguard
