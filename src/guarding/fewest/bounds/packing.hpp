#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

// Lower bounds for covering: each row lists some columns, and a cover takes a column of every row.
// Any weights on the rows prove a bound. Floating point only proposes them, and integers check it.

namespace coopguard::fewest {

using Row = std::vector<std::uint32_t>;

/// What is known of a column.
enum class Fixing : std::uint8_t { free, in, out };

/// What weights on the rows prove, in exact arithmetic.
///
/// A column's load is the weight of its rows. A cover's columns have loads that sum to at least the
/// weight of all rows. So their number is at least that weight plus, for each, 1 less its load.
class Certificate {
 public:
  /// A weight that is not between 0 and a few thousand counts as 0.
  Certificate(std::span<const Row> rows, std::span<const double> weights,
              std::span<const Fixing> fixings);

  /// No cover that keeps the fixings has fewer columns.
  std::size_t bound() const { return rounded_up(value_); }

  /// The same, if a free column is fixed against its load: in if that is below 1, or else out.
  std::size_t bound_against(std::uint32_t column) const;
  bool is_overloaded(std::uint32_t column) const { return slacks_[column] < 0; }

 private:
  static constexpr std::int64_t unit = std::int64_t{1} << 24U;

  static std::size_t rounded_up(std::int64_t value);

  std::vector<std::int64_t> slacks_;
  std::int64_t value_ = 0;
};

/// Weights on rows that load no column beyond 1, and whose sum is near the most that can be had.
struct Packing {
  std::vector<double> weights;
  std::vector<double> loads;

  /// By multiplicative updates, from the weights that it has, or else from equal ones.
  void improve(std::span<const Row> rows, std::size_t columns, std::size_t iterations);

  std::size_t bound(std::span<const Row> rows) const {
    return Certificate(rows, weights, std::vector<Fixing>(loads.size())).bound();
  }
};

}  // namespace coopguard::fewest
