#pragma once

#include <tuple>

namespace coopguard {

/// Calls `visit` with each element of a tuple, in order.
template <class Tuple, class Visitor>
constexpr void for_each_element(const Tuple& tuple, Visitor visit) {
  std::apply([&](const auto&... element) { (visit(element), ...); }, tuple);
}

}  // namespace coopguard
