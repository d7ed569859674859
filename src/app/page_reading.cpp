// The first two steps of the page: how the files are read, and what can be chosen.
#include <fmt/format.h>

#include "app/options.hpp"
#include "app/page_fields.hpp"
#include "app/terms.hpp"
#include "base/spelling.hpp"
#include "model/friends.hpp"
#include "model/timetable.hpp"
#include "read/inspection.hpp"
#include "write/reading_text.hpp"
#include "write/writers.hpp"

namespace banns::app {
namespace {

constexpr int choices_in_preview = 6;
constexpr int rows_shown = 6;
constexpr int columns_shown = 80;

std::string for_page(const Message& message) { return in_terms(Caller::page, message); }

/// Those that a list can offer: none where several may be given, and none with a name to fill in.
Words offered_words(const Option& option) {
  Words words = option.repeats() ? Words() : option.words;
  std::erase_if(words, [](const std::string& word) { return word.ends_with(":NAME"); });
  return words;
}

// An object would not keep the order of names that are numbers, so the page gets lists.
void add_side(Json& json, Side side) {
  const Instance& instance = json.instance();
  json.open('{').key("name").text(instance.side_name(side)).key("agents").open('[');
  for (Agent a = 0; a < instance.agents(); ++a) {
    if (instance.side(a) != side) continue;
    std::vector<std::vector<Agent>> list = instance.data().wishes_of(a);
    const int whole = length(list);
    list.resize(std::min(whole, choices_in_preview));
    json.open('{')
        .key("name")
        .agent(a)
        .key("capacity")
        .number(instance.capacity(a))
        .key("minimum")
        .number(instance.minimum(a))
        .key("more")
        .number(whole - length(list));
    json.key("list").list(list, &Json::agents).close('}');
  }
  json.close(']').close('}');
}

void add_rules(Json& json, const Restrictions& restrictions, const Changes& changes) {
  json.key("rules").open('[');
  for (const bool forced : {true, false}) {
    for (const Restriction& rule : forced ? restrictions.forced : restrictions.forbidden) {
      json.open('{').key("kind").text(forced ? "forced" : "forbidden").key("pair").pair(rule.pair);
      json.key("weight").number(rule.weight).key("hard").boolean(rule.hard);
      json.key("idle").text(why_idle(json.instance(), rule.pair)).close('}');
    }
  }
  json.close(']').key("own").list(changes.rules, [](Json& out, const OwnRule& rule) {
    out.open('{')
        .key("kind")
        .text(rule_words().at(static_cast<int>(rule.kind)))
        .key("pair")
        .texts({rule.first, rule.second});
    out.key("idle").text(rule.idle).close('}');
  });
  json.key("idle_quotas").open('[');
  for (const OwnQuota& quota : changes.quotas) {
    if (!quota.idle.empty()) json.text(quota.idle);
  }
  json.close(']');
}

struct Question {
  struct Reply {
    std::string value;  ///< Of the option; empty for what `allocate` does.
    std::string_view label;
  };
  std::string_view option;
  std::string_view title;
  std::string_view help;
  std::vector<Reply> replies;
};

/// The few real choices.
std::vector<Question> questions_for(const Job& job) {
  const Instance& instance = job.input.instance;
  const bool applicants_are_first = instance.data().applicants() == Side::first;
  const std::string whose = !instance.two_sided() ? "" : applicants_are_first ? ":first" : ":second";
  const std::string only_listed = !instance.two_sided()  ? "unacceptable"
                                  : applicants_are_first ? "last:second"
                                                         : "last:first";
  const auto with_friends = [&](std::string_view ranks) {
    return fmt::format(
        fmt::runtime(instance.data().friends.empty() ? "listed{0},{1}" : "listed{0},company,{1},friends"),
        whose, ranks);
  };
  const std::string fairest =
      Timetable(instance) ? fmt::format("worst-off{0},side{0}", whose) : "generous" + whose;
  std::vector<Question> questions{
      {"unlisted",
       "May people be put with someone they did not list?",
       "",
       {{"", "Yes, where that places more people"}, {only_listed, "No, leave them out instead"}}},
      {"prefer",
       "What matters most?",
       "",
       {{"", "The best ranks overall"},
        {with_friends("rank-maximal" + whose), "The most first choices"},
        {with_friends(fairest), "Protect the worst off"}}}};
  if (are_rooms(instance)) questions.clear();
  if (job.options.stability != Stability::none && job.input.restrictions != Restrictions()) {
    questions.push_back({"relax",
                         "What gives way if rules and stability conflict?",
                         "A matching is stable if no two would both rather be together than keep what they "
                         "have. Two who would are a blocking pair.",
                         {{"", "Stability: keep every rule"},
                          {"restrictions", "The rules: stay stable"},
                          {"both", "Both, as little as can be"}}});
  }
  return questions;
}

void add_question(Json& json, const Question& question) {
  json.open('{')
      .key("option")
      .text(question.option)
      .key("title")
      .text(question.title)
      .key("help")
      .text(question.help);
  json.key("replies").list(question.replies, [](Json& out, const Question::Reply& reply) {
    out.open('{').key("value").text(reply.value).key("label").text(reply.label).close('}');
  });
  json.close('}');
}

void add_market(Json& json, const Job& job) {
  const Instance& instance = job.input.instance;
  const std::string& understood = job.input.understood;
  json.key("understood")
      .text(understood.empty() ? "Read " + counted(instance.agents(), "name") + "." : understood);
  json.key("warnings").texts(job.warnings()).key("ties").boolean(instance.has_ties());
  json.key("sides").list(
      instance.two_sided() ? std::vector{Side::first, Side::second} : std::vector{Side::first}, add_side);
  json.key("applicants").number(static_cast<int>(instance.data().applicants()));
  json.key("has_stability").boolean(job.options.stability != Stability::none);
  json.key("supervisors").list(instance.supervisors(), [](Json& out, const Supervisor& supervisor) {
    out.open('{').key("name").text(supervisor.name).key("capacity").number(supervisor.capacity).close('}');
  });
  add_rules(json, job.input.restrictions, job.request.changes);
  json.key("questions").list(questions_for(job), add_question);
}

void add_table(Json& json, const Reading& reading, const Shape& shape) {
  const Sheet& sheet = *shape.sheet;
  std::vector<int> columns = shown_columns(shape);
  const int all = length(columns);
  columns.resize(std::min(all, columns_shown));
  json.open('{')
      .key("title")
      .text(sheet.title())
      .key("file")
      .text(sheet.file_name)
      .key("label")
      .text(shape.lasting_label());
  json.key("summary").text(sheet_summary(reading, shape)).key("more_columns").number(all - length(columns));
  json.key("columns").list(columns, [&](Json& out, int column) {
    out.open('{').key("letter").text(column_letters(column)).key("heading").text(shape.heading(column));
    out.key("role").text(word_of(shape.shown_role(column))).close('}');
  });
  const std::vector<int> rows(shape.rows.begin(),
                              shape.rows.begin() + std::min(length(shape.rows), rows_shown));
  json.key("rows").list(rows, [&](Json& out, int row) {
    out.list(columns, [&](Json& cells, int column) { cells.text(sheet.at(row, column)); });
  });
  json.close('}');
}

/// What its button says.
std::string button_for(const Mend& mend) {
  if (mend.flags.size() == 1 && mend.flags[0].option == "rename")
    return fmt::format("Read as {}", mend.flags[0].values.at(1));
  std::string label = mend.when;
  label[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(label[0])));
  return label;
}

void add_doubt(Json& json, const Reading& reading, const Doubt& doubt) {
  json.open('{')
      .key("place")
      .text(doubt.place)
      .key("text")
      .text(for_page(doubt.text))
      .key("stops")
      .boolean(doubt.stops);
  const auto add_flag = [&](Json& out, const Flag& flag) {
    Words option{flag.option};
    option.insert(option.end(), flag.values.begin(), flag.values.end());
    const bool names_table = flag.option == "read-as" || flag.option == "header" || flag.option == "rows";
    if (reading.shapes.size() == 1 && names_table)
      option[1] = fmt::format("{}:{}", reading.shapes[0].lasting_label(), option[1]);
    out.texts(option);
  };
  json.key("mends").list(doubt.mends, [&](Json& out, const Mend& mend) {
    add_flag(out.open('{').key("label").text(button_for(mend)).key("option"), mend.flags[0]);
    out.key("options").list(mend.flags, add_flag).close('}');
  });
  json.close('}');
}

std::string correction_text(const Option& option, const Values& values) {
  if (option.name == "rename")
    return fmt::format("{} is read as {}", quote(values[0].text), quote(values[1].text));
  if (option.takes_two()) return fmt::format("{}: {}, {}", option.name, values[0].text, values[1].text);
  const std::string value = values.empty() ? "" : values[0].text;
  const std::size_t colon = value.rfind(':');
  const std::string table = colon == std::string::npos ? "" : value.substr(0, colon) + ", ";
  const std::size_t equals = value.rfind('=');
  if (option.name == "read-as" && equals != std::string::npos &&
      (colon == std::string::npos || colon < equals)) {
    const Words roles = role_words();
    const auto role = std::find(roles.begin(), roles.end(), value.substr(equals + 1));
    if (role != roles.end())
      return fmt::format("{}column {}: {}", table, value.substr(colon + 1, equals - colon - 1),
                         label_of(static_cast<Role>(role - roles.begin())));
  }
  if (option.name == "rows") return fmt::format("{}rows to read: {}", table, value.substr(colon + 1));
  if (option.name == "header") return fmt::format("{}row of headings: {}", table, value.substr(colon + 1));
  const auto position = std::find(option.words.begin(), option.words.end(), value) - option.words.begin();
  return fmt::format("{}: {}", option.label.empty() ? option.name : option.label,
                     position < std::ssize(option.word_labels) ? option.word_labels[position]
                     : values.empty()                          ? "yes"
                                                               : value);
}

void add_corrections(Json& json, const Request& request) {
  json.key("corrections").open('[');
  for (const auto& [option, values] : request.given) {
    const bool is_of_reading = option->section == Section::input || option->section == Section::tables;
    if (!is_of_reading || option->takes_files() || option->name == "force" || option->name == "forbid" ||
        option->name == "exclude" || option->name == "unlisted")
      continue;
    Words words{std::string(option->name)};
    for (const Value& value : values) words.push_back(value.text);
    json.open('{').key("text").text(correction_text(*option, values)).key("option").texts(words).close('}');
  }
  json.close(']');
}

}  // namespace

