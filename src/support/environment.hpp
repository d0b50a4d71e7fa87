#pragma once

#include <sys/types.h>

#include <cstddef>
#include <map>
#include <string>

// What the launcher and the system tell a process.

namespace coopguard {

/// Empty if it is not set.
std::string variable(const char* name);

/// All of them, by name.
std::map<std::string, std::string> variables();

/// The number that the variable starts with, or 0.
std::size_t number_in(const char* name);

/// The cores that a process may use, by default this one.
std::size_t usable_cores(pid_t process = 0);

/// The most memory that this process has had resident, in bytes. 0 if the system does not tell.
std::size_t peak_memory();

}  // namespace coopguard
