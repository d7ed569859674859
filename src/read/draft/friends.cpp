// From the friends of a draft, which are text, to those of its assembler.
#include <fmt/format.h>

#include <map>
#include <set>

#include "base/spelling.hpp"
#include "read/draft/draft.hpp"
#include "read/draft/strangers.hpp"

namespace banns {
namespace {

class FriendResolver {
 public:
  FriendResolver(Draft& draft, Matcher& matcher)
      : draft_(draft),
        matcher_(matcher),
        assembler_(draft.assembler.value()),
        is_of_tables_(draft.strictness == Strictness::loose) {}

  void run() {
    std::map<Agent, DraftFriends> lists;  // several tables may name friends of one person
    for (const DraftFriends& given : draft_.people.friends) {
      const Agent a = matcher_.find(given.agent.text, Side::first);
      if (a == none) draft_.complain(given.agent, assembler_.roster().unknown(given.agent.text, Side::first));
      if (a == none) continue;
      std::vector<Choice>& list = lists.try_emplace(a, DraftFriends{given.agent}).first->second.list;
      list.insert(list.end(), given.list.begin(), given.list.end());
    }
    for (const auto& own : lists)
      draft_.attempt(own.second.agent,
                     [&] { assembler_.set_friends(own.first, tiers_of(own.first, own.second.list)); });
    if (!idle_.empty())
      draft_.warn("named as their own friend, or twice, which counts for nothing: " + listed(idle_));
    if (!shortened_.empty())
      draft_.warn("these friends were known by the start of their names: " + listed(shortened_));
    if (strangers_.empty()) return;
    if (!is_of_tables_ || draft_.options.absent != "drop")
      return ask_about_strangers(strangers_, Side::first, Known::some, matcher_, draft_);
    draft_.warn("named as a friend but never answered, so left out: " + listed(quoted_texts(strangers_)));
    warn_of_near_misses(strangers_, Side::first, matcher_, draft_);
  }

 private:
  /// In a table, "Ana" or "Ana B." will do if only one name starts so.
  Agent friend_called(std::string_view name) {
    const Agent exact = matcher_.find(name, Side::first);
    if (exact != none || !is_of_tables_) return exact;
    const Roster& roster = assembler_.roster();
    for (Agent a = length(by_name_); a < roster.of(Side::first).size(); ++a)
      by_name_.emplace(folded(roster.name(a)), a);
    std::string start = folded(name.ends_with('.') ? name.substr(0, name.size() - 1) : name);
    if (start.find(' ') == std::string::npos) start += ' ';
    const auto found = by_name_.lower_bound(start);
    const auto starts_so = [&](auto at) { return at != by_name_.end() && at->first.starts_with(start); };
    if (!starts_so(found) || starts_so(std::next(found))) return none;
    if (met_.insert(folded(name)).second)
      shortened_.push_back(fmt::format("{} for {}", quote(name), quote(roster.name(found->second))));
    return found->second;
  }

  std::vector<std::vector<Agent>> tiers_of(Agent a, const std::vector<Choice>& list) {
    std::vector<std::vector<Agent>> tiers;
    std::set<Agent> named{a};
    for (const Choice& choice : list) {
      if (!choice.tied_with_last || tiers.empty()) tiers.emplace_back();
      const Agent b = friend_called(choice.name.text);
      if (b == none) {
        draft_.ledger.pass_over(choice.name, "it names someone who takes no part");
        if (met_.insert(folded(choice.name.text)).second) strangers_.push_back(choice.name);
      } else if (named.insert(b).second || !is_of_tables_) {
        draft_.ledger.use(choice.name);
        tiers.back().push_back(b);
      } else {
        idle_.push_back(fmt::format("{} by {}", quote(choice.name.text), quote(assembler_.roster().name(a))));
      }
    }
    return tiers;
  }

  Draft& draft_;
  Matcher& matcher_;
  Assembler& assembler_;
  bool is_of_tables_;
  std::vector<Mention> strangers_;  ///< Each where it is first met.
  std::set<std::string> met_;
  std::vector<std::string> idle_;
  std::multimap<std::string, Agent> by_name_;  ///< Folded, once it is needed.
  std::vector<std::string> shortened_;
};

}  // namespace

void apply_friends(Draft& draft, Matcher& matcher) { FriendResolver(draft, matcher).run(); }

}  // namespace banns
