// Code that compiles as it is, and must not with any one of these macros defined.

#include "cli/command.hpp"

namespace coopguard::test {

struct Knobs {
  bool loud = false;
#if defined(LEAVES_OUT_AN_OPTION)
  bool forgotten = false;
#endif
};

constexpr auto knobs = option_table(option<&Knobs::loud>({.key = "loud"}));

bool reads_options(const Arguments& arguments) {
#if defined(NAMES_A_FLAG_BY_TEXT)
  return arguments.has("--json");
#else
  return arguments.has(flag::json) && knobs.front().is_set({});
#endif
}

}  // namespace coopguard::test
