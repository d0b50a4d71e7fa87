#include <gtest/gtest.h>

#include "engine/emulate.hpp"
#include "families/families.hpp"
#include "harness/test_agents.hpp"
#include "reference/emulate.hpp"

namespace coopguard::test {
namespace {

/// The agents scatter. Then one in `Share` sleeps with a number, and notes who calls it; or if
/// `Share` is negative, all but one in so many do. The others call.
template <int Share>
struct Calling {
  static constexpr Word steps = 6;
  static constexpr bool uses_coins = true;

  struct State {
    Word walked = 0;
    Countdown asleep;
    Word caller = 0;
  };
  using Message = Word;

  static bool listens(Word id) { return (id % std::abs(Share) == 0) == (Share > 0); }
  static KeyRange range(Word least) { return {Key{1}, least}; }

  static void step(State& state, const View<Word>& view, Action<Word>& action) {
    if (state.walked < steps) {
      const std::vector<SeenVertex>& vertices = view.look().vertices;
      action.move_to(vertices[action.coins().below(vertices.size())].point);
      if (++state.walked < steps) return;
      listens(view.id()) ? void(state.asleep = {2}) : action.show(view.id() % 2);
    } else if (state.asleep.runs()) {
      const auto lights = view.lights();
      const auto first = std::ranges::find_if(
          lights, [&](const Light<Word>& light) { return *light.message <= view.id() % 3; });
      if (first != lights.end()) state.caller = first->owner;
    } else {
      state.walked = steps + 1;
    }
  }

  static Attention attention(const State& state, Word id) {
    if (state.walked < steps) return {.senses = {LookLimits{}}};
    if (!state.asleep.runs())
      return {state.walked == steps ? Attention::Mode::awake : Attention::Mode::halted};
    return {.mode = Attention::Mode::asleep,
            .number = NumberedKey{Key{1}, id % 3},
            .lights = LightFilter{.keyed = LightFilter::Keyed::first}};
  }
};

TEST(Waker, FindsWhomARangeWakesFromWhicheverSideIsSmaller) {
  const Gallery gallery(generate("random", 200, std::nullopt, 1));
  const RunSetup setup{"", gallery.polygon().outer().front(), 240};
  for (const Program* program :
       {&detail::program_of<Calling<5>>, &detail::program_of<Calling<-5>>}) {
    LocalExchange exchange([=](std::string_view /*name*/) { return program; });
    const RunRecord fast = emulate(gallery, setup, exchange);
    EXPECT_TRUE(fast.finished);
    EXPECT_EQ(fast.digest, reference::emulate(gallery, setup, exchange).digest);
  }
}

}  // namespace
}  // namespace coopguard::test
