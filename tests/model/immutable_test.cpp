#include <gtest/gtest.h>

#include <functional>
#include <memory>

#include "coopguard/model/annotation.hpp"
#include "coopguard/model/detail/immutable.hpp"

namespace coopguard::test {
namespace {

using detail::is_immutable;

struct Plain {
  int count = 0;
  std::vector<std::pair<Point, std::optional<Annotation>>> notes;
  const Word* word = nullptr;
};
struct Mutable {
  int count;
  mutable int more;
};
struct Nested {
  std::array<std::variant<int, Mutable>, 2> inner;
};
struct Derived : Plain {
  int more;
};
struct WithArray {
  int counts[3];
};
struct WithUnion {
  union {
    int count;
    char* text;
  };
};
struct WithReference {
  int count;
  int& shared;
};
struct Recursive {
  std::vector<Recursive> children;
};
struct Wide {
  int a, b, c, d, e, f, g, h, i, j, k;
};
struct Incomplete;

template <class... Types>
std::vector<bool> are_immutable() {
  return {is_immutable<Types>()...};
}

TEST(Immutable, AreNumbersAndPlainDataOfThem) {
  EXPECT_EQ((are_immutable<Word, Plain, std::map<int, Plain>, std::vector<const Plain*>>()),
            std::vector(4, true));
}

TEST(Immutable, IsNothingThatCanBeChangedThroughAConstObject) {
  EXPECT_EQ((are_immutable<Mutable, Nested, const Mutable*, int*, std::span<int>, WithReference,
                           std::unique_ptr<int>, std::function<void()>>()),
            std::vector(8, false));
}

TEST(Immutable, IsNothingThatCannotBeTakenApartThoughAllOfItCompiles) {
  EXPECT_EQ((are_immutable<Derived, WithArray, WithUnion, Recursive, Wide, const Incomplete*,
                           const void*>()),
            std::vector(7, false));
}

}  // namespace

}  // namespace coopguard::test
