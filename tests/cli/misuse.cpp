// Code that compiles as it is, and must not with any one of these macros defined.

#include "cli/command.hpp"

namespace coopguard::test {

bool reads_options(const Arguments& arguments, const RunOptions& options) {
#if defined(NAMES_A_FLAG_BY_TEXT)
  return arguments.has("--resume");
#elif defined(MISSPELLS_AN_OPTION)
  return arguments.has(ParameterName(option_info(&RunOptions::id_sede).flag));
#else
  return arguments.has(flag::resume) && options.sleep;
#endif
}

}  // namespace coopguard::test
