#include "world/vacancies.hpp"

#include <algorithm>
#include <atomic>
#include <utility>
#include "support/parallel.hpp"

namespace coopguard {

template <class Visitor>
void Vacancies::for_each(Viewer& viewer, const LocatedPoint& eye, Visitor visit) {
  std::call_once(has_answers_, [&] { answers_.resize(triangulation_.vertex_count()); });
  const VertexId own = eye.vertex(triangulation_.mesh());
  // A thread that finds the answer in use by another takes a look instead.
  if (own == none || !remembers_ ||
      std::atomic_ref(answers_[own].is_in_use).exchange(true, std::memory_order_acquire)) {
    std::ranges::for_each(look(viewer, eye), visit);
    return;
  }
  Answer& answer = answers_[own];
  if (answer.vacated == population_.vacated()) {
    std::erase_if(answer.entries,
                  [&](Entry entry) { return !population_.is_vacant(entry.vertex); });
    std::ranges::for_each(answer.entries, visit);
    if (2 * answer.entries.size() < answer.entries.capacity()) store(answer, answer.entries);
  } else {
    const std::vector<Entry> entries = look(viewer, eye);
    std::ranges::for_each(entries, visit);
    if (parallel::peek(kept_) + entries.size() <= entries_a_vertex * answers_.size())
      store(answer, entries);
  }
  std::atomic_ref(answer.is_in_use).store(false, std::memory_order_release);
}

/// `entries` is a copy, and so has no room to spare.
void Vacancies::store(Answer& answer, std::vector<Entry> entries) {
  parallel::add_to(kept_, entries.capacity() - answer.entries.capacity());
  answer.entries = std::move(entries);
  answer.vacated = population_.vacated();
}

std::vector<Vacancies::Entry> Vacancies::look(Viewer& viewer, const LocatedPoint& eye) const {
  // Off the boundary, where a sight starts depends on the triangulation, which agents must not
  // learn.
  const VertexId start =
      eye.on_boundary(triangulation_.mesh())
          ? none
          : triangulation_.vertex_at(viewer.look(eye, {}).vertices.front().point);
  std::ptrdiff_t before_start = 0;
  std::vector<Entry> entries;
  const Sight& sight = viewer.sight(eye);
  for (std::size_t ray = 0; ray < sight.rays.size(); ++ray) {
    const std::span<const VertexId> vertices = sight.vertices_on(ray);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      if (vertices[i] == start) before_start = std::ssize(entries);
      if (population_.is_vacant(vertices[i]))
        entries.push_back(
            {vertices[i] & 0x7fffffffU, !sees_both_walls(triangulation_, sight, ray, i)});
    }
  }
  std::ranges::rotate(entries, entries.begin() + before_start);
  return entries;
}

VacancyCount Vacancies::count(Viewer& viewer, const LocatedPoint& eye) {
  VacancyCount count;
  for_each(viewer, eye, [&](Entry entry) {
    ++count.all;
    count.casting_shadows += entry.casts_shadow ? 1 : 0;
  });
  return count;
}

std::vector<Vacancy> Vacancies::list(Viewer& viewer, const LocatedPoint& eye) {
  std::vector<Vacancy> vacancies;
  for_each(viewer, eye, [&](Entry entry) {
    vacancies.push_back({triangulation_.point(entry.vertex), entry.casts_shadow});
  });
  return vacancies;
}

}  // namespace coopguard
