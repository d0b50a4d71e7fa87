#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "guarding/fewest/bounds/packing.hpp"

namespace coopguard::fewest {

/// A covering problem in which a column may be taken in part. What it says is approximate. It is
/// defined only in a build with Clp, which solves it.
class Relaxation {
 public:
  explicit Relaxation(std::size_t columns);
  ~Relaxation();

  std::span<const Row> rows() const { return rows_; }
  void add(std::span<const Row> rows);
  /// Drops the rows that the last solution more than covers.
  void drop_slack_rows();

  /// From the last solution on. It may give up once its value is above `cutoff`, and does
  /// after any pivot for which `goes_on` is false.
  void solve(std::span<const Fixing> fixings, double cutoff, const std::function<bool()>& goes_on);

  double value() const;
  std::span<const double> shares() const;   ///< For each column.
  std::span<const double> weights() const;  ///< For each row.

 private:
  struct Solver;

  std::unique_ptr<Solver> solver_;
  std::vector<Row> rows_;
};

}  // namespace coopguard::fewest
