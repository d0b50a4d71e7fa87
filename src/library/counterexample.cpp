#include "library/counterexample.hpp"

#include <fmt/format.h>

#include <functional>
#include <string>

#include "coopguard/support/input_error.hpp"
#include "formats/writers.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {

std::runtime_error keep_counterexample(const Polygon& polygon, std::string_view why) {
  const std::string text = to_wkt(polygon) + "\n";
  const std::string path = fmt::format("no-channel-{:016x}.wkt", std::hash<std::string>{}(text));
  try {
    AtomicFile(path).write(text);
    return std::runtime_error(
        fmt::format("{}; the polygon is saved, on its grid, as {}", why, path));
  } catch (const InputError& error) {
    return std::runtime_error(fmt::format("{}; {}", why, error.what()));
  }
}

}  // namespace coopguard
