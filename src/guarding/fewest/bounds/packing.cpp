#include "guarding/fewest/bounds/packing.hpp"

#include <algorithm>
#include <cstdlib>

namespace coopguard::fewest {

Certificate::Certificate(std::span<const Row> rows, std::span<const double> weights,
                         std::span<const Fixing> fixings)
    : slacks_(fixings.size(), unit) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    constexpr double heaviest = 4096;
    if (!(weights[row] > 0 && weights[row] < heaviest)) continue;
    const auto weight = static_cast<std::int64_t>(weights[row] * unit);
    value_ += weight;
    for (const std::uint32_t column : rows[row]) slacks_[column] -= weight;
  }
  for (std::size_t column = 0; column < fixings.size(); ++column) {
    if (fixings[column] == Fixing::in || (fixings[column] == Fixing::free && slacks_[column] < 0))
      value_ += slacks_[column];
  }
}

std::size_t Certificate::bound_against(std::uint32_t column) const {
  return rounded_up(value_ + std::abs(slacks_[column]));
}

std::size_t Certificate::rounded_up(std::int64_t value) {
  return value <= 0 ? 0 : static_cast<std::size_t>((value + unit - 1) / unit);
}

namespace {

double heaviest_in(const Row& row, std::span<const double> loads) {
  double heaviest = 0;
  for (const std::uint32_t column : row) heaviest = std::max(heaviest, loads[column]);
  return heaviest;
}

}  // namespace

void Packing::improve(std::span<const Row> rows, std::size_t columns, std::size_t iterations) {
  const auto load = [&](const Row& row, double weight) {
    for (const std::uint32_t column : row) loads[column] += weight;
  };
  // Each row has a budget, and buys weight at the sum of its columns' prices. A price rises and
  // falls with its column's load. From time to time the weights become the budgets, so that rows
  // which are cheap gain. At rest the prices are a fractional cover, and the weights are optimal.
  constexpr double least = 1e-9;
  constexpr std::size_t iterations_a_budget = 3;
  std::vector<double> budgets = weights;
  budgets.resize(rows.size(), 1);
  for (double& budget : budgets) budget += 1e-3;
  weights.resize(rows.size());
  std::vector<double> prices(columns, 1);
  for (std::size_t iteration = 1; iteration <= iterations; ++iteration) {
    loads.assign(columns, 0);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      double price = 0;
      for (const std::uint32_t column : rows[row]) price += prices[column];
      weights[row] = std::max(least, budgets[row] / price);
      load(rows[row], weights[row]);
    }
    for (std::size_t column = 0; column < columns; ++column)
      prices[column] = std::max(least, prices[column] * loads[column]);
    if (iteration % iterations_a_budget == 0 && 8 * iteration < 7 * iterations) budgets = weights;
  }

  // No column may be overloaded, and then each row takes what room is left.
  for (std::size_t row = 0; row < rows.size(); ++row) weights[row] /= heaviest_in(rows[row], loads);
  loads.assign(columns, 0);
  for (std::size_t row = 0; row < rows.size(); ++row) load(rows[row], weights[row]);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const double room = std::max(0.0, 1 - heaviest_in(rows[row], loads));
    weights[row] += room;
    load(rows[row], room);
  }
}

}  // namespace coopguard::fewest
