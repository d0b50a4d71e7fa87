#include "guarding/fewest/exact/separation.hpp"

#include <algorithm>
#include <optional>
#include <set>

namespace coopguard::fewest {
namespace {

constexpr double negligible = 1e-6;
/// A cut that is lighter by less than this is not worth a row.
constexpr double nearly_one = 0.95;

/// The vertices that hold a share, as a network in which the share is a vertex's capacity.
class Network {
 public:
  Network(const VertexProblem& problem, std::span<const double> shares)
      : number_of_(problem.vertices, none) {
    for (VertexId vertex = 0; vertex < problem.vertices; ++vertex) {
      if (shares[vertex] < negligible) continue;
      number_of_[vertex] = static_cast<std::uint32_t>(vertices_.size());
      vertices_.push_back(vertex);
    }
    // Vertex i is entered at node 2i, and left at node 2i + 1.
    arcs_from_.resize(2 * vertices_.size());
    for (std::uint32_t i = 0; i < vertices_.size(); ++i) {
      add_arc(2 * i, 2 * i + 1, shares[vertices_[i]]);
      for (const std::uint32_t other : members_of(problem.graph[vertices_[i]])) {
        if (other != i) add_arc(2 * i + 1, 2 * other, 2);
      }
    }
  }

  /// Those of a row's vertices that are in the network, by their numbers in it.
  Row members_of(const Row& row) const {
    Row members;
    for (const VertexId vertex : row) {
      if (number_of_[vertex] != none) members.push_back(number_of_[vertex]);
    }
    return members;
  }

  /// If nearly 1 cannot flow from some members to others: the vertices before the minimum cut.
  std::optional<Row> before_cut(const Row& sources, const Row& sinks) {
    std::vector<double> room = capacities_;
    for (double flow = 0; flow < nearly_one;) {
      const std::vector<std::uint32_t> arc_into = search(sources, room);
      const auto sink = std::ranges::find_if(
          sinks, [&](std::uint32_t member) { return arc_into[2 * member + 1] != none; });
      if (sink == sinks.end()) {
        Row before;
        for (std::uint32_t i = 0; i < vertices_.size(); ++i) {
          if (arc_into[2 * i + 1] != none) before.push_back(vertices_[i]);
        }
        return before;
      }
      double more = 1;
      const auto along_path = [&](auto visit) {
        for (std::uint32_t arc = arc_into[2 * *sink + 1]; arc != from_source;
             arc = arc_into[heads_[arc ^ 1U]])
          visit(arc);
      };
      along_path([&](std::uint32_t arc) { more = std::min(more, room[arc]); });
      along_path([&](std::uint32_t arc) {
        room[arc] -= more;
        room[arc ^ 1U] += more;
      });
      flow += more;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::uint32_t from_source = none - 1;

  /// With its reverse, whose number differs in the last bit.
  void add_arc(std::uint32_t from, std::uint32_t to, double capacity) {
    arcs_from_[from].push_back(static_cast<std::uint32_t>(heads_.size()));
    arcs_from_[to].push_back(static_cast<std::uint32_t>(heads_.size() + 1));
    heads_.insert(heads_.end(), {to, from});
    capacities_.insert(capacities_.end(), {capacity, 0.0});
  }

  /// For each node, the arc by which a breadth-first search reaches it, or none.
  std::vector<std::uint32_t> search(const Row& sources, std::span<const double> room) const {
    std::vector<std::uint32_t> arc_into(arcs_from_.size(), none);
    std::vector<std::uint32_t> queue;
    for (const std::uint32_t member : sources)
      arc_into[queue.emplace_back(2 * member)] = from_source;
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (const std::uint32_t arc : arcs_from_[queue[head]]) {
        if (room[arc] >= negligible && arc_into[heads_[arc]] == none)
          arc_into[queue.emplace_back(heads_[arc])] = arc;
      }
    }
    return arc_into;
  }

  std::vector<VertexId> vertices_;
  std::vector<std::uint32_t> number_of_;
  std::vector<std::vector<std::uint32_t>> arcs_from_;
  std::vector<std::uint32_t> heads_;
  std::vector<double> capacities_;
};

/// The vertices just outside `near` through which every chain of sight from one witness to the
/// other must pass. No vertex of `near` may see the second witness.
Row separator_after(const VertexProblem& problem, const Row& from, const Row& near, const Row& to) {
  enum class Mark : std::uint8_t { unmet, inside, border, met };
  std::vector<Mark> marks(problem.vertices);
  for (const VertexId vertex : from) marks[vertex] = Mark::border;
  for (const VertexId vertex : near) {
    for (const VertexId other : problem.graph[vertex]) marks[other] = Mark::border;
  }
  for (const VertexId vertex : near) marks[vertex] = Mark::inside;

  Row separator;
  Row queue;
  const auto meet = [&](const Row& vertices) {
    for (const VertexId vertex : vertices) {
      if (marks[vertex] == Mark::met) continue;
      (marks[vertex] == Mark::unmet ? queue : separator).push_back(vertex);
      marks[vertex] = Mark::met;
    }
  };
  meet(to);
  for (std::size_t head = 0; head < queue.size(); ++head) meet(problem.graph[queue[head]]);
  std::ranges::sort(separator);
  return separator;
}

}  // namespace

std::vector<Row> violated_separators(const VertexProblem& problem, std::span<const double> shares,
                                     Random& random, const std::function<bool()>& goes_on) {
  Network network(problem, shares);
  const Row& root = problem.witnesses[random.below(problem.witnesses.size())];
  const Row root_members = network.members_of(root);
  std::vector<Row> separators;
  std::set<Row> tried;
  std::set<Row> sides;
  for (const Row& witness : problem.witnesses) {
    const auto [members, is_new] = tried.insert(network.members_of(witness));
    if (!is_new) continue;
    if (!goes_on()) break;
    // The cut that is nearest to the witness, and the one that is nearest to the root.
    const std::optional<Row> own_side = network.before_cut(*members, root_members);
    if (!own_side || !sides.insert(*own_side).second) continue;
    separators.push_back(separator_after(problem, witness, *own_side, root));
    if (const std::optional<Row> far_side = network.before_cut(root_members, *members))
      separators.push_back(separator_after(problem, root, *far_side, witness));
  }
  make_distinct(separators);
  return separators;
}

}  // namespace coopguard::fewest
