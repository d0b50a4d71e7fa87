#include <gmock/gmock.h>

#include "coopguard/geometry/number.hpp"
#include "coopguard/model/detail/make_program.hpp"
#include "harness/adversaries.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"
#include "reference/coordinator.hpp"

namespace coopguard::test {

namespace {

using testing::ElementsAre;

/// Shows how many cycles it has begun, and paces between (0, 0) and (8, 0).
struct Pacer {
  struct State {
    Word cycles = 0;
    bool halted = false;
  };
  using Message = Word;

  static void step(State& self, const View<Word>& view, Action<Word>& action) {
    action.show(self.cycles = (self.cycles + 1) % 100);
    action.move_to(Point{view.position() < Point{4, 0} ? 8 : 0, 0});
    for (const Light<Word>& light : view.lights()) {
      if (light.owner != view.id())
        action.annotate({"saw", {light.position}, std::to_string(*light.message)});
    }
  }
};

/// Tells all that it is shown. The engine puts the points of an annotation back into the world.
struct Reporter {
  struct State {
    bool halted = false;
  };
  using Message = bool;

  static void step(State& /*self*/, const View<bool>& view, Action<bool>& action) {
    Annotation seen{"seen", {}, x_of(view.position()).str()};
    for (const SeenVertex& vertex : view.look().vertices) seen.points.emplace_back(vertex.point);
    action.annotate(seen);
    const Point side = view.look().vertices[1].point - view.look().vertices[0].point;
    action.annotate({"side", {}, std::to_string(side.x) + ' ' + std::to_string(side.y)});
  }
};

/// A run in the square with a hole, round by round.
template <class Algorithm>
class Stepwise {
 public:
  Stepwise(std::size_t agents, Adversary adversary, Point start = {})
      : setup_{.start = start, .agents = agents, .adversary = std::move(adversary)} {
    coordinator_.begin();
  }

  void play(std::vector<Turn> turns) { coordinator_.play_round({std::move(turns), false}); }
  const reference::Agent& operator[](std::size_t agent) const {
    return coordinator_.configuration()[agent];
  }
  std::uint64_t epochs() const { return coordinator_.progress().epochs; }
  RunRecord record() { return coordinator_.take_record(); }

  std::vector<Annotation> notes;  ///< Of the last round.

