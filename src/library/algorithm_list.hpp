#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "algorithms/catalog.hpp"
#include "coopguard/library/context.hpp"
#include "coopguard/options/options.hpp"
#include "host/host.hpp"

namespace coopguard {

/// The algorithms that a call may run: the caller's own, and then the catalog's.
class AlgorithmList {
 public:
  /// Throws InputError if a name is taken.
  explicit AlgorithmList(const Context& context);

  std::span<const CatalogEntry> all() const { return entries_; }
  std::vector<std::string> names() const;
  /// Null if there is no such algorithm.
  const CatalogEntry* find(std::string_view name) const { return find_algorithm(name, entries_); }
  /// For hosts.
  ProgramLookup lookup() const;

  // These two throw InputError.
  /// The one that is named, or else the first that suits the perception.
  const CatalogEntry& chosen_by(const RunOptions& options) const;
  /// Its parameters, as `parameters`, `fewest` and `effort` set them.
  Parameters parameters_in(const RunOptions& options) const;

 private:
  std::string those_with_fewest() const;

  std::vector<CatalogEntry> entries_;
};

inline bool is_built_in(const CatalogEntry& algorithm) {
  return find_algorithm(algorithm.name) != nullptr;
}

}  // namespace coopguard
