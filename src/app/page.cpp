#include "app/page.hpp"

#include "app/own_rules.hpp"
#include "app/questions.hpp"
#include "app/use.hpp"
#include "base/spelling.hpp"
#include "solve/conclude.hpp"
#include "write/digest.hpp"
#include "write/fields.hpp"
#include "write/writers.hpp"

namespace banns::app {
namespace {

constexpr double most_seconds = 3600;
constexpr int choices_in_preview = 6;

std::vector<Source> files(const Form& form, std::string_view name) {
  std::vector<Source> found;
  for (auto [at, end] = form.fields.equal_range(name); at != end; ++at) found.push_back(at->second);
  return found;
}

void give_field(Request& request, const Option& option, const Source& field) {
  if (option.takes_files()) return request.give(option, {{field.name(), field}});
  if (!option.repeats()) return request.give(option, {{std::string(field.bytes())}});
  for (const std::string_view word : split(field.bytes(), ',')) request.give(option, {{std::string(word)}});
}

std::string progress_line(const Progress& now) {
  return Json()
      .open('{')
      .key("progress")
      .real(now.seconds)
      .key("objective")
      .number(now.objective)
      .key("bound")
      .number(now.bound)
      .end();
}

Request request_of(const Form& form) {
  Request request(Caller::page);
  for (const Source& file : files(form, "input")) request.operands.push_back({file.name(), file});
  for (const Option* option : options_of(in::solve)) {
    if (option->label.empty() && !option->takes_files()) continue;
    for (const Source& field : files(form, option->name)) give_field(request, *option, field);
  }
  if (const auto shown = files(form, "matching"); !shown.empty()) request.matching = shown[0];
  request.solving.time_limit = std::min(request.solving.time_limit, most_seconds);
  request.solving.interrupted = form.interrupted;
  if (form.progress)
    request.solving.progress = [&form](const Progress& now) { form.progress(progress_line(now)); };
  return request;
}

/// Those that a list can offer: none where several may be given, and none with a name to fill in.
Words offered_words(const Option& option) {
  Words words = option.repeats() ? Words() : option.words;
  std::erase_if(words, [](const std::string& word) { return word.ends_with(":NAME"); });
  return words;
}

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
    out.key("flag").boolean(option->takes == Takes::nothing);
    out.key("words").texts(offered_words(*option)).key("labels").texts(option->word_labels).close('}');
  });
  return json.end();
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
        .key("more")
        .number(whole - length(list));
    json.key("list").list(list, &Json::agents).close('}');
  }
  json.close(']').close('}');
}

void add_rules(Json& json, const Restrictions& restrictions, const std::vector<OwnRule>& own) {
  json.key("rules").open('[');
  for (const bool forced : {true, false}) {
    for (const Restriction& rule : forced ? restrictions.forced : restrictions.forbidden) {
      json.open('{').key("kind").text(forced ? "forced" : "forbidden").key("pair").pair(rule.pair);
      json.key("weight").number(rule.weight).key("hard").boolean(rule.hard);
      json.key("idle").text(why_idle(json.instance(), rule.pair)).close('}');
    }
  }
  json.close(']').key("own").list(own, [](Json& out, const OwnRule& rule) {
    out.open('{').key("kind").text(word_of(rule.kind)).key("pair").texts({rule.first, rule.second});
    out.key("idle").text(rule.idle).close('}');
  });
}

std::string describe_input(const Job& job, const std::vector<OwnRule>& own, bool with_instance) {
  const Instance& instance = job.input.instance;
  const std::string& understood = job.input.understood;
  Json json(&instance);
  json.begin()
      .key("understood")
      .text(understood.empty() ? "Read " + counted(instance.agents(), "agent") + "." : understood);
  json.key("warnings").texts(job.warnings()).key("ties").boolean(instance.has_ties());
  json.key("sides").list(
      instance.two_sided() ? std::vector{Side::first, Side::second} : std::vector{Side::first}, add_side);
  add_rules(json, job.input.restrictions, own);
  if (with_instance) json.key("instance").text(instance_json(instance, {}));
  return json.end();
}

std::string describe_result(const Form& form, const Answer& answer) {
  const Instance& instance = answer.job->input.instance;
  const Result& result = *answer.result;
  Json json(&instance);
  answer.fields(json.begin());
  if (!result.matching) return json.end();
  json.key("ranks").list(with_ranks(instance, *result.matching), [](Json& out, const RankedPair& p) {
    const auto rank = [](const Regard& regard) {
      return regard.listed ? std::optional(regard.rank) : std::nullopt;
    };
    out.open('[').number(rank(p.first)).number(rank(p.second)).close(']');
  });
  json.key("shown_ranks").list(shown_ranks(instance), &Json::boolean);
  json.key("faults").list(
      explain_faults(instance, *result.matching, result), [](Json& out, const Fault& fault) {
        out.open('{').key("pair").pair(fault.pair).key("text").text(fault.text).close('}');
      });
  if (const auto before = files(form, "before"); !before.empty()) {
    const Matching earlier = read_matching(before[0], instance);
    add_moves(json, moves(instance, earlier, *result.matching));
    json.key("worse_off").number(worse_off(instance, earlier, *result.matching));
  }
  return json.end();
}

/// The matching that the page shows, with what the page was told of its bounds.
Answer shown_result(const Form& form, const SharedJob& job) {
  const auto number = [&](std::string_view name) {
    return form.text(name).empty() ? std::nullopt : std::optional(parse_number<Cost>(name, form.text(name)));
  };
  KnownBounds bounds{number("bound"), {}};
  if (const auto bound = number("preference-bound")) bounds.preferences.push_back(*bound);
  Result result =
      result_with(job->input.instance, job->input.restrictions, job->options, job->matching.value(), bounds);
  result.lottery = !form.text("lottery").empty();
  return answer_with(job, std::move(result));
}

Agent picked_agent(const Form& form, const Instance& instance) {
  const auto agent = instance.find(form.text("agent"), form.text("side") == "1" ? Side::second : Side::first);
  if (!agent) throw InputError("there is no " + quote(form.text("agent")) + "; pick a name from the table");
  return *agent;
}

}  // namespace

std::string Form::text(std::string_view name) const {
  const auto found = fields.find(name);
  return found == fields.end() ? "" : std::string(found->second.bytes());
}

std::string answer_page(std::string_view question, const Form& form) {
  if (question == "options") return describe_options();
  const auto job = std::make_shared<Job>(request_of(form));
  const Input& input = job->input;
  // A caller that keeps no rules of its own gets the instance as a file, to send with its next question.
  const bool has_own = form.fields.contains("own-rules");
  const std::vector<OwnRule> own = lay_own_rules(has_own ? form.text("own-rules") : "[]", job->input);
  if (question == "read") return describe_input(*job, own, !has_own);
  if (question == "solve") return describe_result(form, answer_solve(job));
  if (question == "tradeoff") return answer_tradeoff(job).json();
  if (question == "export" && form.text("what") == "instance")
    return format_instance(input.instance, input.restrictions, "json");
  if (!job->matching) throw InputError("the field \"matching\" is missing; solve first");
  if (question == "view") return describe_result(form, shown_result(form, job));
  if (question == "export") return shown_result(form, job).file(form.text("what"));
  job->agent = picked_agent(form, input.instance);
  return answer_explain(job).json();
}

std::string error_line(std::string_view message) { return Json().open('{').key("error").text(message).end(); }

}  // namespace banns::app