 private:
  RunSetup setup_;
  LocalExchange exchange_{[](std::string_view) { return &detail::program_of<Algorithm>; }};
  Observers observers_{.on_round = [this](const RoundRecord& round) { notes = round.notes; }};
  reference::Coordinator coordinator_{square_with_hole(), setup_, exchange_, observers_};
};

TEST(Adversary, LetsAnAgentActOnAnOldViewAndBeSeenUnderWay) {
  Stepwise<Pacer> run(2, {.scheduler = Scheduler::async});
  run.play({{0, Turn::Kind::look}});
  run.play({{1, Turn::Kind::look}});
  EXPECT_TRUE(run.notes.empty());
  run.play({{0, Turn::Kind::pass, 3}, {1, Turn::Kind::act}});
  EXPECT_EQ(run.epochs(), 1U);
  run.play({{1, Turn::Kind::act}});
  ASSERT_EQ(run.notes.size(), 1U);
  EXPECT_EQ(run.notes[0].detail, "1");
  EXPECT_THAT(run.notes[0].points, ElementsAre(make_point(Rational(3, 2), 0)));

  // The epoch ends with the first agent's cycle, and one that began in it is none of the next.
  run.play({{0, Turn::Kind::act}, {1, Turn::Kind::look}});
  EXPECT_EQ(run[0].place.position, (Point{8, 0}));
  run.play({{0, Turn::Kind::act}, {1, Turn::Kind::act}});
  run.play({{1, Turn::Kind::act}});
  EXPECT_EQ(run.epochs(), 2U);
  run.play({{1, Turn::Kind::act}});
  EXPECT_EQ(run.epochs(), 3U);
  const RunRecord record = run.record();
  EXPECT_EQ(record.total.broadcasts, 7U);
  EXPECT_EQ(record.distinct_lights, 5U);
  EXPECT_EQ(record.length(record.total.distance), 7 * 8);
}

TEST(Adversary, StopsAMoveOnlyOnceItHasGoneFarEnough) {
  Stepwise<Pacer> run(3, {.least_move = Point{3, 0}});
  run.play({{0, Turn::Kind::stop, 1}, {1, Turn::Kind::stop, 6}, {2, Turn::Kind::stop, 15}});
  EXPECT_EQ(run[0].place.position, (Point{3, 0}));
  EXPECT_EQ(run[1].place.position, (Point{3, 0}));
  EXPECT_EQ(run[2].place.position, make_point(Rational(15, 2), 0));
  Stepwise<Pacer> nearly_rigid(1, {.least_move = make_point(Rational(751, 100), 0)});
  nearly_rigid.play({{0, Turn::Kind::stop, 1}});
  EXPECT_EQ(nearly_rigid[0].place.position, (Point{8, 0}));
}

TEST(Adversary, NeverStopsAnAgentWhereItsPositionWouldHaveTooManyBits) {
  Stepwise<Pacer> run(1, {.least_move = make_point(Rational(1, 1000), 0)});
  std::size_t arrivals = 0;
  for (int round = 0; round < 600; ++round) {
    run.play({{0, Turn::Kind::stop, 1}});
    EXPECT_LE(2 * msb(run[0].place.position.homogeneous().w), max_words * 8);
    if (run[0].place.position.on_grid()) ++arrivals;
  }
  EXPECT_GE(arrivals, 2U);
}

TEST(Adversary, LeavesACrashedAgentDarkAndNoGuard) {
  Stepwise<Pacer> run(2, {.scheduler = Scheduler::async});
  run.play({{0, Turn::Kind::pass, 8}});
  run.play({{0, Turn::Kind::crash}, {1, Turn::Kind::act}});
  EXPECT_TRUE(run.notes.empty());
  run.play({{0, Turn::Kind::act}});
  EXPECT_EQ(run[0].place.position, (Point{4, 0}));
  EXPECT_THAT(run.record().guards, ElementsAre(Point{8, 0}));
  EXPECT_THAT(run.record().crashed, ElementsAre(1));
}

TEST(Adversary, OrdersALookByTheAgentsOwnAxesAndMovesItsOrigin) {
  // From (1, 5) the agent sees (0, 0), (3, 3), (3, 7) and (0, 10).
  struct Case {
    Axes axes;
    std::vector<RationalPoint> order;
    const char* first_side;
  };
  const Point a{3, 7};
  const Point b{0, 10};
  const Point c{0, 0};
  const Point d{3, 3};
  for (const auto& [axes, order, first_side] : {Case{{1, 0}, {a, b, c, d}, "-3 3"},
                                                {{0, 2}, {d, a, b, c}, "-8 0"},
                                                {{1, 0, true}, {d, c, b, a}, "-3 3"},
                                                {{-1, -2, true}, {b, a, d, c}, "3 -9"}}) {
    Stepwise<Reporter> run(1, {.frames = {axes}}, {1, 5});
    std::set<std::string> own_x;
    for (int look = 0; look < 4; ++look) {
      run.play({{0}});
      EXPECT_EQ(run.notes[0].points, order);
      EXPECT_EQ(run.notes[1].detail, first_side);
      own_x.insert(run.notes[0].detail);
    }
    EXPECT_GT(own_x.size(), 2U);
  }
}

TEST(Adversary, GivesOneRunOnAnyHostsFromItsScheduleAndFromASnapshot) {
  std::size_t mix = 0;
  for_each_cramped(quick_or_full(1, 3) * mixes, 12, [&](const Gallery& gallery, Random& random) {
    // Those that drift fold all that they see into their states, and use coins and countdowns.
    RunSetup setup =
        setup_under(mix++, random.below(2) == 0 ? "healing" : "drifts", gallery, random);
    setup.max_rounds = setup.algorithm == "drifts" ? 60 : 100'000;
    LocalExchange exchange(find_test_program);
    Schedule schedule;
    Buffer snapshot;
    const std::uint64_t pause = random.below(40);
    const RunRecord record = reference::emulate(
        gallery, setup, exchange,
        {.on_progress =
             [&](const RunProgress& progress, const Snapshotter& take) {
               if (progress.rounds <= pause) snapshot = take();
               return true;
             },
         .on_turns = [&](std::uint64_t round, const Turns& turns) { schedule[round] = turns; }});
    const auto all_of = [](const RunRecord& run) {
      return std::tuple(observables(run), run.epochs, run.crashed, run.distinct_lights, run.steps);
    };
    LocalExchange three(find_test_program, 3);
    EXPECT_EQ(all_of(reference::emulate(gallery, setup, three, {}, snapshot)), all_of(record));
    setup.adversary.follow(schedule);
    EXPECT_EQ(all_of(reference::emulate(gallery, setup, three)), all_of(record));
  });
}

}  // namespace

}  // namespace coopguard::test
