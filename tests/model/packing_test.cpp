#include "coopguard/model/detail/packing.hpp"

#include <gtest/gtest.h>

#include "coopguard/model/violation.hpp"

namespace coopguard::test {
namespace {

using namespace detail;

enum class Colour : std::uint8_t { red, green = 200 };

struct Nothing {
  bool operator==(const Nothing&) const = default;
};

struct Sample {
  Word count = 0;
  bool flag = false;
  Colour colour = Colour::red;
  std::array<std::optional<Point>, 2> points;
  std::variant<Nothing, Word, Point> choice;

  bool operator==(const Sample&) const = default;
};

constexpr Footprint footprint = Packing<Sample>::footprint;
static_assert(footprint.words == 1 + 4 + 2 && footprint.flag_bits == 1 + 8 + 2 + 2);

/// Returns the bits used.
std::size_t expect_round_trip(const Sample& sample, unsigned word_bits) {
  std::vector<Limb> limbs(limbs_for(footprint.bits(word_bits)));
  BitWriter writer(limbs, word_bits, "state");
  Packing<Sample>::pack(sample, writer);
  writer.finish();
  Sample copy{1, true, Colour::green, {Point{1, 1}, Point{1, 1}}, Word{1}};
  BitReader reader(limbs, word_bits);
  Packing<Sample>::unpack(copy, reader);
  EXPECT_TRUE(copy == sample) << word_bits;
  return writer.size();
}

TEST(Packing, KeepsEveryFieldAtEveryWidth) {
  for (unsigned bits = min_word_bits; bits <= 54; ++bits) {
    const Coordinate most = (Coordinate{1} << bits) - 1;
    const Sample full{static_cast<Word>(most),
                      true,
                      Colour::green,
                      {Point{0, most}, Point{most, 5}},
                      Point{most / 3, most}};
    EXPECT_EQ(expect_round_trip(full, bits), 7 * bits + 13);
    EXPECT_EQ(expect_round_trip({}, bits), bits + 13);
  }
}

TEST(Packing, CountsDownAcrossTheEndOfAWordAndKeepsTwoWords) {
  struct Timed {
    Countdown late, soon;
    DoubleWord pairs;
  };
  std::array<Limb, 1> limbs{};
  BitWriter writer(limbs, 8, "state", 250);
  Packing<Timed>::pack({{255}, {9}, {65535}}, writer);
  writer.finish();
  EXPECT_EQ(writer.size(), 9U + 9 + 16);
  EXPECT_EQ(writer.alarm(), 259U);
  Timed later;
  BitReader reader(limbs, 8, 259);
  Packing<Timed>::unpack(later, reader);
  EXPECT_EQ(std::tuple(later.late.rounds, later.soon.rounds, later.pairs.value),
            std::tuple(246, 0, 65535));
  for (const Timed& timed : {Timed{.late = {256}}, Timed{.pairs = {65536}}}) {
    BitWriter refusing(limbs, 8, "state");
    EXPECT_THROW(Packing<Timed>::pack(timed, refusing), ModelViolation);
  }
}

TEST(Packing, RefusesWhatDoesNotFitAWord) {
  EXPECT_THROW(expect_round_trip({.count = 256}, 8), ModelViolation);
  EXPECT_THROW(expect_round_trip({.choice = Point{0, -1}}, 54), ModelViolation);
}

}  // namespace
}  // namespace coopguard::test
