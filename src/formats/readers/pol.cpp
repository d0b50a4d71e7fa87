// AGPLIB: a count and that many points; then perhaps a count of holes, each given alike.

#include <fmt/format.h>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"

namespace coopguard {
namespace {

/// Takes the numbers of a .pol file one by one, and knows where it is for errors.
class Reader {
 public:
  explicit Reader(std::string_view text) : text_(text), rest_(text), word_(text.substr(0, 0)) {}

  bool done() const { return trim(rest_).empty(); }

  std::size_t count(std::string_view of_what) {
    const std::optional<std::size_t> value = parse_count(next());
    if (!value)
      throw InputError(fmt::format("expected the number of {}, found {}", of_what, excerpt(word_)));
    require_vertex_limit(*value);
    return *value;
  }

  FileRing ring() {
    FileRing points;
    for (std::size_t left = count("a ring's vertices"); left > 0; --left) {
      const std::string_view x = next();
      points.push_back(parse_point(x, next()));
    }
    return points;
  }

  std::string_view next() {
    word_ = take_word(rest_);
    if (word_.empty()) throw InputError("the file ends before its counts are met");
    return word_;
  }

  std::string place() const {
    return position_in(text_, static_cast<std::size_t>(word_.data() - text_.data()));
  }

 private:
  std::string_view text_;
  std::string_view rest_;
  std::string_view word_;
};

}  // namespace

void read_pol(Source& source) {
  Reader reader(source.text);
  Shape shape;
  try {
    shape.rings.push_back(reader.ring());
    for (std::size_t holes = reader.done() ? 0 : reader.count("holes"); holes > 0; --holes)
      shape.rings.push_back(reader.ring());
    if (!reader.done())
      throw InputError(
          fmt::format("expected the end of the file, found {}", excerpt(reader.next())));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", reader.place(), error.what()));
  }
  add_shape(source.shapes, std::move(shape));
}

}  // namespace coopguard