std::string describe_options() {
  std::vector<const Option*> offered = options_of(in::solve);
  std::erase_if(offered, [](const Option* option) { return option->label.empty() || option->takes_files(); });
  Json json;
  json.begin().key("options").list(offered, [](Json& out, const Option* option) {
    out.open('{')
        .key("name")
        .text(option->name)
        .key("label")
        .text(option->label)
        .key("unset")
        .text(option->unset);
    out.key("reading").boolean(option->section != Section::solving);
    out.key("numeric").boolean(option->takes == Takes::number || option->takes == Takes::whole_number);
    out.key("list").boolean(option->repeats()).key("flag").boolean(option->takes == Takes::nothing);
    out.key("words").texts(offered_words(*option)).key("labels").texts(option->word_labels).close('}');
  });
  json.key("roles").open('[');
  for (int k = 0; k < role_count; ++k) {
    const auto role = static_cast<Role>(k);
    json.open('{').key("word").text(word_of(role)).key("label").text(label_of(role));
    json.key("single").boolean(is_single(role) || role == Role::name).close('}');
  }
  return json.close(']').end();
}

std::string describe_market(const Job& job, bool with_instance) {
  Json json(&job.input.instance);
  add_market(json.begin(), job);
  if (with_instance) json.key("instance").text(instance_json(job.input.instance, {}));
  return json.end();
}

std::string describe_reading(Request request) {
  std::vector<Source> sources = request.open_inputs();
  const Inspection inspection(std::move(sources), request.reading, wording_for(Caller::page));
  const Reading& reading = inspection.reading();
  std::optional<Job> job;
  if (inspection.input()) job.emplace(request, *inspection.input());
  Json json(job ? &job->input.instance : nullptr);
  json.begin().key("tables").open('[');
  for (const Shape& shape : reading.shapes) add_table(json, reading, shape);
  json.close(']').key("doubts").list(inspection.doubts(),
                                     [&](Json& out, const Doubt& doubt) { add_doubt(out, reading, doubt); });
  add_corrections(json, request);
  add_unused(json, inspection.unused());
  json.key("market");
  if (!job) return json.null().end();
  add_market(json.open('{'), *job);
  return json.close('}').end();
}

}  // namespace banns::app
