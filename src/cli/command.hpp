#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/library/context.hpp"
#include "options/option.hpp"
#include "support/exit.hpp"

namespace coopguard {

struct Launch;

/// The name of an operand, or of a flag that is no option of the library. Commands declare and read
/// those by the constants below, so a misspelt one does not compile.
struct ParameterName {
  constexpr explicit ParameterName(std::string_view name) : text(name) {}

  std::string_view text;
};

namespace operand {
inline constexpr ParameterName experiment{"EXPERIMENT"};
inline constexpr ParameterName family{"FAMILY"};
inline constexpr ParameterName guards{"GUARDS"};
inline constexpr ParameterName polygon{"POLYGON"};
inline constexpr ParameterName run{"RUN"};
}  // namespace operand

namespace flag {
inline constexpr ParameterName by{"--by"};
inline constexpr ParameterName depth{"--depth"};
inline constexpr ParameterName engine{"--engine"};
inline constexpr ParameterName error_file{"--error-file"};
inline constexpr ParameterName from{"--from"};
inline constexpr ParameterName guards{"--guards"};
inline constexpr ParameterName json{"--json"};
inline constexpr ParameterName out{"--out"};
inline constexpr ParameterName ranks{"--ranks"};
}  // namespace flag

/// A flag or an operand of a command, with its help.
struct Parameter {
  Parameter(ParameterName its_name, std::string its_value, std::string its_help,
            bool is_required = false)
      : name(its_name.text),
        value(std::move(its_value)),
        help(std::move(its_help)),
        required(is_required) {}
  Parameter(const OptionInfo& option)
      : name(option.flag()),
        value(option.value),
        help(option.help),
        may_be_repeated(option.may_be_repeated) {}

  std::string name;   ///< An operand is always required.
  std::string value;  ///< What a flag takes, for the help, if anything.
  std::string help;
  bool required = false;
  bool may_be_repeated = false;
  std::vector<std::string> choices = {};
};

/// The parameters that were given, by name.
class Arguments {
 public:
  void set(const std::string& name, std::string value) { values_[name] = std::move(value); }

  bool has(ParameterName name) const { return values_.contains(std::string(name.text)); }
  std::optional<std::string> text(ParameterName name) const {
    return has(name) ? std::optional(required(name)) : std::nullopt;
  }
  const std::string& required(ParameterName name) const {
    return values_.at(std::string(name.text));
  }

  /// Those of the struct that were given, and the defaults of the rest. Throws InputError.
  template <class Options>
  Options options() const {
    Options options;
    for (const Option<Options>& option : options_of<Options>()) {
      const auto given = values_.find(option.flag());
      if (given == values_.end()) continue;
      option.set_by_flag(options,
                         option.value.empty() ? text_of(!option.is_negated) : given->second);
    }
    return options;
  }

 private:
  std::map<std::string, std::string> values_;
};

/// What every command is given besides its arguments.
struct Session {
  const Launch& launch;
  /// With the program's own algorithms. Its notices are printed, and a signal is its request to
  /// stop.
  Context context;
};

/// A subcommand of the program: its help, its parameters, and the function that carries it out.
struct Command {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::string footer;
  Exit (*execute)(const Arguments&, const Session&);
};

Command run_command(const Context& context);
Command solve_command();
Command verify_command();
Command inspect_command(const Context& context);
Command look_command();
Command generate_command();
Command convert_command();
Command render_command();
Command sweep_command();
Command check_command(const Context& context);

}  // namespace coopguard
