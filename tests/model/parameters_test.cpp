#include "coopguard/model/parameters.hpp"

#include <gmock/gmock.h>

#include <array>

#include "coopguard/model/detail/make_program.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

/// Waits for a number of rounds, and then walks along the first wall.
struct Dawdler {
  struct State {
    Word round = 0;
    bool halted = false;
  };
  using Message = Word;

  static constexpr std::array parameters{AlgorithmParameter{"patience", 3, 50},
                                         AlgorithmParameter{"steps"}};

  static void step(State& state, const View<Word>& view, Action<Word>& action) {
    state.halted = ++state.round == view.parameters()["patience"];
    if (state.halted) action.move_to(Point{static_cast<Coordinate>(view.parameters()["steps"]), 0});
  }
};

TEST(Parameters, ReachEveryAgent) {
  LocalExchange exchange([](std::string_view /*name*/) { return &detail::program_of<Dawdler>; }, 2);
  RunSetup options{"", Point{0, 0}, 4};
  EXPECT_EQ(emulate(square_with_hole(), options, exchange).total.rounds, 3U);
  options.parameters = {9, 2};
  const RunRecord record = emulate(square_with_hole(), options, exchange);
  EXPECT_EQ(record.total.rounds, 9U);
  EXPECT_EQ(record.length(record.total.distance), 4 * 2);
}

TEST(Parameters, HaveOneSpelling) {
  EXPECT_EQ(Parameters(Dawdler::parameters, "steps=1,patience=7,steps=02,").settings(),
            "patience=7,steps=2");
  EXPECT_EQ(Parameters(Dawdler::parameters, "patience=3").settings(), "");
}

TEST(Parameters, RefuseWhatIsNotDeclared) {
  for (const char* settings : {"patience", "patience=", "patience=51", "patience=-1", "patience=1x",
                               "=1", "pace=1", "steps=18446744073709551616"})
    EXPECT_THROW(Parameters(Dawdler::parameters, settings), std::invalid_argument) << settings;
  EXPECT_THROW(static_cast<void>(Parameters(Dawdler::parameters, "")["pace"]),
               std::invalid_argument);
}

}  // namespace
}  // namespace coopguard::test
