// The PRAM's programs on a plain array, and the same programs on agents.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "algorithms/phases/fleet/order.hpp"
#include "algorithms/pram/mountains.hpp"
#include "algorithms/pram/primitives.hpp"
#include "algorithms/pram/simulation.hpp"
#include "coopguard/model/detail/make_program.hpp"
#include "families/families.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

using namespace pram;
using Table = std::vector<mountains::Row>;

class ArrayMachine final : private Memory {
 public:
  static Table run(Code code, Table table, unsigned word_bits = 54) {
    ArrayMachine machine;
    machine.table_ = std::move(table);
    const Dimensions shape{machine.table_.size(), mountains::columns, word_bits};
    for (Word step = 0; step < steps_of(code, shape.processors); ++step) {
      for (Word id = 0; id < shape.processors; ++id) {
        Processor processor(id, shape, machine);
        execute(code, step, processor);
      }
      for (const auto& [cell, value] : std::exchange(machine.writes_, {}))
        machine.table_[cell.first][cell.second] = value;
    }
    return machine.table_;
  }

 private:
  Word load(Word row, Column column) const override { return table_[row][column]; }
  void store(const Write& write) override {
    if (!writes_.emplace(std::pair(write.row, write.column), write.value).second)
      throw MachineFault::conflict(write);
  }

  Table table_;
  std::map<std::pair<Word, Column>, Word> writes_;
};

constexpr Routine summing{log_steps, [](Processor& p, Word step) { prefix_sums(p, step, 0); }};

TEST(Primitives, PrefixSumsAgreeWithALoop) {
  Random random(1);
  for (std::size_t size = 1; size <= 70; ++size) {
    Table table(size);
    for (auto& row : table) row[0] = random.below(100);
    const Table sums = ArrayMachine::run(std::array{summing}, table);
    Word sum = 0;
    for (std::size_t i = 0; i < size; ++i) ASSERT_EQ(sums[i][0], sum += table[i][0]);
  }
}

TEST(Primitives, ListRankingAgreesWithWalkingTheLists) {
  Random random(2);
  for (std::size_t size = 1; size <= 140; ++size) {
    std::vector<Word> order(size);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    Table table(size);
    for (std::size_t i = 0; i < size; ++i) {
      const bool is_tail = i + 1 == size || (size % 2 == 0 && random.below(9) == 0);
      table[order[i]] = {order[is_tail ? i : i + 1], is_tail ? 0U : 1U};
    }
    const Table ranked = ArrayMachine::run(
        std::array{Routine{log_steps, [](Processor& p, Word step) { rank_lists(p, step, 0, 1); }}},
        table);
    for (Word start = 0; start < size; ++start) {
      Word at = start;
      Word distance = 0;
      for (; table[at][0] != at; at = table[at][0]) ++distance;
      ASSERT_EQ(std::pair(ranked[start][0], ranked[start][1]), std::pair(at, distance));
    }
  }
}

TEST(Primitives, NearestSmallerValuesAgreeWithAScan) {
  static constexpr NearestSmaller columns{{0, 1, 2}, 3, 4, 5, 6, 7};
  constexpr std::array code{
      Routine{log_steps, [](Processor& p, Word step) { build_minima(p, step, columns); }},
      Routine{search_steps, [](Processor& p, Word step) { search_smaller(p, step, columns); }}};
  Random random(3);
  for (std::size_t runner = 0; runner < 560; ++runner) {
    Table table(1 + runner / 4);
    for (auto& row : table) row = {random.below(3), random.below(3), random.below(4)};
    // A hill or a valley makes the searches long.
    if (runner % 4 > 0) std::ranges::sort(table);
    if (runner % 4 > 1)
      std::ranges::rotate(table,
                          table.begin() + static_cast<std::ptrdiff_t>(random.below(table.size())));
    if (runner % 4 > 2) std::ranges::reverse(table);
    const Table found = ArrayMachine::run(code, table);
    for (Word i = 0; i < table.size(); ++i) {
      Word left = i;
      while (left > 0 && table[left - 1] >= table[i]) --left;
      Word right = i + 1;
      while (right < table.size() && table[right] > table[i]) ++right;
      ASSERT_EQ(std::pair(found[i][4], found[i][5]), std::pair(left, right)) << runner;
    }
  }
}

