#include "sweep/experiment.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glob.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>

#include "families/families.hpp"
#include "formats/numbers.hpp"
#include "options/option.hpp"
#include "support/checksum.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "support/yaml_settings.hpp"
#include "sweep/varied_options.hpp"

namespace coopguard {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_experiment_bytes = 1U << 20U;
constexpr std::size_t max_ranks = 1'000'000;
constexpr double usual_timeout = 3600;

std::vector<std::string_view> group_keys() {
  std::vector<std::string_view> keys{"name",    "algorithms", "polygons", "families", "sizes",
                                     "holes",   "seeds",      "ranks",    "weak",     "repeats",
                                     "timeout", "rooms",      "depth",    "threads"};
  for (const OptionInfo& option : options_of<ReadOptions>()) keys.push_back(option.key);
  std::ranges::copy(varied_keys(), std::back_inserter(keys));
  return keys;
}

auto whole_number(std::size_t least, std::size_t most) {
  return [=](const std::string& text) {
    std::string digits = text;
    std::erase(digits, '_');
    const std::optional<std::size_t> value = parse_count(digits);
    // A leading 0 is what is left of a number with commas, such as 10,050.
    if (!value || *value < least || *value > most || (digits.size() > 1 && digits[0] == '0'))
      throw InputError(fmt::format("expected a whole number from {} to {}, found {}", least, most,
                                   excerpt(text)));
    return *value;
  };
}

auto one_of(std::vector<std::string> names) {
  return [=](const std::string& text) {
    if (std::ranges::count(names, text) == 0)
      throw InputError(fmt::format("{} is none of {}", excerpt(text), fmt::join(names, ", ")));
    return text;
  };
}

std::optional<std::size_t> parse_ranks(const std::string& text) {
  return text == "each" ? std::nullopt : std::optional(whole_number(1, max_ranks)(text));
}

double parse_timeout(const std::string& text) {
  const double seconds = parse_amount(text, "number of seconds");
  if (seconds == 0) throw InputError("no case can finish in 0 seconds");
  return seconds;
}

/// `asked` is a number, a percentage of the vertices, or empty for the family's usual number.
std::optional<std::size_t> holes_for(const std::string& asked, std::size_t vertices) {
  if (asked.empty()) return std::nullopt;
  if (!asked.ends_with('%')) return whole_number(0, max_generated_vertices)(asked);
  const double percent =
      parse_amount(trim(std::string_view(asked).substr(0, asked.size() - 1)), "percentage");
  if (percent > 100) throw InputError("there cannot be more holes than vertices");
  return static_cast<std::size_t>(percent * static_cast<double>(vertices) / 100);
}

bool is_set(const Settings& settings, const std::string& key) {
  return settings.one(key, false, [](const std::string& text) {
    bool is_on = false;
    option_types::parse(is_on, text, {});
    return is_on;
  });
}

/// With the values as they were written, since the names of cases depend on these words.
std::vector<std::string> reading_flags(const Settings& settings) {
  std::vector<std::string> flags;
  for (const Option<ReadOptions>& option : options_of<ReadOptions>()) {
    const std::string key(option.key);
    if (!settings.has(key)) continue;
    const auto checked = [&](const std::string& text) {
      ReadOptions scratch;
      option.set(scratch, text);
      return fmt::format("{}={}", option.flag(), text);
    };
    if (option.value == "X,Y") {
      const auto numbers = settings.list<std::string>(key, {}, std::identity{});
      try {
        flags.push_back(checked(fmt::to_string(fmt::join(numbers, ","))));
      } catch (const InputError&) {
        settings.fail(key + ": expected [X, Y]");
      }
    } else if (!option.value.empty()) {
      flags.push_back(settings.one<std::string>(key, "", checked));
    } else if (is_set(settings, key)) {
      flags.push_back(option.flag());
    }
  }
  return flags;
}

/// A file of that very name, or else those that match it as a shell's pattern.
std::vector<std::string> paths_matching(const std::string& pattern, const fs::path& folder) {
  std::error_code ignored;
  if (fs::is_regular_file(folder / pattern, ignored)) return {pattern};
  std::string escaped;
  for (const char letter : folder.string())
    escaped += letter == '/' ? std::string("/") : std::string{'\\', letter};
  glob_t matches{};
  glob((fs::path(escaped) / pattern).c_str(), 0, nullptr, &matches);
  std::vector<std::string> paths;
  for (const fs::path match : std::span(matches.gl_pathv, matches.gl_pathc)) {
    if (fs::is_regular_file(match, ignored))
      paths.push_back(pattern.starts_with('/') ? match : match.lexically_relative(folder));
  }
  globfree(&matches);
  if (paths.empty())
    throw InputError("there is no file " + (folder / pattern).lexically_normal().string());
  return paths;
}

std::vector<CasePolygon> polygons_in_files(const std::string& pattern, const std::string& folder,
                                           const std::vector<std::string>& reading) {
  const fs::path base = fs::absolute(folder.empty() ? "." : folder);
  std::vector<CasePolygon> polygons;
  for (const std::string& label : paths_matching(pattern, base)) {
    const fs::path path = (base / label).lexically_normal();
    std::string stem = path.stem().string().substr(0, 40);
    std::ranges::replace_if(
        stem, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '-');
    Checksum checksum;
    checksum.add(read_bytes(path));
    for (const std::string& flag : reading) checksum.add(flag);
    polygons.push_back(
        {.label = label, .path = path, .name = stem + '-' + checksum.hex(), .reading = reading});
  }
  return polygons;
}

/// What a group's keys ask for.
class Group {
 public:
  Group(const Settings& settings, const std::string& folder,
        std::span<const std::string> algorithms, bool has_any_files) {
    std::vector<std::string> families;
    for (const FamilyName& family : family_names()) families.emplace_back(family.name);
    const auto checked_holes = [](const std::string& text) {
      holes_for(text, 0);
      return text;
    };
    common_.group = settings.one<std::string>("name", "", std::identity{});
    common_.weak = is_set(settings, "weak");
    common_.measures_depth = is_set(settings, "depth");
    common_.timeout = settings.one("timeout", usual_timeout, parse_timeout);
    std::vector<std::string> names(algorithms.begin(), algorithms.end());
    names.emplace_back(solve_name);
    // A user's algorithm of that name comes first.
    variants_ = with_each_option(
        common_, settings.list<std::string>("algorithms", {names.front()}, one_of(names)),
        /*has_solve=*/std::ranges::count(names, solve_name) == 1, settings, folder);
    const std::vector<std::string> reading = reading_flags(settings);
    if (!has_any_files) family_reading_ = reading;
    const auto matching = [&](const std::string& pattern) {
      return polygons_in_files(pattern, folder, reading);
    };
    for (const auto& matches : settings.list<std::vector<CasePolygon>>("polygons", {}, matching))
      files_.insert(files_.end(), matches.begin(), matches.end());
    families_ = settings.list<std::string>("families", {}, one_of(families));
    sizes_ = settings.list<std::size_t>("sizes", {}, whole_number(3, max_generated_vertices));
    holes_ = settings.list<std::string>("holes", {""}, checked_holes);
    rooms_ = settings.list<std::optional<std::size_t>>("rooms", {std::nullopt},
                                                       whole_number(1, max_generated_vertices));
    seeds_ = settings.list<std::optional<std::uint64_t>>("seeds", {std::nullopt},
                                                         whole_number(0, INT64_MAX));
    ranks_ = settings.list<std::optional<std::size_t>>("ranks", {1}, parse_ranks);
    threads_ = settings.list<std::size_t>("threads", {1}, whole_number(1, parallel::max_threads));
    repeats_ = settings.one<std::size_t>("repeats", 1, whole_number(1, max_cases));

    if (files_.empty() && families_.empty())
      settings.fail("expected polygons, or families and sizes");
    if (families_.empty() != sizes_.empty()) settings.fail("families and sizes need each other");
    if (rooms_.front() && families_ != std::vector<std::string>{"rooms"})
      settings.fail("a number of rooms is for the family rooms alone");
    if (common_.weak &&
        (!files_.empty() || std::ranges::count(ranks_, std::optional<std::size_t>()) > 0))
      settings.fail("weak scaling needs families, and numbers of ranks");
  }

