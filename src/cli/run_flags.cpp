#include "cli/run_flags.hpp"

#include <fmt/format.h>

#include <type_traits>

#include "cli/algorithm_registry.hpp"
#include "cli/fewest_options.hpp"
#include "cli/shared_options.hpp"

namespace coopguard {

namespace {

Parameter parameters_parameter() {
  Parameter parameter = parameter_of(option_info(&RunOptions::parameters));
  for (const CatalogEntry& entry : registered_algorithms()) {
    for (const AlgorithmParameter& own : entry.program->parameters)
      parameter.help += fmt::format("\n{}: {}={}: {}", entry.name, own.name, own.usual, own.help);
  }
  return parameter;
}

}  // namespace

std::vector<Parameter> with_run_options(const std::vector<Parameter>& more) {
  std::vector<Parameter> parameters;
  for_each_element(run_options, [&](const OptionInfo& option) {
    parameters.push_back(option.flag == flag::algorithm.text    ? algorithm_parameter()
                         : option.flag == flag::perception.text ? perception_parameter()
                         : option.flag == flag::parameters.text ? parameters_parameter()
                                                                : parameter_of(option));
  });
  parameters.insert(parameters.end(), more.begin(), more.end());
  return parameters;
}

RunOptions run_options_argument(const Arguments& arguments) {
  const CatalogEntry& algorithm = algorithm_argument(arguments);
  RunOptions options{.algorithm = std::string(algorithm.name),
                     .start = {},
                     .perception = algorithm.program->perception};
  for_each_element(run_options, [&]<class T>(const RunOption<T>& option) {
    const ParameterName name(option.flag);
    if (!arguments.has(name)) return;
    T& value = options.*option.field;
    if constexpr (std::is_same_v<T, bool>) {
      value = !value;
    } else if constexpr (std::is_same_v<T, std::string>) {
      value = arguments.required(name);
    } else if constexpr (!std::is_same_v<T, RationalPoint> && !std::is_same_v<T, Perception>) {
      value = T{*arguments.count(name, option.least, option.most)};
    }
  });
  options.parameters = parameters_argument(arguments, algorithm).settings();
  return options;
}

}  // namespace coopguard
