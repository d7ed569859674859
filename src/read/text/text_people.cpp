#include "read/text/text_people.hpp"

#include "base/spelling.hpp"
#include "read/draft/list_reader.hpp"

namespace banns {
namespace {

/// Takes the parts of a line off its start: a word, a quoted name, or names in brackets.
class LineParts {
 public:
  LineParts(std::string_view line, const Text& text, Draft& draft)
      : rest_(line), text_(text), draft_(draft) {}

  [[nodiscard]] bool is_at_end() const { return rest_.empty(); }
  [[nodiscard]] std::string_view peek() const {
    return rest_.substr(0,
                        rest_.starts_with('(') ? find_unquoted(rest_, ")") + 1 : find_unquoted(rest_, " \t"));
  }
  std::string_view take() {
    const std::string_view part = peek().empty() ? rest_ : peek();
    rest_ = trimmed(rest_.substr(part.size()));
    return part;
  }
  bool take_word(std::string_view word) { return folded(peek()) == word && !take().empty(); }

  std::vector<Mention> take_names() {
    std::vector<Mention> names;
    for (const Choice& choice : read_list(
             take(), [&](std::string_view piece) { return text_.mention(piece); }, draft_))
      names.push_back(choice.name);
    return names;
  }
  /// Its text is empty if there is none.
  Mention take_name() {
    const std::vector<Mention> names = take_names();
    return names.size() == 1 ? names[0] : Mention();
  }

  /// True if nothing else is left.
  bool take_strength(std::int64_t& weight, bool& hard) {
    hard = take_word("hard");
    if (take_word("weight")) weight = whole_number(take()).value_or(0);
    hard = hard || take_word("hard");
    return is_at_end();
  }

 private:
  std::string_view rest_;
  const Text& text_;
  Draft& draft_;
};

bool read_mix_line(LineParts& parts, DraftMix& given) {
  Mix& mix = given.mix;
  mix.trait = parts.take_name().text;
  if (parts.peek().starts_with('"') || parts.peek().find("..") == std::string_view::npos)
    mix.value = parts.take_name().text;
  if (!read_range(parts.take(), mix)) return false;
  if (parts.take_word("for")) given.agents = parts.take_names();
  return parts.take_strength(mix.weight, mix.hard);
}

}  // namespace

bool is_about_people(std::string_view line) {
  const std::size_t space = line.find_first_of(" \t");
  if (space == std::string_view::npos) return false;
  const std::string word = folded(line.substr(0, space));

  if (word == "together" || word == "apart") return trimmed(line.substr(space)).starts_with('(');
  return word == "friends" || word == "same" || word == "different" || word == "mix" || word == "ranks";
}

void read_about_people(std::string_view line, const Text& text, Draft& draft) {
  DraftPeople& people = draft.people;
  LineParts parts(line, text, draft);
  const std::string word = folded(parts.take());
  const auto expect = [&](bool is_right, const std::string& example) {
    if (!is_right) draft.complain(text.mention(line), "write this as in: " + word + " " + example);
    return is_right;
  };
  if (word == "ranks") {
    people.ranks_by_choices = parts.take_word("choices");
    expect((people.ranks_by_choices || parts.take_word("names")) && parts.is_at_end(), "choices");
  } else if (word == "same" || word == "different") {
    const Mention trait = parts.take_name();
    if (expect(!trait.text.empty() && parts.is_at_end(), "year"))
      people.trait_rules.emplace_back(trait, word == "same");
  } else if (word == "friends") {
    DraftFriends given{parts.take_name()};
    while (!parts.is_at_end()) {
      const std::size_t before = given.list.size();
      for (const Mention& one : parts.take_names()) given.list.push_back({one, given.list.size() > before});
    }
    if (expect(!given.agent.text.empty(), "Ana Bo (Cy Di), for the friends of Ana"))
      people.friends.push_back(std::move(given));
  } else if (word == "mix") {
    DraftMix given{text.mention(line), {}};
    if (expect(read_mix_line(parts, given), "gender [f] 0,2.. [for (lab farm)] [weight 3] [hard]"))
      people.mixes.push_back(std::move(given));
  } else {
    DraftGroup group{word == "together", parts.take_names()};
    if (expect(group.names.size() > 1 && parts.take_strength(group.weight, group.hard),
               "(Ana Bo Cy) [weight 3] [hard]"))
      people.groups.push_back(std::move(group));
  }
}

}  // namespace banns
