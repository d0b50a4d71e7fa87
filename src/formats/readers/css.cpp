#include "formats/readers/css.hpp"

#include <algorithm>
#include <array>

#include "formats/lines.hpp"

namespace coopguard {

namespace {

constexpr std::array<std::string_view, 7> inherited{
    "fill", "fill-rule", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "visibility"};
constexpr std::array<std::string_view, 6> not_inherited{"display", "opacity",   "clip-path",
                                                        "mask",    "transform", "transform-origin"};

bool is_heeded(std::string_view name) {
  return std::ranges::count(inherited, name) + std::ranges::count(not_inherited, name) > 0;
}

std::string without_comments(std::string_view text) {
  std::string kept;
  for (std::size_t start = 0; (start = text.find("/*")) != text.npos;) {
    kept += text.substr(0, start);
    text.remove_prefix(std::min(text.find("*/", start + 2), text.size() - 2) + 2);
  }
  return kept += text;
}

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return lower;
}

/// After the brace that closes the one at `open`.
std::size_t end_of_block(std::string_view text, std::size_t open) {
  for (std::size_t depth = 0; open < text.size(); ++open) {
    if (text[open] == '{') ++depth;
    if (text[open] == '}' && --depth == 0) return open + 1;
  }
  return open;
}

/// One that asks for a feature, such as a width, depends on the viewer, and is taken not to apply.
bool is_for_screens(std::string_view media) {
  return std::ranges::any_of(split_at(media, ','), [](std::string_view query) {
    return query == "all" || query == "screen" || query == "only screen" || query == "not print";
  });
}

pugi::xml_node element_before(pugi::xml_node node) {
  do {
    node = node.previous_sibling();
  } while (node && node.type() != pugi::node_element);
  return node;
}

bool has_word(std::string_view list, std::string_view word) {
  return std::ranges::count(words_of(list, list.size()), word) > 0;
}

/// Such as `id`, `id="a"` or `id^=a`.
bool has_attribute(const pugi::xml_node& element, std::string_view test) {
  const std::size_t sign = test.find_first_of("~|^$*=");
  const pugi::xml_attribute attribute =
      element.attribute(std::string(trim(test.substr(0, sign))).c_str());
  if (!attribute || sign == test.npos) return !attribute.empty();
  std::string_view wanted = trim(test.substr(test.find('=') + 1));
  if (wanted.size() > 1 && (wanted[0] == '"' || wanted[0] == '\''))
    wanted = wanted.substr(1, wanted.size() - 2);
  const std::string_view value = attribute.value();
  if (test[sign] == '~') return has_word(value, wanted);
  if (test[sign] == '^') return value.starts_with(wanted);
  if (test[sign] == '$') return value.ends_with(wanted);
  if (test[sign] == '*') return value.find(wanted) != value.npos;
  return value == wanted || (test[sign] == '|' && value.starts_with(std::string(wanted) + '-'));
}

}  // namespace

std::vector<StyleSheet::Declaration> StyleSheet::declarations_in(std::string_view text) {
  std::vector<Declaration> found;
  const std::string bare = without_comments(text);
  for (const std::string_view declaration : split_at(bare, ';')) {
    const std::size_t colon = declaration.find(':');
    std::string name = in_lower_case(trim(declaration.substr(0, colon)));
    if (colon == text.npos || !is_heeded(name)) continue;
    const std::size_t mark = declaration.find('!', colon);
    found.push_back(
        {std::move(name),
         std::string(trim(declaration.substr(colon + 1, mark - colon - 1)).substr(0, 200)),
         mark != text.npos});
  }
  return found;
}

std::optional<StyleSheet::Rule> StyleSheet::rule_for(std::string_view selector, std::size_t block) {
  constexpr std::string_view combinators = " \t\n>+~";
  constexpr std::size_t most_compounds = 32;
  Rule rule{{{' ', {}}}, 0, block};
  while (!selector.empty() && rule.selector.size() < most_compounds) {
    if (const std::size_t end = selector.find_first_not_of(combinators); end > 0) {
      const std::string_view combinator = trim(selector.substr(0, end));
      if (end == selector.npos) return std::nullopt;
      rule.selector.push_back({combinator.empty() ? ' ' : combinator.front(), {}});
      selector.remove_prefix(end);
    }
    const char kind =
        std::string_view(".#[:").find(selector.front()) == selector.npos ? '\0' : selector.front();
    if (kind != 0) selector.remove_prefix(1);
    const std::size_t end =
        std::min(selector.find_first_of(kind == '[' ? "]" : " \t\n>+~.#[:"), selector.size());
    const Test& test =
        rule.selector.back().tests.emplace_back(Test{kind, std::string(selector.substr(0, end))});
    selector.remove_prefix(std::min(selector.size(), end + (kind == '[' ? 1 : 0)));
    if (kind == ':' && !has_word("root first-child hover focus active", test.text))
      return std::nullopt;
    rule.specificity += kind == '#' ? 1'000'000U : kind != 0 ? 1000U : test.text != "*" ? 1U : 0U;
  }
  return selector.empty() && !rule.selector.back().tests.empty() ? std::optional(rule)
                                                                 : std::nullopt;
}