void expect_mountains_triangulated(const Gallery& gallery, Random& random) {
  const Polygon& polygon = gallery.polygon();
  std::vector<Point> vertices = vertices_of(polygon);
  random.shuffle(vertices);
  Table table(triangle_count(polygon) + 2 + random.below(5));
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const phases::TrapezoidVertex node =
        phases::discover_trapezoids({vertices[i], vertices[i]}, gallery.look(vertices[i])).node;
    std::array<Word, 3> neighbours{};
    for (std::size_t side = 0; side < 3; ++side) {
      neighbours[side] =
          static_cast<Word>(std::ranges::find(vertices, node.links[side]) - vertices.begin());
    }
    table[i] = mountains::input_row(node, neighbours);
  }
  brute::Triangles triangles;
  for (const mountains::Row& row : ArrayMachine::run(mountains::code(), table)) {
    const std::optional<mountains::Facet> facet = mountains::output_of(row);
    if (!facet) continue;
    triangles.push_back(facet->corners);
    for (std::size_t i = 0; i < 3; ++i) {
      EXPECT_EQ(facet->walls[i],
                brute::along_wall(polygon, facet->corners[i], facet->corners[(i + 1) % 3]));
    }
  }
  EXPECT_EQ(brute::triangulation_fault(polygon, triangles, false), "");
}

TEST(Mountains, TriangulateTheCorpus) { for_each_corpus_case(expect_mountains_triangulated); }
TEST(Mountains, TriangulateCrampedPolygons) {
  for_each_cramped(1000, 50, expect_mountains_triangulated);
}

/// Runs a program on 2K + 3 processors. Row 0 must end with `Expected`.
template <const auto& Routines, Word Expected = 0>
struct OnAgents {
  struct State {
    phases::Membership membership;
    std::optional<Bank<2>> bank;
  };
  using Message = std::variant<phases::Hello, Rows<2>, Writes>;

  static void step(State& state, const View<Message>& view, Action<Message>& action) {
    const Word ordinal = state.membership.ordinal;
    if (!state.membership.ordered()) {
      phases::order(state.membership, view, action);
      if (state.membership.ordered())
        state.bank = Bank<2>::of(state.membership.ordinal, Blocks::capacity(view.lights().size()));
    } else if (state.bank && state.bank->run(Routines, ordinal, view, action)) {
      if (ordinal == 0 && state.bank->rows.slots[0].value()[1] != Expected)
        throw std::logic_error("wrong answer");
      state.bank.reset();
    }
  }
  static Attention attention(const State& state, Word /*id*/) {
    return {state.membership.ordered() && !state.bank ? Attention::Mode::halted
                                                      : Attention::Mode::awake};
  }
};

template <class Agent>
std::string outcome_on_four_agents() {
  static constexpr Program program = detail::make_program<Agent>();
  LocalExchange exchange([](std::string_view /*name*/) { return &program; }, 2);
  try {
    const RunRecord record = emulate(square_with_hole(), {"any", {}, 4}, exchange);
    return std::to_string(record.total.rounds) + " rounds";
  } catch (const RunFailure& failure) {
    return failure.what();
  }
}

constexpr std::array sums_all{
    Routine{one_step, [](Processor& p, Word /*step*/) { p.set(0, p.id()); }}, summing,
    Routine{one_step, [](Processor& p, Word /*step*/) { p.set(1, p.read(p.count() - 1, 0)); }}};
constexpr std::array clashes{Routine{one_step, [](Processor& p, Word /*step*/) {
                                       if (p.id() == 1 || p.id() == 9) p.write(6, 1, 7);
                                     }}};
constexpr std::array reads_all{Routine{one_step, [](Processor& p, Word /*step*/) {
                                         for (Word i = 0; i < 40; ++i) p.read(i % p.count(), 0);
                                       }}};

TEST(Simulation, TakesTwoRoundsAStep) {
  // 0 + 1 + ... + 10, in 6 steps. Ordering takes two more rounds, and the last writes one.
  EXPECT_EQ((outcome_on_four_agents<OnAgents<sums_all, 55>>()), "15 rounds");
}

TEST(Simulation, StopsAtTwoWritesToOneCell) {
  EXPECT_EQ(
      outcome_on_four_agents<OnAgents<clashes>>(),
      "the algorithm failed: agent 2 in round 5: two PRAM writes to row 6, column 1 in one step");
  EXPECT_THROW(ArrayMachine::run(clashes, Table(11)), MachineFault);
}

TEST(Simulation, StopsAProcessorThatReadsTooMuch) {
  EXPECT_TRUE(
      outcome_on_four_agents<OnAgents<reads_all>>().ends_with("read too many cells in one step"));
}

TEST(Pram, TriangulatesInLogarithmicRounds) {
  for (const std::size_t vertices : {100U, 400U, 1600U}) {
    const Gallery gallery(generate("random", vertices, std::nullopt, 1));
    const RunRecord record = run(gallery, {"pram", gallery.polygon().outer().front(),
                                           triangle_count(gallery.polygon()) / 2});
    const PhaseCounts& phase = *std::ranges::find(record.phases, "triangulate", &PhaseCounts::name);
    const double log_n = std::log2(static_cast<double>(vertices));
    EXPECT_LT(static_cast<double>(phase.rounds), 16 * log_n);
    EXPECT_LT(static_cast<double>(record.total.broadcasts),
              10 * static_cast<double>(vertices) * log_n);
  }
}

}  // namespace
}  // namespace coopguard::test
