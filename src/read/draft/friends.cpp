// From the friends of a draft, which are text, to those of its assembler.
#include <fmt/format.h>

#include <set>
#include <map>

#include "base/spelling.hpp"
#include "read/draft/draft.hpp"
#include "read/draft/strangers.hpp"

namespace banns {
namespace {

class FriendResolver {
 public:
  FriendResolver(Draft& draft, Matcher& matcher)
      : draft_(draft), matcher_(matcher), assembler_(draft.assembler.value()), is_of_tables_(draft.strictness == Strictness::loose) {}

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
      draft_.attempt(own.second.agent, [&] { assembler_.set_friends(own.first, tiers_of(own.first, own.second.list)); });
    if (!idle_.empty()) draft_.warn("named as their own friend, or twice, which counts for nothing: " + listed(idle_));
    if (strangers_.empty()) return;
    if (!is_of_tables_ || draft_.options.absent != "drop")
      return ask_about_strangers(strangers_, Side::first, Known::some, matcher_, draft_);
    draft_.warn("named as a friend but never answered, so left out: " + listed(quoted_texts(strangers_)));
    warn_of_near_misses(strangers_, Side::first, matcher_, draft_);
  }

 private:
  std::vector<std::vector<Agent>> tiers_of(Agent a, const std::vector<Choice>& list) {
    std::vector<std::vector<Agent>> tiers;
    std::set<Agent> named{a};
    for (const Choice& choice : list) {
      if (!choice.tied_with_last || tiers.empty()) tiers.emplace_back();
      const Agent b = matcher_.find(choice.name.text, Side::first);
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
};

}  // namespace

void apply_friends(Draft& draft, Matcher& matcher) { FriendResolver(draft, matcher).run(); }

}  // namespace banns
