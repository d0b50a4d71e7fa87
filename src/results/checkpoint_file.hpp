#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/snapshot.hpp"
#include "results/run_report.hpp"
#include "results/stored_options.hpp"
#include "support/append_file.hpp"
#include "support/atomic_file.hpp"
#include "support/stored_format.hpp"

namespace coopguard {

/// A line of JSON, the engine's snapshot, and a checksum of both; see docs/formats.md.
struct Checkpoint {
  RunIdentity run;
  std::uint64_t round = 0;
  std::uint64_t restarts = 0;
  RunReport::Seconds seconds;
  std::optional<AppendFile::Extent> trace;
  std::vector<std::uint64_t> snapshot;
};

inline constexpr auto checkpoint_migrations = std::to_array<StoredFormat<Checkpoint>::Migration>({
    [](Checkpoint& checkpoint) { name_counts_of_version_1(checkpoint.snapshot); },
});
inline constexpr StoredFormat<Checkpoint> checkpoint_format{"coopguard-checkpoint",
                                                            checkpoint_migrations};

/// Both throw InputError.
void write_checkpoint(const AtomicFile& file, const Checkpoint& checkpoint);
Checkpoint read_checkpoint(const std::string& path);

}  // namespace coopguard
