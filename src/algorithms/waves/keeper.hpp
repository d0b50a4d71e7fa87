#pragma once

#include <optional>

#include "algorithms/waves/messages.hpp"
#include "coopguard/model/attention.hpp"

namespace coopguard::waves {

/// Where a keeper is in the tree. The root is its own parent.
struct Seat {
  Point vertex;
  Point parent;
  Word depth = 0;
};

/// An agent that has settled on a vertex. It is a node of the tree, and directs the crowds that
/// come by.
struct Keeper {
  /// Its part in a survey.
  struct Survey {
    Countdown roll_call;               ///< Until its children have called.
    std::optional<Word> awaited = {};  ///< The children that have yet to report.
    bool gathers = false;
  };

  /// It has sent agents to vacancies, and does not know yet whether they found more.
  struct AwaitedNews {
    Countdown until_they_tell;
    bool hopeful = false;
  };

  /// What it knows of the work at and below its vertex.
  struct Work {
    bool sees_vacancy = false;  ///< Once false, it stays so.
    bool open = false;          ///< As its parent knows it.
    Word open_children = 0;
    std::optional<AwaitedNews> suspense = {};  ///< Traces show it under this name.
  };

  /// What the last survey found. It is kept until the first crowd comes.
  struct Findings {
    Demand of_children = {};
    Demand of_favourite = {};  ///< The child with the most.
    Demand in_all = {};
  };

  Seat seat;
  Work work = {};
  std::optional<Findings> findings = {};
  /// Whether its parent's next call is meant for it. If not, there is neither demand nor a crowd
  /// below it.
  bool active = true;
  /// Whether it may have neighbours whose depth it has not been compared with.
  bool calls_aloud = true;
  std::optional<Survey> survey = {};

  /// A keeper that is about to show its first Sign.
  static Keeper settling(const Seat& seat, const VacancyCount& vacancies);
  /// The same keeper a round later, as the member that was named in that sign.
  static Keeper named_in(const Sign& sign, const View& view);

  /// Splits the crowd that has landed.
  Split direct(Split split, const VacancyCount& vacancies);
  /// Also notes that its parent has been told.
  Sign sign(const std::optional<Split>& split);

  void begin_survey(bool gathers, Action& action);
  /// Returns whether it has just heard from all its children, and `findings` is complete.
  bool step(const View& view, Action& action);
  Attention attention() const;

  Holding holding(const View& view) const;
};

}  // namespace coopguard::waves
