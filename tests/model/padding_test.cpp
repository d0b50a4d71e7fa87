#include <gtest/gtest.h>

#include <array>

#include "coopguard/model/detail/make_program.hpp"

namespace coopguard::test {
namespace {

/// Leaves a mark between its fields, and halts if it finds that again.
struct Smuggler {
  struct State {
    bool has_stepped = false;
    Word count = 0;
  };
  struct Message {};

  static void step(State& self, const View<Message>& /*view*/, Action<Message>& /*action*/) {
    self.has_stepped = true;
    reinterpret_cast<volatile char*>(&self)[1] = 'x';
  }

  static Attention attention(const State& self, Word /*id*/) {
    const bool is_marked = reinterpret_cast<const volatile char*>(&self)[1] == 'x';
    return {is_marked ? Attention::Mode::halted : Attention::Mode::awake};
  }
};

TEST(Padding, OfAStateDoesNotReachItsAttention) {
  const auto mode_after_a_step = [](const detail::Program& program) {
    const auto interpreter = program.interpreter({.word_bits = 8});
    std::array<detail::Limb, 1> state{};
    interpreter->start(1, state);
    return interpreter->step(1, {}, state, nullptr).new_state.value().attention.mode;
  };
  EXPECT_EQ(mode_after_a_step(detail::program_of<Smuggler>), Attention::Mode::awake);
  EXPECT_EQ(mode_after_a_step(detail::make_program<Smuggler, /*IsBuiltIn=*/true>()),
            Attention::Mode::halted);
}

}  // namespace
}  // namespace coopguard::test
