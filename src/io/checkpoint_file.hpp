#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/growing_file.hpp"
#include "io/output_file.hpp"
#include "io/polygon_file.hpp"
#include "io/run_report.hpp"

namespace coopguard {

/// A line of JSON, the engine's snapshot, and a checksum of both; see docs/formats.md.
struct Checkpoint {
  /// What decides the run, by name. One that resumes must have the same.
  std::map<std::string, std::string> run;
  std::uint64_t round = 0;
  std::uint64_t restarts = 0;
  RunReport::Seconds seconds;
  std::optional<GrowingFile::Extent> trace;
  std::vector<std::uint64_t> snapshot;
};

/// Both throw InputError.
void write_checkpoint(const OutputFile& file, const Checkpoint& checkpoint);
Checkpoint read_checkpoint(const std::string& path);

/// A checksum of the polygon as it is used, whatever file it came from.
std::string fingerprint(const PolygonFile& file);

}  // namespace coopguard
