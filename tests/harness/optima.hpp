#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "harness/polygons.hpp"

namespace coopguard::test {

/// A polygon file, and the fewest connected vertex guards that another solver proved for it.
struct Optimum {
  std::filesystem::path path;
  std::size_t guards;
};

/// The rows of tests/guarding/optima.tsv. Empty without the folder, which holds their polygons.
inline std::vector<Optimum> known_optima(const std::filesystem::path& folder) {
  if (!exists(folder)) return {};
  std::ifstream table(source_path("tests/guarding/optima.tsv"));
  std::string name;
  std::getline(table, name);
  std::vector<Optimum> optima;
  for (std::size_t other = 0, guards = 0; table >> name >> other >> other >> other >> guards;) {
    const std::filesystem::path own = source_path("runs") / name;
    optima.push_back({exists(own) ? own : find_polygon(folder, name).value(), guards});
  }
  return optima;
}

}  // namespace coopguard::test
