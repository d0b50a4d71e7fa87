#include "algorithms/waves/keeper.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/waves/fork.hpp"
#include "algorithms/waves/merger.hpp"

namespace coopguard::waves {

namespace {

/// From a Split until the signs of those that it sent out can be seen: they move, land and show.
constexpr Word rounds_until_news = 3;

VacancyCount count_vacancies(Keeper::Work& work, const View& view) {
  const VacancyCount count = work.sees_vacancy ? view.vacancy_count() : VacancyCount{};
  work.sees_vacancy = count.all > 0;
  return count;
}

/// The call that reaches it: the first that makes it less deep, or else its parent's.
const Call* call_to(const Keeper& keeper, const View& view) {
  const Call* of_parent = nullptr;
  for (const Light& light : view.lights()) {
    const auto* call = light.as<Call>();
    if (call == nullptr) continue;
    if (call->aloud && call->depth + 1 < keeper.seat.depth) return call;
    if (call->vertex == keeper.seat.parent && (keeper.active || call->gathers)) of_parent = call;
  }
  return of_parent;
}

void answer(const Call& call, Keeper& keeper, Action& action) {
  Seat& seat = keeper.seat;
  if (call.depth + 1 < seat.depth) {
    seat = {seat.vertex, call.vertex, call.depth + 1};
    keeper.calls_aloud = true;
    action.annotate({topics::link, {seat.vertex, seat.parent}});
  }
  keeper.begin_survey(call.gathers, action);
}

bool listen_to_children(Keeper& keeper, const View& view) {
  Keeper::Survey& survey = *keeper.survey;
  if (survey.roll_call.runs()) return false;
  if (!survey.awaited) {
    survey.awaited = std::ranges::count_if(view.lights(), [&](const Light& light) {
      return from_child<Call>(view, light) != nullptr;
    });
  }
  Keeper::Findings& findings = *keeper.findings;
  for (const Light& light : view.lights()) {
    const auto* report = from_child<Report>(view, light);
    if (report == nullptr) continue;
    --*survey.awaited;
    findings.of_children += report->demand;
    if (report->demand.any()) ++keeper.work.open_children;
    if (report->demand.pairs.value > findings.of_favourite.pairs.value)
      findings.of_favourite = report->demand;
  }
  if (*survey.awaited > 0) return false;

  findings.in_all = findings.of_children;
  findings.in_all += Demand::of(count_vacancies(keeper.work, view).all, keeper.seat.depth);
  keeper.active = keeper.work.open = findings.in_all.any();
  keeper.calls_aloud = keeper.work.sees_vacancy;
  return true;
}

/// During a wave.
void tend_crowds(Keeper& keeper, const View& view, Action& action) {
  Keeper::Work& work = keeper.work;
  bool has_news = work.suspense && !work.suspense->until_they_tell.runs();
  if (has_news) work.suspense.reset();
  bool is_visited = false;
  bool is_asked = false;
  for (const Light& light : view.lights()) {
    if (const auto* sign = from_child<Sign>(view, light); sign != nullptr && sign->changed) {
      sign->open ? ++work.open_children : --work.open_children;
      has_news = true;
    }
    if (const auto* here = light.as<Here>(); here != nullptr && here->asks_the_way()) {
      is_visited |= here->vertex == keeper.seat.vertex;
      is_asked |= here->vertex == keeper.seat.parent && work.open;
    }
  }
  if (!has_news && !is_visited && !is_asked) return;

  const VacancyCount vacancies = count_vacancies(work, view);
  std::optional<Split> split;
  if (is_visited) {
    const std::shared_ptr<const Merger> crowd = view.from_view(Merger::of);
    split = keeper.direct({expected(expected(crowd->landing, "crowd on its vertex").wave, "wave"),
                           crowd->chief, crowd->size},
                          vacancies);
  }
  const Sign sign = keeper.sign(split);
  if (sign.split || sign.changed || is_asked) action.show(sign);
}

}  // namespace

Keeper Keeper::settling(const Seat& seat, const VacancyCount& vacancies) {
  return {seat, {.sees_vacancy = vacancies.all > 0}};
}

Keeper Keeper::named_in(const Sign& sign, const View& view) {
  Keeper keeper{{view.position().floor(), sign.parent, sign.depth},
                {!view.vacancies().empty(), sign.open}};
  if (keeper.work.sees_vacancy && sign.split->wave.moves_left > 0)
    keeper.work.suspense = {{rounds_until_news - 1}, sign.open};
  return keeper;
}

Split Keeper::direct(Split split, const VacancyCount& vacancies) {
  const Wave& wave = split.wave;
  WayCounts ways{vacancies, work.open_children};
  if (const auto fresh = std::exchange(findings, std::nullopt); fresh && !wave.undivided) {
    ways.total_weight =
        wave.weight(fresh->of_children) + wave.weight(Demand::of(vacancies.all, seat.depth));
    const Demand one_vacancy = Demand::of(vacancies.all > 0 ? 1 : 0, seat.depth);
    ways.heaviest_weight = std::max(wave.weight(fresh->of_favourite), wave.weight(one_vacancy));
    split.by_demand = ways.total_weight > 0;
  }
  split.kept = count_kept(split, ways);
  if (vacancies.all > 0 && wave.moves_left > 0) {
    const bool fills_all = !split.by_demand && !wave.undivided && split.size >= vacancies.all;
    work.suspense = {{rounds_until_news}, vacancies.casting_shadows > 0 || !fills_all};
  }
  return split;
}

Sign Keeper::sign(const std::optional<Split>& split) {
  const bool open =
      work.open_children > 0 || (work.suspense ? work.suspense->hopeful : work.sees_vacancy);
  const bool changed = std::exchange(work.open, open) != open;
  return {seat.parent, seat.depth, open, changed, findings ? findings->in_all : Demand{}, split};
}

void Keeper::begin_survey(bool gathers, Action& action) {
  action.show(Call{seat.vertex, seat.parent, seat.depth, calls_aloud, gathers});
  work = {.sees_vacancy = work.sees_vacancy};
  findings = Findings{};
  active = true;
  survey = Survey{.roll_call = {2}, .gathers = gathers};
}

bool Keeper::step(const View& view, Action& action) {
  if (survey) return listen_to_children(*this, view);
  if (const Call* call = call_to(*this, view)) {
    answer(*call, *this, action);
  } else if (active) {
    tend_crowds(*this, view, action);
  }
  return false;
}

Attention Keeper::attention() const {
  Attention attention{
      .mode = Attention::Mode::asleep,
      .wake_on = {key_at(active ? Topic::call : Topic::gather, seat.parent)},
      .senses = {.vacancy_count = work.sees_vacancy},
      .number = NumberedKey{key_of(Topic::depth), seat.depth},
      .lights =
          LightFilter{.own_point = !survey, .addressed = true, .keyed = LightFilter::Keyed::first}};
  if (active) {
    attention.wake_on.add(key_at(Topic::keeper, seat.vertex));
    attention.wake_on.add(key_at(Topic::visit, seat.vertex));
  }
  if (work.open) attention.wake_on.add(key_at(Topic::visit, seat.parent));
  if (survey && survey->gathers) attention.senses.look = LookLimits{.range = 0};
  return attention;
}

Holding Keeper::holding(const View& view) const {
  return {seat.vertex, expected(view.look().own_walls, "wall at its point").ahead, seat.parent,
          seat.depth};
}

}  // namespace coopguard::waves
