#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace coopguard {

struct Launch;

enum class Exit : std::uint8_t {
  done = 0,
  not_verified = 1,
  bad_input = 2,
  failed = 3,
  stopped = 4
};

struct Parameter {
  std::string name;   ///< "--option", or "POSITIONAL", which is always required.
  std::string value;  ///< What an option takes, for the help. Empty for a flag.
  std::string help;
  bool required = false;
  std::vector<std::string> choices = {};
};

/// The parameters that were given, by name.
class Arguments {
 public:
  void set(const std::string& name, std::string value) { values_[name] = std::move(value); }

  bool has(std::string_view name) const { return values_.contains(name); }
  std::optional<std::string> text(std::string_view name) const;
  const std::string& required(const std::string& name) const { return values_.at(name); }

  /// Throws InputError unless it is a whole number in the range.
  std::optional<std::uint64_t> count(
      std::string_view name, std::uint64_t least = 0,
      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const;

 private:
  std::map<std::string, std::string, std::less<>> values_;
};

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

}  // namespace coopguard
