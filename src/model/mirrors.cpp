// Linking each list entry to its mirror.
//
// This is a transposition. Every entry that names a higher agent is posted to that agent's inbox by a
// counting sort; each agent then lays its own list out by name and reads its inbox against it. Nothing is
// hashed or searched, and the time is linear.
#include <fmt/format.h>

#include <numeric>

#include "model/assembler.hpp"
#include "model/wording.hpp"

namespace banns {
namespace {

/// Returns how many entries found a mirror; the others get `none`.
Entry link(Lists& lists) {
  struct Letter {
    Agent from;
    Entry entry;
  };
  const Agent agents = lists.agents();
  const Agent* const other = lists.other.data();
  std::vector<Entry> inbox(agents + 2);
  for (Agent a = 0; a < lists.first_side; ++a) {
    for (Entry e = lists.begin(a), end = lists.end(a); e < end; ++e)
      inbox[other[e] + 2] += static_cast<int>(a < other[e]);
  }
  std::partial_sum(inbox.begin(), inbox.end(), inbox.begin());
  // In a pool, half of the entries name a lower agent. They go to one spare letter, which spares a branch.
  const Entry spare = inbox.back();
  Buffer<Letter> letters(spare + 1);
  for (Agent a = 0; a < lists.first_side; ++a) {
    for (Entry e = lists.begin(a), end = lists.end(a); e < end; ++e) {
      const int higher = static_cast<int>(a < other[e]);
      Entry& next = inbox[other[e] + 1];
      letters[spare + ((next - spare) & -higher)] = {a, e};
      next += higher;
    }
  }

  lists.mirror.assign(lists.entries(), none);
  Entry* const mirror = lists.mirror.data();
  std::vector<Entry> position(agents, none);
  Entry linked = 0;
  for (Agent b = lists.two_sided ? lists.first_side : 0; b < agents; ++b) {
    const Entry begin = lists.begin(b);
    for (Entry e = begin, end = lists.end(b); e < end; ++e) position[other[e]] = e;
    for (Entry k = inbox[b], end = inbox[b + 1]; k < end; ++k) {
      const Entry e = position[letters[k].from];
      if (e < begin) continue;
      mirror[e] = letters[k].entry;
      mirror[letters[k].entry] = e;
      linked += 2;
    }
  }
  return linked;
}

void warn_of_unlinked(Instance::Data& data) {
  const Lists& lists = data.lists;
  std::vector<std::string> selfish;
  std::int64_t unreturned = 0;
  Pair example;
  for (Agent a = 0; a < lists.agents(); ++a) {
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
      if (lists.other[e] == a) {
        selfish.push_back(quote(data.roster.name(a)));
      } else if (lists.mirror[e] == none && unreturned++ == 0) {
        example = {a, lists.other[e]};
      }
    }
  }
  if (!selfish.empty())
    data.warnings.push_back("an agent cannot choose itself; ignored for " + listed(selfish));
  if (unreturned > 0) {
    data.warnings.push_back(
        fmt::format("{} ignored, as the other agent does not return {}: for one, {} lists {}",
                    counted(unreturned, "list entry"), unreturned == 1 ? "it" : "them",
                    quote(data.roster.name(example.first)), quote(data.roster.name(example.second))));
  }
}

void drop_unlinked(Instance::Data& data) {
  Lists& lists = data.lists;
  spell_out_ranks(lists);
  Entry kept = 0;
  for (Agent a = 0; a < lists.agents(); ++a) {
    for (Entry e = std::exchange(lists.start[a], kept); e < lists.end(a); ++e) {
      const Entry mirror = lists.mirror[e];
      if (mirror == none) {
        data.ignored.push_back({a, lists.ranks[e], lists.other[e]});
        continue;
      }
      lists.mirror[mirror] = kept;
      lists.mirror[kept] = mirror;
      lists.other[kept] = lists.other[e];
      lists.ranks[kept++] = lists.ranks[e];
    }
  }
  lists.start.back() = kept;
  for (auto* array : {&lists.other, &lists.mirror, &lists.ranks}) {
    array->resize(kept);
    array->shrink_to_fit();
  }
  data.ignored.shrink_to_fit();
}

}  // namespace

void link_mirrors(Instance::Data& data) {
  Lists& lists = data.lists;
  lists.written.resize(lists.agents());
  for (Agent a = 0; a < lists.agents(); ++a) lists.written[a] = lists.degree(a);
  const bool all_returned = link(lists) == lists.entries();
  if (!all_returned) warn_of_unlinked(data);
  if (!all_returned || !data.excluded.empty()) {
    for (Agent a = 0; a < lists.first_side && !data.excluded.empty(); ++a) {
      for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
        if (lists.mirror[e] != none &&
            std::binary_search(data.excluded.begin(), data.excluded.end(), Pair{a, lists.other[e]})) {
          lists.mirror[std::exchange(lists.mirror[e], none)] = none;
        }
      }
    }
    drop_unlinked(data);
  }
  lists.detect_ties();
}

}  // namespace banns
