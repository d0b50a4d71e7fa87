#include "guarding/fewest/exact/exact.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "guarding/connectivity.hpp"
#include "guarding/coverage.hpp"
#include "guarding/fewest/bounds/witnesses.hpp"
#include "guarding/fewest/exact/relaxation.hpp"
#include "guarding/fewest/exact/separation.hpp"

namespace coopguard::fewest {

#ifndef COOPGUARD_HAS_CLP

bool has_clp() { return false; }

Proof prove(const FineGallery& /*fine*/, Proof /*proof*/,
            const std::function<bool(const Proof&)>& /*observer*/) {
  throw std::logic_error("this program was built without Clp");
}

#else

namespace {

constexpr double tolerance = 1e-4;
constexpr std::size_t most_entries = 20'000'000;

double shares_in(const Row& row, std::span<const double> shares) {
  double sum = 0;
  for (const VertexId vertex : row) sum += shares[vertex];
  return sum;
}

/// Looks for as many guards as the lower bound. If there are none, that rises by one, and it looks
/// again. A node is given up only on a Certificate, so the solver's rounding can cost time, but
/// cannot make the bound wrong.
class BranchAndCut {
 public:
  BranchAndCut(const FineGallery& fine, Proof proof,
               const std::function<bool(const Proof&)>& observer)
      : fine_(fine),
        observer_(observer),
        proof_(std::move(proof)),
        problem_(fine.index(), most_entries, most_entries),
        relaxation_(problem_.vertices),
        looker_(fine.index()),
        pseudocosts_(problem_.vertices) {
    if (problem_.graph.empty()) throw TooDense("its vertices have over ten million lines of sight");
    problem_.witnesses.insert(problem_.witnesses.end(), problem_.graph.begin(),
                              problem_.graph.end());
    make_distinct(problem_.witnesses);
    relaxation_.add({&problem_.witnesses.front(), 1});
  }

  Proof run() {
    while (proof_.lower_bound < proof_.guards.size() && exhausts_tree()) ++proof_.lower_bound;
    return std::move(proof_);
  }

 private:
  /// A part of the search: the covers that keep its fixings.
  struct Node {
    std::vector<Fixing> fixings;
    VertexId branched_on = none;
    double parent_value = 0;
    double parent_share = 0;
  };

  /// By how much fixing a vertex has raised the relaxation's value, for each share that it moved.
  struct Pseudocost {
    std::array<double, 2> sum{};  ///< Out, and in.
    std::array<double, 2> count{};

    double mean(std::size_t is_in, double otherwise) const {
      return count.at(is_in) > 0 ? sum.at(is_in) / count.at(is_in) : otherwise;
    }
    void add(std::size_t is_in, double gain) {
      sum.at(is_in) += gain;
      ++count.at(is_in);
    }
  };

  bool goes_on() {
    is_stopped_ = is_stopped_ || !observer_(proof_);
    return !is_stopped_ && proof_.lower_bound < proof_.guards.size();
  }

  bool exhausts_tree() {
    std::vector<Node> pending{{std::vector<Fixing>(problem_.vertices)}};
    while (!pending.empty()) {
      Node node = std::move(pending.back());
      pending.pop_back();
      ++proof_.nodes;
      const bool is_open = tighten(node);
      if (!goes_on()) return false;
      if (node.branched_on != none) update_pseudocosts(node);
      if (!is_open) continue;
      const VertexId vertex = vertex_to_branch_on(node.fixings);
      if (vertex == none) {
        // The fixings leave one set, which the solver may not have returned.
        std::vector<double> shares(problem_.vertices);
        std::ranges::transform(node.fixings, shares.begin(),
                               [](Fixing fixing) { return fixing == Fixing::in ? 1 : 0; });
        try_guards(shares);
        if (!goes_on()) return false;
        continue;
      }
      for (const Fixing fixing : {Fixing::out, Fixing::in}) {
        pending.push_back(
            {node.fixings, vertex, relaxation_.value(), relaxation_.shares()[vertex]});
        pending.back().fixings[vertex] = fixing;
      }
    }
    return true;
  }

  /// Adds rows and fixings. Returns whether the node may still hold few enough guards.
  bool tighten(Node& node) {
    std::vector<Fixing>& fixings = node.fixings;
    const auto is_emptied = [&](const Row& row) {
      return std::ranges::all_of(row,
                                 [&](VertexId vertex) { return fixings[vertex] == Fixing::out; });
    };
    const bool is_root = node.branched_on == none;
    const std::size_t patience = is_root ? 20 : 2;
    constexpr double least_gain = 0.03;
    constexpr std::size_t most_idle_rounds = 1000;
    double best_value = 0;
    for (std::size_t idle = 0; goes_on();) {
      if (std::ranges::any_of(relaxation_.rows(), is_emptied)) return false;
      relaxation_.solve(fixings, static_cast<double>(proof_.lower_bound) + 0.01,
                        [&] { return goes_on(); });
      if (is_stopped_) break;
      const Certificate certificate(relaxation_.rows(), relaxation_.weights(), fixings);
      if (certificate.bound() > proof_.lower_bound) return false;

      idle = relaxation_.value() > best_value + least_gain ? 0 : idle + 1;
      best_value = std::max(best_value, relaxation_.value());
      const std::vector<Row> rows = violated_rows(idle < patience);
      for (VertexId vertex = 0; vertex < fixings.size(); ++vertex) {
        if (fixings[vertex] == Fixing::free &&
            certificate.bound_against(vertex) > proof_.lower_bound)
          fixings[vertex] = certificate.is_overloaded(vertex) ? Fixing::in : Fixing::out;
      }
      if (rows.empty() || idle > most_idle_rounds) break;
      if (relaxation_.rows().size() > 4 * proof_.guards.size() + 100) relaxation_.drop_slack_rows();
      relaxation_.add(rows);
    }
    return true;
  }

