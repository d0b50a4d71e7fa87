#include "sweep/varied_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "library/reports.hpp"
#include "options/named_files.hpp"
#include "options/option.hpp"
#include "support/checksum.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

template <class Options>
std::vector<Option<Options>> varied_options() {
  std::vector<Option<Options>> varied;
  for (const Option<Options>& option : options_of<Options>()) {
    if (option.stored != Stored::nowhere && option.key != "algorithm" && option.key != "start" &&
        option.key != "watch" && option.key != "threads")
      varied.push_back(option);
  }
  return varied;
}

template <class Options>
void set_in(Case& item, const Option<Options>& option, const std::string& value,
            const std::string& folder) {
  auto& options = std::get<Options>(item.options);
  std::string& asked = item.asked[std::string(option.key)] = value;
  const auto from_the_folder = [&](std::string& path) {
    path = std::filesystem::absolute(std::filesystem::path(folder) / path);
  };
  option.set(options, value);
  for_each_input(options, from_the_folder);

  // A file that has changed makes new cases.
  Options alone;
  option.set(alone, value);
  for_each_input(alone, [&](std::string& path) {
    from_the_folder(path);
    asked += '#' + Checksum().add(parse_file(path, [](std::string text) { return text; })).hex();
  });
}

template <class Options>
std::vector<Case> variants_of(Case common, const Settings& settings, const std::string& folder) {
  common.options = Options{};
  std::vector<Case> cases{common};
  for (const Option<Options>& option : varied_options<Options>()) {
    const auto checked = [&](const std::string& text) {
      Options scratch;
      option.set(scratch, text);
      return text_of(option.get(scratch));
    };
    const auto values = settings.list<std::string>(std::string(option.key), {}, checked);
    if (values.empty()) continue;
    if (cases.size() * values.size() > max_cases)
      settings.fail(fmt::format("an experiment has at most {} cases", max_cases));
    for (const Case& item : std::exchange(cases, {})) {
      for (const std::string& value : values)
        set_in(cases.emplace_back(item), option, value, folder);
    }
  }
  for (const Case& item : cases) {
    try {
      item.is_a_run() ? require_valid(std::get<RunOptions>(item.options))
                      : require_possible(std::get<SolveOptions>(item.options));
    } catch (const InputError& error) {
      settings.fail(error.what());
    }
  }
  return cases;
}

}  // namespace

std::vector<std::string_view> varied_keys() {
  std::vector<std::string_view> keys;
  for (const OptionInfo& option : varied_options<RunOptions>()) keys.push_back(option.key);
  for (const OptionInfo& option : varied_options<SolveOptions>()) {
    if (std::ranges::count(keys, option.key) == 0) keys.push_back(option.key);
  }
  return keys;
}

std::vector<Case> with_each_option(const Case& common, std::span<const std::string> algorithms,
                                   bool has_solve, const Settings& settings,
                                   const std::string& folder) {
  const auto is_solve = [&](const std::string& name) { return has_solve && name == solve_name; };
  std::vector<Case> cases;
  if (!std::ranges::all_of(algorithms, is_solve)) {
    for (Case& item : variants_of<RunOptions>(common, settings, folder)) {
      for (const std::string& name : algorithms) {
        item.algorithm = name;
        if (!is_solve(name)) cases.push_back(item);
      }
    }
  }
  if (std::ranges::any_of(algorithms, is_solve)) {
    for (Case& item : variants_of<SolveOptions>(common, settings, folder))
      cases.emplace_back(std::move(item)).algorithm = solve_name;
  }
  for (const std::string_view name : varied_keys()) {
    const std::string key(name);
    const auto uses_it = [&](const Case& item) { return item.asks_for(key); };
    if (!settings.list<std::string>(key, {}, std::identity{}).empty() &&
        std::ranges::none_of(cases, uses_it))
      settings.fail(fmt::format("{} is an option of {}, and no algorithm here takes it", key,
                                std::ranges::any_of(algorithms, is_solve) ? "run" : "solve"));
  }
  return cases;
}

}  // namespace coopguard
