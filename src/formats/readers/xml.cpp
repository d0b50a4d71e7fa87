#include "formats/readers/xml.hpp"

#include <map>

namespace coopguard {

std::string text_of(const pugi::xml_node& node) {
  std::string text;
  for (const pugi::xml_node child : node.children()) {
    if (child.type() == pugi::node_pcdata || child.type() == pugi::node_cdata)
      text += child.value();
  }
  return std::string(trim(text));
}

std::optional<std::string> with_entities_expanded(std::string_view text) {
  const std::size_t doctype = text.find("<!DOCTYPE");
  const std::size_t open = doctype == text.npos ? doctype : text.find_first_of("[>", doctype);
  const std::size_t close =
      open == text.npos || text[open] == '>' ? text.npos : text.find("]>", open);
  if (close == text.npos) return std::nullopt;

  std::map<std::string, std::string, std::less<>> entities;
  std::size_t room = 1'000'000 + 8 * text.size();
  const auto expand = [&](std::string_view rest) {
    std::string whole;
    for (std::size_t at = 0; (at = rest.find('&')) != rest.npos;) {
      const std::string_view name = rest.substr(at + 1, rest.substr(at + 1, 100).find(';'));
      const auto entity = name.size() < 100 ? entities.find(name) : entities.end();
      const bool is_known = entity != entities.end() && at + name.size() + 1 < rest.size();
      whole += rest.substr(0, is_known ? at : at + 1);
      rest.remove_prefix(at + 1 + (is_known ? name.size() + 1 : 0));
      if (!is_known) continue;
      if (entity->second.size() > room)
        throw InputError("its entities unfold to too much text for its size");
      room -= entity->second.size();
      whole += entity->second;
    }
    return whole += rest;
  };
  // One that names another file has more than one word before its quotes, and so is never used.
  const std::string_view subset = text.substr(open, close - open);
  constexpr std::string_view mark = "<!ENTITY";
  for (std::size_t at = subset.find(mark); at != subset.npos; at = subset.find(mark, at)) {
    const std::size_t quote = subset.find_first_of("\"'", at);
    const std::size_t end = quote == subset.npos ? quote : subset.find(subset[quote], quote + 1);
    if (end == subset.npos) break;
    entities.try_emplace(
        std::string(trim(subset.substr(at + mark.size(), quote - at - mark.size()))),
        expand(subset.substr(quote + 1, end - quote - 1)));
    at = end;
  }
  return std::string(text.substr(0, close)) + expand(text.substr(close));
}

}  // namespace coopguard
