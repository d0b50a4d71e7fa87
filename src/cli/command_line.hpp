#pragma once

#include <optional>
#include <span>

#include "cli/command.hpp"

namespace coopguard {

/// The command that the user chose, with its arguments.
struct Invocation {
  const Command* command;
  Arguments arguments;
};

/// Nothing if the help or the version was asked for, and has been printed. Throws InputError.
std::optional<Invocation> parse_command_line(std::span<const Command> commands, int argc,
                                             const char* const* argv);

}  // namespace coopguard
