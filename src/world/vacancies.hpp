#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#include "world/population.hpp"

namespace coopguard {

/// Finds the vacant vertices in sight. As long as no vertex is vacated, the answer for an eye on a
/// vertex is a part of the last one, so a second look is not needed. Threads may ask side by side.
class Vacancies {
 public:
  /// Unless it `remembers`, each answer takes a look.
  Vacancies(const Triangulation& triangulation, const Population& population, bool remembers)
      : triangulation_(triangulation), population_(population), remembers_(remembers) {}

  VacancyCount count(Viewer& viewer, const LocatedPoint& eye);
  std::vector<Vacancy> list(Viewer& viewer, const LocatedPoint& eye);

 private:
  /// A vacancy.
  struct Entry {
    VertexId vertex : 31;
    bool casts_shadow : 1;
  };

  /// The last answer for a vertex.
  struct Answer {
    std::vector<Entry> entries;
    std::uint64_t vacated = UINT64_MAX;  ///< The population's count at the time.
    bool is_in_use = false;
  };

  /// All answers together keep at most so many entries for each vertex of the polygon.
  static constexpr std::size_t entries_a_vertex = 256;

  template <class Visitor>
  void for_each(Viewer& viewer, const LocatedPoint& eye, Visitor visit);
  std::vector<Entry> look(Viewer& viewer, const LocatedPoint& eye) const;
  void store(Answer& answer, std::vector<Entry> entries);

  const Triangulation& triangulation_;
  const Population& population_;
  bool remembers_;

  std::once_flag has_answers_;
  std::vector<Answer> answers_;

  std::size_t kept_ = 0;
};

}  // namespace coopguard
