#include <gtest/gtest.h>

#include "coopguard/geometry/number.hpp"
#include "host/wire.hpp"

namespace coopguard::test {
namespace {

struct Inner {
  bool first = false;
  std::optional<std::int64_t> number;
  bool second = false;
};

struct Outer {
  std::vector<Inner> inners;
  std::string text;
};

TEST(Wire, LaysAStructOutAsItIsDefined) {
  Buffer cells;
  WireWriter(cells).write(Outer{{{false, 7, true}, {true, std::nullopt, false}}, "a"});
  EXPECT_EQ(cells, (Buffer{2, 0b10, 1, 7, 0b01, 0, 1, 'a'}));
  Buffer again;
  WireWriter(again).write(WireReader(cells).take<Outer>());
  EXPECT_EQ(again, cells);
  cells.pop_back();
  EXPECT_THROW(WireReader(cells).take<Outer>(), std::out_of_range);
}

TEST(Wire, MakesRoomForListsOfAnyLength) {
  struct Lists {
    std::span<const Cell> cells;
    RationalPoint point;
    Outer outer;
    Point last;
  };
  for (std::size_t length = 0; length < 600; length += 7) {
    const Buffer cells(length, 5);
    const RationalPoint point(Homogeneous{1, 1, Integer(3) << (64 * length)});
    Buffer written(length % 5);
    WireWriter(written).write(
        Lists{cells, point, {std::vector<Inner>(length), std::string(length, 'a')}, {8, 9}});
    ASSERT_LE(written.size(), written.capacity());
    const auto read = WireReader(std::span(written).subspan(length % 5)).take<Lists>();
    EXPECT_EQ(std::tuple(read.cells.size(), read.outer.inners.size(), read.outer.text.size(),
                         read.last.y),
              std::tuple(length, length, length, 9));
    EXPECT_TRUE(read.point == point);
  }
}

TEST(Wire, TagsEachRecordOfAStream) {
  using Stream = RecordStream<std::string, Point>;
  Buffer cells;
  Stream::write(cells, Point{3, 4});
  Stream::write(cells, std::string("b"));
  EXPECT_EQ(cells, (Buffer{1, 3, 4, 0, 1, 'b'}));
  std::string seen;
  Stream().read(cells, [&]<class Record>(const Record& record) {
    if constexpr (std::is_same_v<Record, Point>) {
      seen += std::to_string(record.y);
    } else {
      seen += record;
    }
  });
  EXPECT_EQ(seen, "4b");
}

}  // namespace

}  // namespace coopguard::test
