#include "results/stored_json.hpp"

#include <utility>

#include "coopguard/support/input_error.hpp"

namespace coopguard {
namespace {

JsonDocument upgraded(JsonDocument document, std::string_view text, const TextFormat& format) {
  const std::size_t version = version_in(document.root(), format.newest());
  if (version == format.newest()) return document;
  std::string newer(text);
  format.upgrade(newer, version);
  return JsonDocument(newer);
}

}  // namespace

std::size_t version_in(const JsonValue& root, std::size_t newest) {
  const JsonValue version = root.at("version");
  const std::string_view text = version.text();
  try {
    return known_version(text, newest);
  } catch (const InputError& error) {
    version.fail(error.what());
  }
}

JsonDocument parse_stored(std::string_view text, const TextFormat& format) {
  return upgraded(JsonDocument(text), text, format);
}

bool is_result(const JsonValue& root) {
  const std::optional<JsonValue> format = root.find("format");
  return format && format->text() == result_format.name;
}

JsonDocument parse_possible_result(std::string_view text) {
  JsonDocument document(text);
  if (!is_result(document.root())) return document;
  return upgraded(std::move(document), text, result_format);
}

}  // namespace coopguard