  /// In floating point, which cannot overflow.
  double size() const {
    const auto count = [](const auto& list) { return static_cast<double>(list.size()); };
    return (count(files_) + count(families_) * count(sizes_) * count(holes_) * count(rooms_)) *
           count(variants_) * count(seeds_) * count(ranks_) * count(threads_) *
           static_cast<double>(repeats_);
  }

  /// Repeats come last, so that a slow minute does not hit all of one case's.
  void append_to(std::vector<Case>& cases) const {
    for (std::size_t repeat = 1; repeat <= repeats_; ++repeat) {
      for (Case next : variants_) {
        next.repeat = repeat;
        append_layouts(next, cases);
      }
    }
  }

 private:
  void append_layouts(Case next, std::vector<Case>& cases) const {
    for (const auto& ranks : ranks_) {
      next.ranks = next.is_a_run() ? ranks : 1;
      for (const std::size_t threads : threads_) {
        next.threads = threads;
        for (const auto& seed : seeds_) append_polygons(next, seed, cases);
      }
    }
  }

  void append_polygons(Case next, std::optional<std::uint64_t> seed,
                       std::vector<Case>& cases) const {
    next.seed = next.is_a_run() ? seed : std::nullopt;
    for (const CasePolygon& file : files_) {
      next.polygon = file;
      cases.push_back(next);
    }
    next.seed = seed.value_or(1);
    const std::size_t scale = next.weak ? std::max<std::size_t>(*next.ranks - 1, 1) : 1;
    for (const std::string& family : families_) {
      for (const std::string& asked : holes_) {
        for (const std::size_t size : sizes_) {
          const std::optional<std::size_t> holes = holes_for(asked, size * scale);
          for (const std::optional<std::size_t> rooms : rooms_) {
            const std::string name = fmt::format(
                "{}-n{}{}{}-s{}{}", family, size * scale, holes ? fmt::format("-h{}", *holes) : "",
                rooms ? fmt::format("-r{}", *rooms) : "", *next.seed,
                family_reading_.empty()
                    ? ""
                    : '-' + Checksum().add(fmt::to_string(fmt::join(family_reading_, " "))).hex());
            next.polygon = {family, "", name, size * scale, holes, asked, rooms, family_reading_};
            cases.push_back(next);
          }
        }
      }
    }
  }

