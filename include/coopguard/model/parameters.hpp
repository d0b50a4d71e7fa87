#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/model/word.hpp"

namespace coopguard {

/// A constant of an algorithm that a user may set for a run. All agents know it, as they know their
/// program, so it takes none of their memory. An algorithm lists its own:
///
///     static constexpr std::array parameters{AlgorithmParameter{"patience", 8, 100, "Rounds"}};
struct AlgorithmParameter {
  std::string_view name;  ///< Without commas or equals signs.
  Word usual = 0;
  Word most = UINT64_MAX;
  std::string_view help = "";
};

/// The values of an algorithm's parameters in one run.
class Parameters {
 public:
  Parameters() = default;
  /// From "name=value,name=value". A later value replaces an earlier one, and the others keep their
  /// usual ones. Throws std::invalid_argument.
  Parameters(std::span<const AlgorithmParameter> declared, std::string_view settings);

  bool has(std::string_view name) const { return index_of(name) < declared_.size(); }
  /// Throws std::invalid_argument if there is no such parameter.
  Word operator[](std::string_view name) const { return values_[known_index_of(name)]; }

  /// Throws std::invalid_argument if there is no such parameter, or the value is too large.
  void set(std::string_view name, Word value);
  /// In the order of declaration.
  std::span<const Word> values() const { return values_; }

  /// The settings that differ from the usual values, in the order of declaration.
  std::string settings() const;

 private:
  std::size_t index_of(std::string_view name) const;
  std::size_t known_index_of(std::string_view name) const;

  std::span<const AlgorithmParameter> declared_;
  std::vector<Word> values_;
};

}  // namespace coopguard
