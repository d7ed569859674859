#include "sat/maxsat.hpp"

namespace banns {
namespace {

constexpr int conflicts_per_step = 1000;  // more saves calls, and answers the race later

// Shrinking a core costs calls now, and makes every later counter smaller.
constexpr int conflicts_to_repeat_core = 200;
constexpr int conflicts_to_drop_wish = 20;
constexpr int most_wishes_tried = 200;
constexpr int decisions_per_conflict = 20;

}  // namespace

MaxSat::Wish& MaxSat::find(Literal literal) {
  const auto [at, is_new] = index_.try_emplace(literal, length(wishes_));
  if (is_new) wishes_.push_back({literal});
  return wishes_[at->second];
}

void MaxSat::wish(Literal literal, Wide weight) {
  if (literal == no) bound_ += weight;
  if (variable_of(literal) != 0 && weight > 0) find(literal).weight += weight;
}

void MaxSat::exclusive(const std::vector<Literal>& wishes) {
  Wide least = find(wishes.front()).weight;
  for (const Literal literal : wishes) least = std::min(least, find(literal).weight);
  if (wishes.size() < 2 || least == 0) return;
  for (const Literal literal : wishes) find(literal).weight -= least;
  bound_ += least * (length(wishes) - 1);
  std::vector<Literal> clause = wishes;
  clause.push_back(sat_.fresh());
  sat_.add(clause);
  wish(negated(clause.back()), least);
}

void MaxSat::wish_fewer(int totalizer, int count, Wide weight) {
  if (count > totalizers_[totalizer].size()) return;
  Wish& next = find(negated(totalizers_[totalizer].at_least(sat_, count)));
  next = {next.literal, next.weight + weight, totalizer, count};
}

void MaxSat::shrink(std::vector<Literal>& core) {
  const auto retry = [&](const std::vector<Literal>& part, int conflicts) {
    if (sat_.solve(part, {conflicts, length(part) + decisions_per_conflict * conflicts}) !=
        Sat::Answer::unsatisfiable)
      return false;
    core.clear();
    std::copy_if(part.begin(), part.end(), std::back_inserter(core),
                 [&](Literal l) { return sat_.failed(l); });
    return true;
  };
  for (std::size_t before = core.size() + 1; core.size() > 1 && core.size() < before;) {
    before = core.size();
    retry({core.rbegin(), core.rend()}, conflicts_to_repeat_core);
  }
  for (int k = 0, tries = 0; k < length(core) && core.size() > 1 && tries < most_wishes_tried; ++tries) {
    std::vector<Literal> part = core;
    part.erase(part.begin() + k);
    if (!retry(part, conflicts_to_drop_wish)) ++k;
  }
}

void MaxSat::pay(std::vector<Literal> core) {
  Wide least = find(core.front()).weight;
  for (const Literal literal : core) least = std::min(least, find(literal).weight);
  for (const Literal literal : core) find(literal).weight -= least;
  bound_ += least;
  waiting_.push_back({std::move(core), least});
}

void MaxSat::relax_cores() {
  for (Core& core : std::exchange(waiting_, {})) {
    for (Literal& literal : core.wishes) {
      const Wish old = find(literal);
      if (old.totalizer != none) wish_fewer(old.totalizer, old.count + 1, core.weight);
      literal = negated(literal);
    }
    sat_.add(core.wishes);
    totalizers_.emplace_back(core.wishes);
    wish_fewer(length(totalizers_) - 1, 2, core.weight);
  }
}

bool MaxSat::lower_level() {
  Wide heaviest = 0;
  for (const Wish& next : wishes_) {
    if (level_ == 0 || next.weight < level_) heaviest = std::max(heaviest, next.weight);
  }
  level_ = heaviest / 2 + 1;
  return heaviest > 0;
}

MaxSat::Event MaxSat::step() {
  if (level_ == 0) lower_level();
  if (std::exchange(had_model_, false)) {
    if (!waiting_.empty()) {
      relax_cores();
    } else if (!lower_level()) {
      ensure(bound_ >= target_, "an optimal model was not taken");
    }
  }
  if (bound_ >= target_) return Event::finished;

  std::vector<Literal> assumed;
  for (Wish& next : wishes_) {
    if (bound_ + next.weight >= target_) {
      sat_.add({next.literal});
      next.weight = 0;
    }
    if (next.weight >= level_) assumed.push_back(next.literal);
  }
  const Sat::Answer answer = sat_.solve(assumed, {conflicts_per_step, -1});
  had_model_ = answer == Sat::Answer::satisfiable;
  if (answer != Sat::Answer::unsatisfiable) return had_model_ ? Event::model : Event::nothing;

  std::erase_if(assumed, [&](Literal literal) { return !sat_.failed(literal); });
  shrink(assumed);
  if (assumed.empty()) {
    bound_ = target_;
  } else {
    pay(std::move(assumed));
  }
  return bound_ >= target_ ? Event::finished : Event::nothing;
}

}  // namespace banns
