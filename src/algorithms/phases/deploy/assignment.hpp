#pragma once

#include <array>
#include <vector>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/model/annotation.hpp"
#include "coopguard/model/detail/immutable.hpp"
#include "coopguard/model/word.hpp"
#include "guarding/solve.hpp"

namespace coopguard::phases {

/// A point where two lines through vertices meet, as (x / w, y / w). With coordinates of one word,
/// x and y have at most 3 words and a bit, and w has 2 and a bit. Least significant words come
/// first.
struct WidePoint {
  std::array<Word, 4> x{};
  std::array<Word, 4> y{};
  std::array<Word, 3> w{};
};

/// What does not fit stays in the last word, where the engine refuses it.
WidePoint widen(const RationalPoint& point, unsigned word_bits);
RationalPoint point_of(const WidePoint& wide, unsigned word_bits);

/// One post, in a tree whose edges are lines of sight. Post i is for the agent of ordinal i. The
/// root, post 0, is nobody's child or sibling, so 0 stands for none.
struct Assignment {
  WidePoint post;
  Word parent = 0;
  Word first_child = 0;
  Word next_sibling = 0;
};

/// The centralized solution with channels, worked out in scratch memory. It is plain data, so that
/// View::from_lights() shares it.
struct Plan {
  /// An Assignment before its post is cut into words.
  struct Entry {
    RationalPoint post;
    Word parent = 0;
    Word first_child = 0;
    Word next_sibling = 0;
  };

  std::vector<Entry> entries;
  std::vector<Annotation> notes;  ///< Its triangles and channels, for the observer.

  Assignment assignment(Word ordinal, unsigned word_bits) const;
};

static_assert(detail::is_immutable<Plan>());

/// Its channels and triangles, for the observer.
std::vector<Annotation> notes_on(const Solution& solution);

/// The first post is in sight of the convoy.
Plan make_plan(Polygon polygon, const RationalPoint& convoy);

}  // namespace coopguard::phases
