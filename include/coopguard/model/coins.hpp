#pragma once

#include <cstdint>

#include "coopguard/model/word.hpp"

namespace coopguard {

/// An agent's private random bits for one round. They are a pseudorandom function of the run's
/// seed, the agent's ID and the round, so a run can be repeated on any ranks.
class Coins {
 public:
  Coins(std::uint64_t seed, Word id, std::uint64_t round) : seed_(seed), id_(id), round_(round) {}

  /// 64 fresh bits.
  std::uint64_t bits();

  /// Each of 0 to count - 1 with the same chance. Throws std::invalid_argument if count is 0.
  std::uint64_t below(std::uint64_t count);

 private:
  std::uint64_t seed_;
  Word id_;
  std::uint64_t round_;
  std::uint64_t drawn_ = 0;
};

}  // namespace coopguard
