#pragma once

#include <array>
#include <vector>

#include "algorithms/phases/deploy/choose_posts.hpp"
#include "coopguard/geometry/polygon.hpp"
#include "coopguard/model/action.hpp"
#include "coopguard/model/detail/immutable.hpp"
#include "coopguard/model/word.hpp"
#include "guarding/solve.hpp"

namespace coopguard::phases {

/// A post, as (x / w, y / w). Where two lines through vertices of one word meet, x and y have at
/// most 3 words and a bit, and w has 2 and a bit. The points of a FineGallery fit too. Least
/// significant words come first.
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

/// What the posts follow from, for the observer.
struct Workings {
  std::vector<Channel> channels;
  std::vector<std::array<RationalPoint, 3>> triangles;

  template <class Message>
  void tell(Action<Message>& action) const {
    for (const Channel& channel : channels)
      action.annotate({topics::channel, channel.all_points(), std::string(channel.kind_name())});
    for (const auto& corners : triangles)
      action.annotate({topics::triangle, {corners.begin(), corners.end()}});
  }
};

/// The posts and their tree, worked out in scratch memory. It is plain data, so that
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
  Workings workings;

  Assignment assignment(Word ordinal, unsigned word_bits) const;
};

static_assert(detail::is_immutable<Plan>());

/// The first post is in sight of the convoy.
Plan make_plan(Polygon polygon, const RationalPoint& convoy, const Parameters& parameters,
               Construction construction = Construction::channels);

}  // namespace coopguard::phases