  /// Whole guards are always tested. Shares of guards are tested only if `is_worth_it`.
  std::vector<Row> violated_rows(bool is_worth_it) {
    const std::span<const double> shares = relaxation_.shares();
    const bool are_whole = std::ranges::all_of(
        shares, [](double share) { return std::abs(share - std::round(share)) < tolerance; });
    if (!are_whole && !is_worth_it) return {};
    std::vector<Row> rows = most_violated(problem_.witnesses);
    std::ranges::move(most_violated(separators_), std::back_inserter(rows));
    for (int tries = 0; rows.empty() && tries < (are_whole ? 4 : 1); ++tries) {
      rows = violated_separators(problem_, shares, random_, [&] { return goes_on(); });
      std::erase_if(rows, [&](const Row& row) { return shares_in(row, shares) > 1 - tolerance; });
      constexpr std::size_t most_separators = 2000;
      if (separators_.size() > most_separators)
        separators_.erase(separators_.begin(), separators_.begin() + most_separators / 2);
      separators_.insert(separators_.end(), rows.begin(), rows.end());
    }
    if (rows.empty() && are_whole) {
      if (std::optional<Row> row = try_guards(shares)) rows.push_back(std::move(*row));
    }
    return rows;
  }

  std::vector<Row> most_violated(std::span<const Row> rows) const {
    std::vector<std::pair<double, std::size_t> > violated;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const double sum = shares_in(rows[i], relaxation_.shares());
      // Of two that are violated as much, the shorter says more.
      if (sum < 0.98)
        violated.emplace_back(sum + tolerance * static_cast<double>(rows[i].size()), i);
    }
    std::ranges::sort(violated);
    violated.resize(std::min(violated.size(), 10 + proof_.guards.size()));
    std::vector<Row> worst;
    for (const auto& [sum, i] : violated) worst.push_back(rows[i]);
    return worst;
  }

  /// Takes the vertices with a whole share for the answer, if they are one and meet the bound. If
  /// they leave a point unseen, that becomes a witness, and its row is returned.
  std::optional<Row> try_guards(std::span<const double> shares) {
    const detail::GalleryIndex& index = fine_.index();
    std::vector<LocatedPoint> guards;
    for (VertexId vertex = 0; vertex < shares.size(); ++vertex) {
      if (shares[vertex] > 0.5) guards.push_back(index.locator.location_of(vertex));
    }
    if (const std::optional<RationalPoint> unseen = find_unseen_point(index, guards)) {
      const Viewpoint witness = looker_.look(index.locator.locate(*unseen).value());
      return problem_.witnesses.emplace_back(
          vertices_seen(index.triangulation.mesh(), looker_, witness.location));
    }
    const std::vector<std::size_t> labels = label_components(index, guards);
    if (guards.size() <= proof_.lower_bound &&
        std::ranges::min(labels) == std::ranges::max(labels)) {
      proof_.guards.clear();
      for (const LocatedPoint& guard : guards)
        proof_.guards.push_back(fine_.to_original(guard.point));
      std::ranges::sort(proof_.guards);
    }
    return std::nullopt;
  }

  void update_pseudocosts(const Node& node) {
    const std::size_t is_in = node.fixings[node.branched_on] == Fixing::in ? 1 : 0;
    const double moved = is_in == 1 ? 1 - node.parent_share : node.parent_share;
    if (moved < tolerance) return;
    const double gain = std::clamp(relaxation_.value() - node.parent_value, 0.0, 2.0) / moved;
    pseudocosts_[node.branched_on].add(is_in, gain);
    mean_pseudocost_.add(is_in, gain);
  }

  /// The free one that is likeliest to raise the value in both branches, or none.
  VertexId vertex_to_branch_on(std::span<const Fixing> fixings) const {
    VertexId best = none;
    double highest = -1;
    for (VertexId vertex = 0; vertex < fixings.size(); ++vertex) {
      if (fixings[vertex] != Fixing::free) continue;
      const double share = std::clamp(relaxation_.shares()[vertex], 0.0, 1.0);
      const auto expected = [&](std::size_t is_in, double moved) {
        return tolerance +
               moved * (0.01 + pseudocosts_[vertex].mean(is_in, mean_pseudocost_.mean(is_in, 1)));
      };
      const double score = expected(0, share) * expected(1, 1 - share);
      if (score > highest) std::tie(best, highest) = std::pair(vertex, score);
    }
    return best;
  }

  const FineGallery& fine_;
  const std::function<bool(const Proof&)>& observer_;
  Proof proof_;
  bool is_stopped_ = false;
  VertexProblem problem_;
  Relaxation relaxation_;
  std::vector<Row> separators_;  ///< Found earlier, and perhaps since dropped from the relaxation.
  Looker looker_;
  Random random_{0};
  std::vector<Pseudocost> pseudocosts_;
  Pseudocost mean_pseudocost_;
};

}  // namespace

bool has_clp() { return true; }

Proof prove(const FineGallery& fine, Proof proof,
            const std::function<bool(const Proof&)>& observer) {
  if (proof.lower_bound >= proof.guards.size()) return proof;
  return BranchAndCut(fine, std::move(proof), observer).run();
}

#endif

}  // namespace coopguard::fewest
