#include "coopguard/model/detail/bits.hpp"

#include <fmt/format.h>

#include "coopguard/model/violation.hpp"

namespace coopguard::detail {

void refuse_word(Word value, unsigned word_bits, const char* subject) {
  // As a signed number, a negative coordinate or a count that went below zero reads as it was
  // meant.
  throw ModelViolation(Rule::bounded_state,
                       fmt::format("its {} holds {}, which does not fit a word of {} bits", subject,
                                   static_cast<std::int64_t>(value), word_bits));
}

}  // namespace coopguard::detail