std::size_t StyleSheet::add(std::string_view text) {
  const std::string bare = without_comments(text);
  std::size_t not_understood = 0;
  std::size_t open = 0;
  for (std::string_view rest = bare; (open = rest.find('{')) != rest.npos;) {
    // Before the selectors may stand an @import, or the end of an @media that applies.
    std::string_view head = rest.substr(0, open);
    head = trim(head.substr(head.find_last_of(";}") + 1));
    if (head.starts_with("@media") && is_for_screens(head.substr(6))) {
      rest.remove_prefix(open + 1);
      continue;
    }
    const std::size_t end = end_of_block(rest, open);
    const std::string_view block = rest.substr(open + 1, end - open - 1);
    rest.remove_prefix(end);
    if (head.starts_with('@') ||
        blocks_.emplace_back(declarations_in(block.substr(0, block.rfind('}')))).empty())
      continue;
    for (const std::string_view selector : split_at(head, ',')) {
      std::optional<Rule> rule = rule_for(selector, blocks_.size() - 1);
      if (!rule) {
        ++not_understood;
        continue;
      }
      const Test& last = rule->selector.back().tests.back();
      std::string key = last.kind == '.' || last.kind == '#' ? last.kind + last.text : "";
      rules_.emplace(std::move(key), std::move(*rule));
    }
  }
  return not_understood;
}

bool StyleSheet::passes(const pugi::xml_node& element, const Test& test) {
  if (test.kind == '.') return has_word(element.attribute("class").value(), test.text);
  if (test.kind == '#') return test.text == element.attribute("id").value();
  if (test.kind == '[') return has_attribute(element, test.text);
  if (test.kind == 0) return test.text == "*" || test.text == local_name(element);
  return (test.text == "root" && element.parent() == element.root()) ||
         (test.text == "first-child" && !element_before(element));
}

bool StyleSheet::matches(const pugi::xml_node& element, std::span<const Compound> selector) const {
  spend_();
  const auto& [combinator, tests] = selector.back();
  if (!std::ranges::all_of(tests, [&](const Test& test) { return passes(element, test); }))
    return false;
  if (selector.size() == 1) return true;
  const auto next = [is_upward =
                         combinator == ' ' || combinator == '>'](const pugi::xml_node& node) {
    return is_upward ? node.parent() : element_before(node);
  };
  for (pugi::xml_node other = next(element); other.type() == pugi::node_element;
       other = next(other)) {
    if (matches(other, selector.first(selector.size() - 1))) return true;
    if (combinator == '>' || combinator == '+') break;
  }
  return false;
}

/// The weakest first.
std::vector<const StyleSheet::Rule*> StyleSheet::rules_for(const pugi::xml_node& element) const {
  std::vector<const Rule*> found;
  if (rules_.empty()) return found;
  std::vector<std::string> keys{"", std::string("#") + element.attribute("id").value()};
  for (const std::string_view name : words_of(element.attribute("class").value(), 100))
    keys.push_back('.' + std::string(name));
  for (const std::string& key : keys) {
    for (auto [entry, end] = rules_.equal_range(key); entry != end; ++entry) {
      if (matches(element, entry->second.selector)) found.push_back(&entry->second);
    }
  }
  std::ranges::sort(found, {},
                    [](const Rule* rule) { return std::pair(rule->specificity, rule->block); });
  return found;
}

Properties StyleSheet::style_of(const pugi::xml_node& element, const Properties& parent) const {
  Properties style = parent;
  for (const std::string_view name : not_inherited) style.erase(std::string(name));
  const auto set = [&](const std::string& name, std::string_view value) {
    const bool inherits =
        value == "inherit" || (value == "unset" && std::ranges::count(inherited, name) > 0);
    if (inherits && parent.contains(name)) {
      style[name] = parent.at(name);
    } else if (inherits || value == "initial" || value == "unset") {
      style.erase(name);
    } else {
      style[name] = value;
    }
  };
  for (const pugi::xml_attribute attribute : element.attributes()) {
    // A list of transforms may be long, and is not inherited.
    const std::string name = attribute.name();
    if (is_heeded(name))
      set(name,
          trim(attribute.value()).substr(0, name == "transform" ? std::string_view::npos : 200));
  }
  const std::vector<const Rule*> rules = rules_for(element);
  const std::vector<Declaration> own = declarations_in(element.attribute("style").value());
  for (const bool is_important : {false, true}) {
    const auto apply = [&](const std::vector<Declaration>& block) {
      for (const Declaration& declaration : block) {
        if (declaration.is_important == is_important) set(declaration.name, declaration.value);
      }
    };
    for (const Rule* rule : rules) apply(blocks_[rule->block]);
    apply(own);
  }
  return style;
}

}  // namespace coopguard
