// The core of healing, on all schedules of tiny cases, in the reference engine itself.

#include <gmock/gmock.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include <deque>
#include <map>
#include <set>

#include "check/fragile.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "harness/polygons.hpp"
#include "reference/coordinator.hpp"

namespace coopguard::test {

namespace {

/// Every configuration that an asynchronous adversary can reach. One event at a time is enough,
/// since events of one round have the effect of its looks first and then the rest.
class AllSchedules {
 public:
  AllSchedules(const Program& program, std::string_view wkt, std::vector<RationalPoint> starts)
      : gallery_(polygon_of(wkt)),
        setup_{.agents = starts.size(),
               .adversary = {.scheduler = Scheduler::async,
                             .least_move = Point{1, 0},
                             .starts = std::move(starts)}},
        exchange_([&](std::string_view /*name*/) { return &program; }) {
    setup_.suit(program);
    reference::Coordinator first(gallery_, setup_, exchange_, observers_);
    first.begin();
    node_of(first);
    for (std::size_t node = 0; node < nodes_.size(); ++node) expand(node);
  }

  std::size_t size() const { return nodes_.size(); }
  std::size_t failures = 0;

  /// A fair run stays for ever in a strongly connected set in which each live agent can go on. All
  /// those must be single configurations of guards, in which nothing changes.
  std::size_t bad_ends() const {
    boost::adjacency_list<> graph(size());
    for (const Edge& edge : edges_) add_edge(edge.from, edge.to, graph);
    std::vector<std::size_t> component(size());
    strong_components(graph, component.data());
    std::map<std::size_t, std::set<std::uint32_t>> actors;
    std::set<std::size_t> restless;
    for (const auto [from, to, agent] : edges_) {
      if (component[from] != component[to]) continue;
      actors[component[from]].insert(agent);
      if (from != to) restless.insert(component[from]);
    }
    std::size_t bad = 0;
    for (std::size_t node = 0; node < size(); ++node) {
      std::vector<RationalPoint> guards;
      for (const reference::Agent& agent : nodes_[node].agents) {
        if (agent.is_live()) guards.push_back(agent.place.position);
      }
      if (actors[component[node]].size() < guards.size()) continue;
      const std::set points(guards.begin(), guards.end());
      if (restless.contains(component[node]) || !verify(gallery_, guards).verified() ||
          points.size() != reflex_count(gallery_.polygon()))
        ++bad;
    }
    return bad;
  }

 private:
  struct Node {
    Buffer snapshot;
    reference::Configuration agents;
  };
  struct Edge {
    std::size_t from;
    std::size_t to;
    std::uint32_t agent;
  };

  /// A cycle that will change nothing more is as good as over.
  static bool is_between_cycles(const reference::Agent& agent) {
    const auto& intent = agent.activity.intent;
    return !intent ||
           (!intent->destination && (intent->has_set_its_light || intent->light == agent.light));
  }

  std::size_t node_of(reference::Coordinator& coordinator) {
    Buffer key{hash_of(coordinator.configuration())};
    for (const reference::Agent& agent : coordinator.configuration())
      WireWriter(key).write(is_between_cycles(agent) ? std::nullopt : agent.activity.intent);
    const auto [entry, is_new] = numbers_.try_emplace(key, size());
    if (is_new) nodes_.push_back({coordinator.snapshot(), coordinator.configuration()});
    return entry->second;
  }

  /// One agent may crash, and a move from the grid may be stopped half-way.
  void expand(std::size_t node) {
    const reference::Configuration& agents = nodes_[node].agents;
    for (std::uint32_t index = 0; index < agents.size(); ++index) {
      const reference::Agent& agent = agents[index];
      const auto& intent = agent.activity.intent;
      if (!agent.is_live()) continue;
      if (std::ranges::all_of(agents, &reference::Agent::is_live))
        follow(node, {{index, Turn::Kind::crash}});
      if (!intent) {
        follow(node, {{index, Turn::Kind::look}});
      } else if (is_between_cycles(agent)) {
        follow(node, {{index, Turn::Kind::act}, {index, Turn::Kind::look}});
      } else if (!intent->has_set_its_light && intent->light != agent.light) {
        follow(node, {{index, Turn::Kind::light}});
      } else {
        follow(node, {{index, Turn::Kind::act}});
        if (agent.place.position.on_grid()) follow(node, {{index, Turn::Kind::stop, 7}});
      }
    }
  }

  void follow(std::size_t from, const std::vector<Turn>& turns) try {
    reference::Coordinator coordinator(gallery_, setup_, exchange_, observers_);
    WireReader snapshot(nodes_[from].snapshot);
    coordinator.resume(snapshot);
    for (const Turn& turn : turns) coordinator.play_round({{turn}, false});
    edges_.push_back({from, node_of(coordinator), turns.front().agent});
  } catch (const RunFailure&) {
    ++failures;
  }

  Gallery gallery_;
  RunSetup setup_;
  LocalExchange exchange_;
  Observers observers_;
  std::deque<Node> nodes_;
  std::map<Buffer, std::size_t> numbers_;
  std::vector<Edge> edges_;
};

// The corners (3, 3) and (6, 6) are each out of sight from the other's arm.
constexpr std::string_view two_corners = "POLYGON ((0 0, 6 0, 6 6, 9 6, 9 9, 3 9, 3 3, 0 3))";

TEST(AllSchedules, LeadHealingToItsGuards) {
  const AllSchedules all(detail::program_of<healing::Agent>, two_corners,
                         {Point{0, 3}, Point{0, 3}, Point{9, 6}});
  RecordProperty("configurations", std::to_string(all.size()));
  EXPECT_GT(all.size(), 1000U);
  EXPECT_EQ(all.failures + all.bad_ends(), 0U);
}

TEST(AllSchedules, ShowUpAShortcutAndAFleetThatIsTooSmall) {
  EXPECT_GT(AllSchedules(detail::program_of<fragile::WithAHabit<fragile::TrustsItsLook>>,
                         two_corners, {Point{3, 3}, Point{0, 3}})
                .failures,
            0U);
  EXPECT_GT(
      AllSchedules(detail::program_of<healing::Agent>, two_corners, {Point{0, 3}, Point{0, 3}})
          .bad_ends(),
      0U);
}

}  // namespace

}  // namespace coopguard::test
