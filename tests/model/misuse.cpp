// An algorithm that compiles as it is, and must not with any one of these macros defined.

#include <array>
#include <vector>

#include "coopguard/model/detail/make_program.hpp"

#if defined(INCLUDES_THE_WORLD)
#include "world/world.hpp"
#elif defined(INCLUDES_THE_WORLD_BY_PATH)
#include "../../src/world/lights.hpp"
#elif defined(INCLUDES_THE_ENGINE)
#include "engine/emulate.hpp"
#endif

namespace coopguard::test {

struct Misuse {
  struct State {
#if defined(STATE_HAS_A_VECTOR)
    std::vector<Word> words;
#elif defined(STATE_HAS_A_POINTER)
    Word* words;
#elif defined(STATE_IS_TOO_LARGE)
    std::array<Word, max_words + 1> words;
#else
    std::array<Word, max_words> words;
#endif
  };
  using Message = Word;

  static void step(State& /*state*/, const View<Message>& /*view*/, Action<Message>& action) {
#if defined(KEEPS_A_STATIC)
    static Word rounds = 0;
    action.show(++rounds);
#else
    action.show(1);
#endif
  }
  static Attention attention(const State& /*state*/, Word /*id*/) { return {}; }
};

detail::Program misuse_program() { return detail::make_program<Misuse>(); }

}  // namespace coopguard::test
