// The research formats in which agents are numbers: a heading of counts, then one line an agent.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/text/readers.hpp"

namespace banns {
namespace {

std::vector<std::string_view> fields(std::string_view line) {
  return split(line, line.find('\t') == std::string_view::npos ? ' ' : '\t');
}

class NumberedReader {
 public:
  NumberedReader(const Text& text, Draft& draft) : text_(text), draft_(draft), rest_(text.content) {}

  /// The counts on the next line that is not blank.
  std::vector<int> counts(std::size_t least, std::size_t most) {
    const std::string_view line = next_line();
    std::vector<int> numbers;
    for (const std::string_view field : fields(line)) {
      const auto number = whole_number(field);
      if (!number || *number < 0) text_.fail(field, "a count of agents belongs here; is --format right?");
      // Each agent takes a line, except that the empty lists at the end of a pool may be left out.
      if (*number > std::ssize(text_.content) + 10'000)
        text_.fail(field, "the file is too short for so many agents; mend the count");
      numbers.push_back(static_cast<int>(*number));
    }
    if (numbers.size() < least || numbers.size() > most)
      text_.fail(line, fmt::format("this line should hold {}; is --format right?",
                                   counted(static_cast<int>(most), "count")));
    return numbers;
  }

  /// Line k is the list of agent k, and may be blank.
  void bare_lists(int count) {
    DraftSide& side = draft_.sides.emplace_back();
    for (int k = 1; k <= count; ++k) {
      const std::string_view line = take_line(rest_);
      side.agents.push_back({text_.mention(line).part(draft_.keep(std::to_string(k))), list_of(line)});
    }
  }

  /// Each line is an agent's number, maybe a colon, its capacity if `with_capacity`, and its list.
  void labelled_lists(std::string name, int count, bool with_capacity) {
    DraftSide& side = draft_.sides.emplace_back(DraftSide{std::move(name)});
    for (int k = 0; k < count; ++k) {
      std::string_view line = next_line();
      if (line.empty())
        text_.fail(line, fmt::format("the file ends after {} of {} lists; add the rest, or mend the count", k,
                                     count));
      DraftAgent& agent = side.agents.emplace_back(DraftAgent{text_.mention(take_number(line))});
      if (with_capacity) agent.capacity = whole_number(take_number(line)).value_or(unbounded);
      agent.list = list_of(line);
    }
  }

  /// After the students: each project's number, capacity and lecturer; then the lecturers, as hospitals are.
  void projects_and_lecturers(int projects, int lecturers) {
    labelled_lists("projects", projects, true);
    for (DraftAgent& project : draft_.sides.back().agents) {
      if (project.list.size() != 1)
        draft_.complain(project.name,
                        "a project's line has its number, its capacity and its lecturer; mend it");
      for (const Choice& lecturer : std::exchange(project.list, {}))
        project.quotas.push_back({DraftQuota::Kind::supervisor, project.name, lecturer.name});
    }
    labelled_lists("", lecturers, true);
    draft_.supervisors = std::move(draft_.sides.back().agents);
    draft_.sides.pop_back();
  }

  /// Whether the second side's lines can be read with a capacity, and without.
  [[nodiscard]] std::pair<bool, bool> readings(int count) const {
    NumberedReader ahead = *this;
    std::pair possible{true, true};
    int returns = 0;
    for (int k = 0; k < count && !ahead.rest_.empty(); ++k) {
      std::string line(ahead.next_line());
      const std::vector<std::string_view> raw = fields(line);
      possible.first &= raw.size() > 1 && is_digits(raw[1]);
      std::replace_if(
          line.begin(), line.end(), [](char c) { return c == '(' || c == ')' || c == '\t'; }, ' ');
      const std::vector<std::string_view> plain = fields(line);
      if (plain.size() < 2) continue;
      // Read as a choice, the second number must be an agent that the rest of the list lacks.
      const auto second = whole_number(plain[1]).value_or(0);
      possible.second &= second >= 1 && second <= length(draft_.sides.back().agents) &&
                         std::find(plain.begin() + 2, plain.end(), plain[1]) == plain.end();
      // If on every line it returns that agent's choice, as nothing else does, it is no capacity.
      const bool returned_later = std::find(plain.begin() + 2, plain.end(), plain[1]) != plain.end();
      returns += static_cast<int>(!returned_later && lists_back(plain[1], plain[0]));
    }
    if (possible.second && returns == count) possible.first = false;
    return possible;
  }

  /// A trailer of words is passed over where `trailer` allows one.
  void finish(bool trailer) {
    const std::string_view line = next_line();
    if (!line.empty() && (!trailer || is_digits(line.substr(0, 1))))
      text_.fail(line, "there are more lists than the count says; mend the count");
  }

 private:
  std::string_view next_line() {
    std::string_view line = rest_.substr(0, 0);
    while (line.empty() && !rest_.empty()) line = trimmed(take_line(rest_));
    return line;
  }

  std::string_view take_number(std::string_view& line) const {
    const std::string_view number = line.substr(0, line.find_first_not_of("0123456789"));
    if (number.empty()) text_.fail(line, "a number belongs here; is --format right?");
    line = trimmed(line.substr(number.size()));
    if (line.starts_with(':')) line = trimmed(line.substr(1));
    return number;
  }

  /// Commas part the members of a tie, and spaces all else, so each tie is read apart.
  std::vector<Choice> list_of(std::string_view line) {
    std::vector<Choice> list;
    while (!line.empty()) {
      const std::size_t end = line.front() == '{' ? std::min(line.find('}'), line.size() - 1) + 1
                                                  : std::min(line.find('{'), line.size());
      const auto part = read_list(
          line.substr(0, end), [&](std::string_view piece) { return text_.mention(piece); }, draft_);
      list.insert(list.end(), part.begin(), part.end());
      line.remove_prefix(end);
    }
    return list;
  }

  [[nodiscard]] bool lists_back(std::string_view agent, std::string_view other) const {
    const auto& agents = draft_.sides.back().agents;
    const auto index = whole_number(agent).value_or(0) - 1;
    const auto named = [&](const DraftAgent& a) { return a.name.text == agent; };
    const auto found = index >= 0 && index < length(agents) && named(agents[index])
                           ? agents.begin() + index
                           : std::find_if(agents.begin(), agents.end(), named);
    return found != agents.end() && std::any_of(found->list.begin(), found->list.end(),
                                                [&](const Choice& c) { return c.name.text == other; });
  }

  const Text& text_;
  Draft& draft_;
  std::string_view rest_;
};

}  // namespace

std::string detect_numbered(std::string_view content) {
  content = trimmed(content);
  const std::vector<std::string_view> heading = fields(take_line(content));
  if (heading.empty() || heading.size() > 3 || !std::all_of(heading.begin(), heading.end(), is_digits))
    return "";
  if (heading.size() > 1) return content.find('\t') == std::string_view::npos ? "algmatch" : "";
  if (heading[0] == "0" && !content.empty()) return "glasgow";
  if (std::string_view ahead = trimmed(content); take_line(ahead).find(':') != std::string_view::npos)
    return "marriage-cooper";
  // Nobody lists itself first, so lines that all start with their own number are labelled.
  int labelled = 0;
  for (content = trimmed(content); !content.empty(); content = trimmed(content)) {
    const std::vector<std::string_view> line = fields(take_line(content));
    if (line[0] != std::to_string(++labelled)) return "roommates-erdem";
  }
  return heading[0] == std::to_string(labelled) && labelled > 0 ? "algmatch" : "roommates-erdem";
}

void read_numbered(const Text& text, std::string_view format, Draft& draft) {
  NumberedReader reader(text, draft);
  if (format.starts_with("roommates")) {
    reader.bare_lists(reader.counts(1, 1)[0]);
  } else if (format == "marriage-cooper") {
    const int count = reader.counts(1, 1)[0];
    reader.labelled_lists("men", count, false);
    reader.labelled_lists("women", count, false);
  } else if (format == "glasgow") {
    if (reader.counts(1, 1)[0] != 0)
      text.fail(text.content, "this format starts with 0; the variant with couples cannot be honoured");
    const int residents = reader.counts(1, 1)[0];
    const int hospitals = reader.counts(1, 1)[0];
    reader.labelled_lists("residents", residents, false);
    reader.labelled_lists("hospitals", hospitals, true);
  } else if (const std::vector<int> counts =
                 reader.counts(format == "algmatch" ? 1 : 2, format == "algmatch" ? 3 : 2);
             counts.size() == 1) {
    reader.labelled_lists("", counts[0], false);
  } else if (counts.size() == 3) {
    reader.labelled_lists("students", counts[0], false);
    reader.projects_and_lecturers(counts[1], counts[2]);
  } else {
    reader.labelled_lists("men", counts[0], false);
    const auto [with, without] = reader.readings(counts[1]);
    if (format == "algmatch" && with && without) {
      text.fail(text.content,
                "the second side's lines may or may not start with a capacity; say which with --format "
                "algmatch-hr or --format algmatch-sm");
    }
    const bool hospitals = format == "algmatch" ? with : format == "algmatch-hr";
    if (hospitals) draft.sides.back().name = "residents";
    reader.labelled_lists(hospitals ? "hospitals" : "women", counts[1], hospitals);
  }
  reader.finish(format == "marriage-cooper");
}

}  // namespace banns
