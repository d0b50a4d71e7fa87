#include "formats/json_value.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include "coopguard/support/input_error.hpp"
#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard {

/// Turns the parser's events into the nodes of a document.
class JsonDocument::Builder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  Builder(JsonDocument& document, std::string_view text) : document_(document), text_(text) {}

  bool null() override { return add(Kind::scalar, "null"); }
  bool boolean(bool value) override { return add(Kind::scalar, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override {
    return add(Kind::scalar, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return add(Kind::scalar, std::to_string(value));
  }
  bool number_float(number_float_t /*rounded*/, const string_t& written) override {
    return add(Kind::scalar, written);
  }
  bool string(string_t& value) override { return add(Kind::scalar, value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    document_.letters_ += name;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& error) override {
    constexpr int number_overflow = 406;
    // The library writes "[id] where - cause; the token, which may be very long".
    std::string_view cause = error.what();
    if (const std::size_t dash = cause.find(" - "); dash != cause.npos)
      cause.remove_prefix(dash + 3);
    std::string why = fmt::format("malformed JSON: {}", cause.substr(0, cause.find("; last read")));
    if (error.id == number_overflow)
      why = fmt::format("the number {} is too large", excerpt(token));
    if (position > text_.size()) why = "the JSON ends too soon";
    throw InputError(fmt::format("{}: {}", position_in(text_, position - 1), why));
  }

 private:
  std::uint32_t letter_count() const {
    return static_cast<std::uint32_t>(document_.letters_.size());
  }
  std::uint32_t node_count() const { return static_cast<std::uint32_t>(document_.nodes_.size()); }

  bool add(Kind kind, std::string_view text) {
    const std::uint32_t key_start = document_.nodes_.empty() ? 0 : document_.nodes_.back().text_end;
    const std::uint32_t text_start = letter_count();
    document_.letters_ += text;
    document_.nodes_.push_back({open_.empty() ? 0 : open_.back(), node_count() + 1, key_start,
                                text_start, letter_count(), kind});
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() == max_json_depth) {
      throw InputError(fmt::format("the JSON is nested more than {} deep", max_json_depth));
    }
    add(kind, "");
    open_.push_back(node_count() - 1);
    return true;
  }

  bool close() {
    document_.nodes_[open_.back()].end = node_count();
    open_.pop_back();
    return true;
  }

  JsonDocument& document_;
  std::string_view text_;
  std::vector<std::uint32_t> open_;
};

JsonDocument::JsonDocument(std::string_view text) {
  Builder builder(*this, text);
  nlohmann::json::sax_parse(text, &builder, nlohmann::json::input_format_t::json, /*strict=*/true,
                            /*ignore_comments=*/true);
}

bool is_json_sequence(std::string_view text) {
  text = trim(text);
  const std::size_t end = text.find('\n');
  return text.starts_with('\x1E') ||
         (end != text.npos && trim(text.substr(0, end)).ends_with('}') &&
          trim(text.substr(end)).starts_with('{'));
}

JsonValue JsonDocument::root() const { return {*this, 0}; }

std::optional<JsonValue> JsonValue::find(std::string_view name) const {
  if (!is_object()) return std::nullopt;
  std::optional<JsonValue> found;
  for (JsonValue member(*document_, index_ + 1); member.index_ < node().end;
       member.index_ = member.node().end) {
    if (member.key() != name) continue;
    if (found) fail(fmt::format("\"{}\" is given twice", name));
    found = member;
  }
  if (found && found->node().kind == JsonDocument::Kind::scalar && found->text() == "null")
    found.reset();
  return found;
}

Properties JsonValue::scalars() const {
  Properties found;
  for (JsonValue member(*document_, index_ + 1); is_object() && member.index_ < node().end;
       member.index_ = member.node().end) {
    if (member.node().kind == JsonDocument::Kind::scalar && member.text() != "null")
      found.emplace(member.key(), member.text());
  }
  return found;
}

JsonValue JsonValue::at(std::string_view name) const {
  const std::optional<JsonValue> member = find(name);
  if (!member) fail(fmt::format("expected an object with \"{}\"", name));
  return *member;
}

void JsonValue::allow_only(std::span<const std::string_view> names) const {
  if (!is_object()) fail("expected an object");
  for (std::uint32_t child = index_ + 1; child < node().end; child = document_->nodes_[child].end) {
    const std::string_view name = JsonValue(*document_, child).key();
    if (std::ranges::count(names, name) == 0)
      fail(fmt::format("the key {} is none of {}", excerpt(name), fmt::join(names, ", ")));
  }
}

std::vector<JsonValue> JsonValue::elements() const {
  if (node().kind != JsonDocument::Kind::array) fail("expected an array");
  std::vector<JsonValue> items;
  for (std::uint32_t i = index_ + 1; i < node().end; i = document_->nodes_[i].end)
    items.push_back({*document_, i});
  return items;
}

std::string_view JsonValue::text() const {
  if (node().kind != JsonDocument::Kind::scalar) fail("expected a number or a string");
  return std::string_view(document_->letters_)
      .substr(node().text_start, node().text_end - node().text_start);
}

RationalPoint JsonValue::point() const {
  const std::vector<JsonValue> pair = is_object() ? std::vector{at("x"), at("y")} : elements();
  if (pair.size() < 2 || pair.size() > 4)
    fail(fmt::format("a point has 2 to 4 ordinates, not {}", pair.size()));
  return point_of(pair[0], pair[1]);
}

RationalPoint JsonValue::point_of(const JsonValue& first, const JsonValue& second) const {
  const std::string_view x = trim(first.text());
  const std::string_view y = trim(second.text());
  try {
    return parse_point(x, y);
  } catch (const InputError& error) {
    fail(error.what());
  }
}

FileRing JsonValue::points() const {
  FileRing ring;
  for (const JsonValue& element : elements()) ring.push_back(element.point());
  return ring;
}

FileRings JsonValue::rings() const {
  FileRings all;
  for (const JsonValue& element : elements()) all.push_back(element.points());
  return all;
}

FileRing JsonValue::flat_points(std::size_t from) const {
  const std::vector<JsonValue> numbers = elements();
  if (numbers.size() < from || (numbers.size() - from) % 2 != 0)
    fail("expected pairs of coordinates");
  FileRing ring;
  for (std::size_t i = from; i < numbers.size(); i += 2)
    ring.push_back(point_of(numbers[i], numbers[i + 1]));
  return ring;
}

JsonValue JsonValue::element(std::size_t index) const {
  const std::vector<JsonValue> items = elements();
  if (index >= items.size()) fail("the array is too short");
  return items[index];
}

std::size_t JsonValue::count() const {
  const std::optional<std::size_t> value = parse_count(text());
  if (!value) fail("expected a whole number");
  return *value;
}

std::optional<JsonValue> JsonValue::first_element() const {
  return index_ + 1 < node().end ? std::optional(JsonValue(*document_, index_ + 1)) : std::nullopt;
}

void JsonValue::fail(std::string_view why) const {
  throw InputError(index_ == 0 ? std::string(why) : fmt::format("{}: {}", path(), why));
}

std::string_view JsonValue::key() const {
  return std::string_view(document_->letters_)
      .substr(node().key_start, node().text_start - node().key_start);
}

std::string JsonValue::path() const {
  if (index_ == 0) return "";
  const JsonValue parent(*document_, node().parent);
  if (parent.is_object())
    return fmt::format("{}{}{}", parent.path(), parent.index_ == 0 ? "" : ".", key());
  const std::vector<JsonValue> siblings = parent.elements();
  const auto position = std::ranges::find(siblings, index_, &JsonValue::index_) - siblings.begin();
  return fmt::format("{}[{}]", parent.path(), position);
}

}  // namespace coopguard