  Case common_;
  std::vector<Case> variants_;
  std::vector<CasePolygon> files_;
  std::vector<std::string> families_;
  std::vector<std::string> family_reading_;
  std::vector<std::size_t> sizes_;
  std::vector<std::string> holes_;
  std::vector<std::optional<std::size_t>> rooms_;
  std::vector<std::optional<std::uint64_t>> seeds_;
  std::vector<std::optional<std::size_t>> ranks_;
  std::vector<std::size_t> threads_;
  std::size_t repeats_ = 1;
};

/// In the newest version. A file that names none has the first.
YAML::Node load_experiment(std::string text) {
  const YAML::Node root = YAML::Load(text);
  if (!root.IsMap())
    throw InputError("expected YAML with keys such as algorithms, families and sizes");
  std::size_t version = 1;
  try {
    if (root["version"])
      version = known_version(root["version"].Scalar(), experiment_format.newest());
  } catch (const InputError& error) {
    fail_at(root["version"], error.what());
  }
  if (version == experiment_format.newest()) return root;
  experiment_format.upgrade(text, version);
  return YAML::Load(text);
}

std::vector<Settings> groups_in(const YAML::Node& root) {
  std::vector<std::string_view> keys = group_keys();
  keys.insert(keys.end(), {"version", "groups"});
  const Settings top(root, keys);
  if (!top.has("groups")) return {top};
  if (!root["groups"].IsSequence()) fail_at(root["groups"], "groups: expected a list");
  std::vector<Settings> groups;
  for (const YAML::Node& group : root["groups"]) groups.emplace_back(group, group_keys(), &top);
  return groups;
}

}  // namespace

std::string Case::asked_text() const {
  std::vector<std::string> words;
  for (const auto& [key, value] : asked) words.push_back(fmt::format("{}={}", key, value));
  return fmt::to_string(fmt::join(words, " "));
}

std::string Case::name() const {
  return fmt::format(
      "{}{}_{}{}_r{}{}{}", algorithm, asked.empty() ? "" : '-' + Checksum().add(asked_text()).hex(),
      polygon.name, seed && !polygon.is_generated() ? fmt::format("-s{}", *seed) : "",
      ranks ? std::to_string(*ranks) : "each", threads > 1 ? fmt::format("_t{}", threads) : "",
      repeat > 1 ? fmt::format("_{}", repeat) : "");
}

std::vector<Case> parse_experiment(std::string_view text, const std::string& folder,
                                   std::span<const std::string> algorithms) try {
  if (text.size() > max_experiment_bytes)
    throw InputError(fmt::format("an experiment has at most {} bytes", max_experiment_bytes));
  std::vector<Case> cases;
  const YAML::Node root = load_experiment(std::string(text));
  const bool has_any_files =
      root["polygons"] ||
      (root["groups"] && root["groups"].IsSequence() &&
       std::any_of(root["groups"].begin(), root["groups"].end(),
                   [](const YAML::Node& group) { return group.IsMap() && group["polygons"]; }));
  for (const Settings& settings : groups_in(root)) {
    const Group group(settings, folder, algorithms, has_any_files);
    if (group.size() > static_cast<double>(max_cases - cases.size()))
      settings.fail(fmt::format("an experiment has at most {} cases", max_cases));
    group.append_to(cases);
  }
  std::set<std::tuple<std::string, bool, std::string, std::string>> listed;
  std::erase_if(cases, [&](const Case& item) {
    return !listed.emplace(item.group, item.weak, item.polygon.holes_asked, item.name()).second;
  });
  return cases;
} catch (const YAML::Exception& error) {
  fail_as_malformed(error);
}

std::vector<Case> read_experiment(const std::string& path,
                                  std::span<const std::string> algorithms) {
  return parse_file(path, [&](const std::string& text) {
    return parse_experiment(text, fs::path(path).parent_path(), algorithms);
  });
}

}  // namespace coopguard
