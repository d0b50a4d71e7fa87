#include "check/fresh_process.hpp"

#include <cmath>
#include <filesystem>
#include <utility>

#include "formats/json_value.hpp"
#include "formats/writers.hpp"
#include "options/option.hpp"
#include "support/atomic_file.hpp"
#include "support/child.hpp"
#include "support/text.hpp"

namespace coopguard {

std::array<RunOptions, 2> parted_at(const RunOptions& run, std::uint64_t round,
                                    const std::string& checkpoint) {
  std::array parts{run, run};
  for (RunOptions& part : parts) part.checkpoint = checkpoint;
  parts[0].max_rounds = round;
  parts[1].resume = true;
  return parts;
}

bool ends_alike_if_parted(const Polygon& polygon, const RunOptions& run, std::uint64_t round) {
  const ScratchFolder folder;
  const std::string input = folder.path() / "polygon.wkt";
  const std::string result = folder.path() / "result.json";
  AtomicFile(input).write(to_wkt(polygon));
  const auto ending_of = [&](RunOptions options) {
    options.threads = 1;
    std::vector<std::string> command = flags_of(options);
    command.insert(command.begin(), {"/proc/self/exe", "run", input, "--out", result});
    std::filesystem::remove(result);
    const int code = run_child(command, "/dev/null", HUGE_VAL, [] { return false; }).code;
    return std::pair(code,
                     std::filesystem::exists(result)
                         ? std::string(JsonDocument(read_text(result)).root().at("digest").text())
                         : "");
  };
  const auto [first, rest] = parted_at(run, round, folder.path() / "checkpoint");
  ending_of(first);
  return ending_of(rest) == ending_of(run);
}

}  // namespace coopguard
