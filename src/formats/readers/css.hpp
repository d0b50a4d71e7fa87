#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/readers/xml.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

/// The cascade of CSS, for the properties that decide what an SVG shows on a screen.
class StyleSheet {
 public:
  /// `spend` is called for each test of a selector, and may throw if they are too many.
  explicit StyleSheet(std::function<void()> spend) : spend_(std::move(spend)) {}

  /// Returns how many selectors of those properties it does not understand.
  std::size_t add(std::string_view text);

  /// From the parent's style, the element's attributes, the rules, and its own `style`.
  Properties style_of(const pugi::xml_node& element, const Properties& parent) const;

 private:
  struct Declaration {
    std::string name;
    std::string value;
    bool is_important;
  };

  /// One condition, such as ".room". Its kind is the mark that it starts with, or 0 for an
  /// element's name.
  struct Test {
    char kind;
    std::string text;
  };

  /// Conditions on one element, and the combinator that leads to the element before it.
  struct Compound {
    char combinator;
    std::vector<Test> tests;
  };

  struct Rule {
    std::vector<Compound> selector;
    std::size_t specificity;
    std::size_t block;  ///< Of declarations.
  };

  static std::vector<Declaration> declarations_in(std::string_view text);
  static std::optional<Rule> rule_for(std::string_view selector, std::size_t block);
  static bool passes(const pugi::xml_node& element, const Test& test);
  bool matches(const pugi::xml_node& element, std::span<const Compound> selector) const;
  std::vector<const Rule*> rules_for(const pugi::xml_node& element) const;

  std::function<void()> spend_;
  std::vector<std::vector<Declaration>> blocks_;
  /// By a class or an id that their last element must have, or else by "".
  std::multimap<std::string, Rule, std::less<>> rules_;
};

}  // namespace coopguard
