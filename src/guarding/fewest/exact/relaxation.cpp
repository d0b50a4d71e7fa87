#include "guarding/fewest/exact/relaxation.hpp"

#ifdef COOPGUARD_HAS_CLP

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

namespace coopguard::fewest {

namespace {

class PivotHandler final : public ClpEventHandler {
 public:
  explicit PivotHandler(std::function<bool()> goes_on) : goes_on_(std::move(goes_on)) {}

  /// Clp stops for any answer but -1.
  int event(Event what) override { return what == endOfIteration && !goes_on_() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new PivotHandler(*this); }

 private:
  std::function<bool()> goes_on_;
};

}  // namespace

struct Relaxation::Solver : ClpSimplex {};

Relaxation::Relaxation(std::size_t columns) : solver_(std::make_unique<Solver>()) {
  solver_->setLogLevel(0);
  solver_->scaling(0);
  solver_->setPerturbation(50);
  solver_->resize(0, static_cast<int>(columns));
  for (int column = 0; column < solver_->numberColumns(); ++column)
    solver_->setObjectiveCoefficient(column, 1);
}

Relaxation::~Relaxation() = default;

void Relaxation::add(std::span<const Row> rows) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  for (const Row& row : rows) {
    columns.insert(columns.end(), row.begin(), row.end());
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
  }
  const std::vector<double> ones(columns.size(), 1);
  solver_->addRows(static_cast<int>(rows.size()), ones.data(), nullptr, starts.data(),
                   columns.data(), ones.data());
  rows_.insert(rows_.end(), rows.begin(), rows.end());
}

void Relaxation::drop_slack_rows() {
  std::vector<int> slack;
  std::vector<Row> kept;
  for (int row = 0; row < solver_->numberRows(); ++row) {
    if (solver_->getRowStatus(row) == ClpSimplex::basic) {
      slack.push_back(row);
    } else {
      kept.push_back(std::move(rows_[static_cast<std::size_t>(row)]));
    }
  }
  solver_->deleteRows(static_cast<int>(slack.size()), slack.data());
  rows_ = std::move(kept);
}

void Relaxation::solve(std::span<const Fixing> fixings, double cutoff,
                       const std::function<bool()>& goes_on) {
  for (std::size_t column = 0; column < fixings.size(); ++column) {
    solver_->setColumnBounds(static_cast<int>(column), fixings[column] == Fixing::in ? 1 : 0,
                             fixings[column] == Fixing::out ? 0 : 1);
  }
  solver_->setDualObjectiveLimit(cutoff);
  const PivotHandler handler(goes_on);
  solver_->passInEventHandler(&handler);
  solver_->dual();
}

double Relaxation::value() const { return solver_->objectiveValue(); }

std::span<const double> Relaxation::shares() const {
  return {solver_->primalColumnSolution(), static_cast<std::size_t>(solver_->numberColumns())};
}

std::span<const double> Relaxation::weights() const {
  return {solver_->dualRowSolution(), rows_.size()};
}

}  // namespace coopguard::fewest

#endif
