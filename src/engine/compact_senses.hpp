#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "coopguard/model/attention.hpp"
#include "coopguard/model/detail/fields.hpp"

namespace coopguard {

/// Senses in a few bytes, since they are kept for every agent, and few have limits to a look.
class CompactSenses {
 public:
  static constexpr unsigned flag_count = detail::field_count<Senses>();

  static constexpr unsigned look_flag = 1U << (flag_count - 1);

  void assign(const Senses& senses) {
    flags_ = senses.look ? 1 : 0;
    for (bool Senses::*flag : plain_flags)
      flags_ = static_cast<std::uint8_t>(2 * flags_ + (senses.*flag ? 1 : 0));
    if (senses.look.value_or(LookLimits{}) == LookLimits{}) return limits_.reset();
    if (!limits_) limits_ = std::make_unique<LookLimits>();
    *limits_ = *senses.look;
  }

  Senses get() const {
    Senses senses;
    unsigned bit = flag_count - 1;
    if (flags_ >> bit != 0) senses.look = limits_ ? *limits_ : LookLimits{};
    for (bool Senses::*flag : plain_flags) senses.*flag = (flags_ >> --bit & 1U) != 0;
    return senses;
  }

  /// A bit for each sense.
  std::uint8_t flags() const { return flags_; }

  friend bool operator==(const CompactSenses& a, const CompactSenses& b) {
    return a.flags_ == b.flags_ &&
           (a.limits_ && b.limits_ ? *a.limits_ == *b.limits_ : a.limits_ == b.limits_);
  }

 private:
  static constexpr std::array plain_flags{&Senses::visibility_polygon, &Senses::agents,
                                          &Senses::panorama,           &Senses::head_count,
                                          &Senses::vacancy_count,      &Senses::vacancies};
  static_assert(plain_flags.size() + 1 == flag_count && flag_count <= 8, "each sense has a bit");

  std::unique_ptr<LookLimits> limits_;
  std::uint8_t flags_ = 0;
};

}  // namespace coopguard
