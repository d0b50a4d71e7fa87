#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/parameter_names.hpp"
#include "support/exit.hpp"

namespace coopguard {

struct Launch;

/// A flag or an operand of a command, with its help.
struct Parameter {
  ParameterName name;  ///< An operand is always required.
  std::string value;   ///< What a flag takes, for the help, if anything.
  std::string help;
  bool required = false;
  std::vector<std::string> choices = {};
};

/// The parameters that were given, by name.
class Arguments {
 public:
  void set(ParameterName name, std::string value) { values_[name.text] = std::move(value); }

  bool has(ParameterName name) const { return values_.contains(name.text); }
  std::optional<std::string> text(ParameterName name) const;
  const std::string& required(ParameterName name) const { return values_.at(name.text); }

  /// Throws InputError if the first is given without the second.
  void require_for(ParameterName name, ParameterName needed) const;

  /// Throws InputError unless it is a whole number in the range.
  std::optional<std::uint64_t> count(
      ParameterName name, std::uint64_t least = 0,
      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const;

 private:
  std::map<std::string_view, std::string> values_;
};

/// A subcommand of the program: its help, its parameters, and the function that carries it out.
struct Command {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::string footer;
  Exit (*execute)(const Arguments&, const Launch&);
};

Command run_command();
Command solve_command();
Command verify_command();
Command inspect_command();
Command look_command();
Command generate_command();
Command convert_command();
Command render_command();
Command sweep_command();
Command check_command();

}  // namespace coopguard
