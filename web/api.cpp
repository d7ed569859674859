#include "api.hpp"

#include <charconv>

#include "base/spelling.hpp"
#include "base/wording.hpp"
#include "model/checker.hpp"
#include "model/keywords.hpp"
#include "write/digest.hpp"
#include "write/json.hpp"
#include "write/writers.hpp"

namespace banns::web {
namespace {

constexpr double most_seconds = 3600;

class Form {
 public:
  explicit Form(const Request& request) : request_(request) {}

  [[nodiscard]] std::vector<Source> files(std::string_view name) const {
    std::vector<Source> found;
    for (auto [at, end] = request_.fields.equal_range(name); at != end; ++at) found.push_back(at->second);
    return found;
  }

  [[nodiscard]] std::string text(std::string_view name, std::string_view otherwise = "") const {
    const auto found = request_.fields.find(name);
    return std::string(
        found == request_.fields.end() || found->second.bytes().empty() ? otherwise : found->second.bytes());
  }

  [[nodiscard]] std::vector<std::string> words(std::string_view name) const {
    const std::string all = text(name);
    const std::vector<std::string_view> pieces = split(all, ',');
    return {pieces.begin(), pieces.end()};
  }

  template <class Number>
  [[nodiscard]] std::optional<Number> number(std::string_view name) const {
    const std::string digits = text(name);
    if (digits.empty()) return std::nullopt;
    Number value{};
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || *end != 0)
      throw InputError(fmt::format("the {} cannot be {}; give a number", name, quote(digits)));
    return value;
  }

  [[nodiscard]] Input input() const {
    ReadOptions options{.format = text("format"), .encoding = text("encoding")};
    options.unlisted = from_word<Unlisted>("unlisted", text("unlisted", "unacceptable"));
    if (const auto given = files("capacities"); !given.empty()) options.capacities = given[0];
    options.restrictions = files("restrictions");
    options.repeated = text("repeated");
    options.absent = text("absent");
    options.layout = text("layout");
    options.values = text("values");
    options.kind = text("kind");
    options.name_column = text("name-column");
    options.role_column = text("role-column");
    options.question = text("question");
    options.raters = words("raters");
    options.columns = words("columns");
    options.sheets = words("sheet");
    options.where = words("where");
    return read(files("input"), options);
  }

  [[nodiscard]] Options options(const Instance& instance) const {
    Options options;
    options.relax = from_word<Relax>("relax", text("relax", "stability"));
    options.stability = from_word<Stability>("stability", text("stability", "weak"));
    options.size = from_word<Size>("size", text("size", "any"));
    options.prefer = prefer_from_word(instance, text("prefer"));
    if (options.prefer == Prefer::changes) options.previous = matching("previous", instance);
    options.time_limit = std::min(number<double>("time-limit").value_or(options.time_limit), most_seconds);
    options.seed = number<std::uint64_t>("seed").value_or(0);
    options.interrupted = request_.interrupted;
    options.progress = request_.progress;
    return options;
  }

  [[nodiscard]] Matching matching(std::string_view name, const Instance& instance) const {
    const std::vector<Source> given = files(name);
    if (given.empty()) throw InputError(fmt::format("the field {} is missing; solve first", quote(name)));
    return read_matching(given[0], instance);
  }

  /// The matching that the page shows, checked afresh, with what the page was told of its bounds.
  [[nodiscard]] Result result(const Input& input, const Options& options) const {
    Result result =
        result_for(input.instance, input.restrictions, options, matching("matching", input.instance));
    result.bound = number<Cost>("bound");
    result.lottery = !text("lottery").empty();
    if (const auto bound = number<Cost>("preference-bound")) {
      result.preference = {preference_of(input.instance, result.matching.value(), options), *bound};
    }
    const bool preferred = !result.preference || result.preference->bound == result.preference->value;
    if (result.bound == result.objective && preferred) result.status = Status::optimal;
    return result;
  }

 private:
  const Request& request_;
};

std::string describe_input(const Input& input) {
  const Instance& instance = input.instance;
  Json json(&instance);
  json.begin()
      .key("understood")
      .text(input.understood.empty() ? "Read " + counted(instance.agents(), "agent") + "."
                                     : input.understood);
  std::vector<std::string> warnings = input.warnings;
  warnings.insert(warnings.end(), instance.warnings().begin(), instance.warnings().end());
  json.key("warnings").texts(warnings).key("ties").boolean(instance.has_ties());
  // An object would not keep the order of names that are numbers, so the page gets lists, and the file as
  // text.
  json.key("sides").open('[');
  for (int s = 0; s <= int{instance.two_sided()}; ++s) {
    json.open('{').key("name").text(instance.side_name(static_cast<Side>(s))).key("agents").open('[');
    for (Agent a = 0; a < instance.agents(); ++a) {
      if (instance.side(a) != static_cast<Side>(s)) continue;
      std::vector<std::vector<Agent>> list = instance.preferences(a);
      const int whole = length(list);
      list.resize(std::min(whole, 6));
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
  json.close(']').key("rules").open('[');
  for (const RuleRow& rule : rule_rows(instance, input.restrictions)) {
    if (rule.word != "force" && rule.word != "forbid") break;
    json.open('{')
        .key("kind")
        .text(rule.word == "force" ? "forced" : "forbidden")
        .key("pair")
        .pair(rule.pair);
    json.key("weight").number(rule.number.value_or(1)).key("hard").boolean(rule.hard).close('}');
  }
  return json.close(']').key("instance").text(instance_json(instance, {})).end();
}

std::string describe_result(const Form& form, const Input& input, const Options& options,
                            const Result& result) {
  const Instance& instance = input.instance;
  Json json(&instance);
  add_fields(json.begin(), result, options);
  json.key("verdict").text(verdict(instance, input.restrictions, options, result));
  if (!result.matching) return json.end();
  json.key("ranks").list(with_ranks(instance, *result.matching), [](Json& out, const RankedPair& p) {
    out.open('[').number(p.first_rank).number(p.second_rank).close(']');
  });
  json.key("faults").list(
      explain_faults(instance, *result.matching, result), [](Json& out, const Fault& fault) {
        out.open('{').key("pair").pair(fault.pair).key("text").text(fault.text).close('}');
      });
  if (!form.files("before").empty())
    add_moves(json, moves(instance, form.matching("before", instance), *result.matching));
  return json.end();
}

}  // namespace

std::string answer(std::string_view question, const Request& request) {
  const Form form(request);
  const Input input = form.input();
  if (question == "read") return describe_input(input);
  const Instance& instance = input.instance;
  const Options options = form.options(instance);
  if (question == "solve")
    return describe_result(form, input, options, solve(instance, input.restrictions, options));
  if (question == "view") return describe_result(form, input, options, form.result(input, options));
  if (question == "export") {
    if (form.text("what") == "instance") return format_instance(instance, input.restrictions, "json");
    return format_result(instance, input.restrictions, options, form.result(input, options),
                         form.text("what"));
  }
  Json json(&instance);
  if (question == "tradeoff") {
    add_fields(json.begin(), tradeoff(instance, input.restrictions, options));
  } else {
    const auto agent =
        instance.find(form.text("agent"), form.text("side") == "1" ? Side::second : Side::first);
    if (!agent) throw InputError("there is no " + quote(form.text("agent")) + "; pick a name from the table");
    add_fields(json.begin(),
               explain_agent(instance, input.restrictions, form.matching("matching", instance), *agent));
  }
  return json.end();
}

}  // namespace banns::web
