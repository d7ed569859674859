// Making instances: from dictionaries, arrays, files and recipes.
#include <fmt/format.h>
#include <nanobind/ndarray.h>

#include <cmath>

#include "app/inspected.hpp"
#include "app/job.hpp"
#include "app/numbered_builder.hpp"
#include "app/options.hpp"
#include "app/terms.hpp"
#include "app/work.hpp"
#include "native.hpp"

namespace banns::python {
namespace {

template <class Number>
using Matrix = nb::ndarray<const Number, nb::ndim<2>, nb::device::cpu>;

using Range = app::NumberedBuilder::Range;

constexpr std::int64_t no_choice = -1;
constexpr Agent agents_worth_unlocking = 100;

Side side_of(int number) { return number == 0 ? Side::first : Side::second; }

/// An instance that is being put together from Python objects.
class NumberedBuilder {
 public:
  /// Fills `numbers` with each object's agent, for each side.
  NumberedBuilder(const std::optional<std::pair<std::string, std::string>>& side_names,
                  const std::vector<nb::list>& agents, std::vector<nb::dict> numbers)
      : builder(side_names), numbers_(std::move(numbers)) {
    or_wait_for_exit([&] {
      for (std::size_t s = 0; s < agents.size(); ++s) {
        for (const nb::handle object : agents[s]) declare(static_cast<Side>(s), object);
      }
    });
  }

  void add_lists(const nb::list& lists) {
    Agent a = 0;
    or_wait_for_exit([&] {
      for (const nb::handle list : lists) add_list(a++, list);
    });
  }

  void add_choices(int side, const Matrix<std::int64_t>& choices) {
    const auto view = choices.view();
    const Range rows = members(side, view.shape(0));
    const Range facing = builder.choices(rows.side);
    for (Agent row = 0; row < rows.count; ++row) {
      builder.begin_list(rows.first + row);
      for (std::size_t k = 0; k < view.shape(1); ++k) {
        if (view(row, k) == no_choice) continue;
        if (view(row, k) < 0 || view(row, k) >= facing.count) {
          throw InputError(fmt::format(
              "row {}, column {}: there is no agent {}; count from 0, and pad short lists with -1", row, k,
              view(row, k)));
        }
        builder.add(facing.first + static_cast<Agent>(view(row, k)));
      }
    }
  }

  void add_values(int side, const Matrix<double>& values, const std::string& meaning) {
    if (meaning != "ranks" && meaning != "scores")
      throw BadInput(say("{--values} cannot be {}; {}", quote(meaning),
                         suggest(meaning, app::find_option("values")->words)));
    const double sign = meaning == "ranks" ? 1 : -1;
    const auto view = values.view();
    const Range rows = members(side, view.shape(0));
    const Range facing = builder.choices(rows.side);
    if (view.shape(1) != static_cast<std::size_t>(facing.count)) {
      throw InputError(
          fmt::format("a matrix has {} columns for {} agents; give a row for each who ranks, and a column "
                      "for each who is ranked",
                      view.shape(1), facing.count));
    }
    std::vector<std::pair<double, Agent>> sorted;
    for (Agent row = 0; row < rows.count; ++row) {
      sorted.clear();
      for (Agent k = 0; k < facing.count; ++k) {
        if (view(row, k) != 0 && !std::isnan(view(row, k)) && facing.first + k != rows.first + row)
          sorted.emplace_back(sign * view(row, k), facing.first + k);
      }
      std::sort(sorted.begin(), sorted.end());
      builder.begin_list(rows.first + row);
      for (std::size_t k = 0; k < sorted.size(); ++k)
        builder.add(sorted[k].second, k > 0 && sorted[k].first == sorted[k - 1].first);
    }
  }

  void set_capacities(const std::vector<std::pair<Agent, std::int64_t>>& capacities) {
    for (const auto& [agent, capacity] : capacities) builder.set_capacity(agent, capacity);
  }

  void set_minimums(const std::vector<std::pair<Agent, std::int64_t>>& minimums,
                    const std::vector<Agent>& closable) {
    for (const auto& [agent, minimum] : minimums) builder.set_minimum(agent, minimum);
    for (const Agent agent : closable) builder.set_closable(agent);
  }

  void add_supervisor(const std::string& name, const nb::list& places, nb::handle list,
                      std::optional<std::int64_t> capacity, std::int64_t minimum) {
    const int supervisor = builder.begin_supervisor(name, capacity, minimum);
    or_wait_for_exit([&] {
      read_list(name, list, Side::first,
                [&](Agent student, bool tied) { builder.add_to_supervisor(student, tied, name); });
      for (const nb::handle place : places) builder.supervise(supervisor, number(name, place, Side::second));
    });
  }

  Instance finish(const std::vector<std::pair<NumberPair, std::int64_t>>& costs,
                  const std::optional<std::vector<NumberPair>>& acquainted, const nb::dict& keywords) {
    for (const auto& [ends, cost] : costs) builder.add_cost({ends.first, ends.second}, cost);
    if (acquainted) builder.set_acquainted(pairs_of(*acquainted));
    app::Request request(app::Caller::python);
    give_keywords(request, app::in::convert, keywords);
    return builder.agents() < agents_worth_unlocking ? builder.finish(request)
                                                     : unlocked([&] { return builder.finish(request); });
  }

  static std::vector<Pair> pairs_of(const std::vector<NumberPair>& numbers) {
    std::vector<Pair> pairs;
    pairs.reserve(numbers.size());
    for (const auto& [a, b] : numbers) pairs.push_back({a, b});
    return pairs;
  }

  app::NumberedBuilder builder;

 private:
  void declare(Side side, nb::handle object) {
    nb::dict& numbers = numbers_.at(static_cast<int>(side));
    // For an object that is given twice, the library words the error.
    if (numbers.contains(object))
      // NOLINTNEXTLINE(performance-string-view-conversions): declaring may move the names.
      builder.declare(side, std::string(builder.name(nb::cast<Agent>(numbers[object]))));
    std::string name = utf8(nb::str(object));
    // A name must be its own, and the same in every run, which an address is not.
    if (!nb::isinstance<nb::str>(object) && name.find(" at 0x") != std::string::npos) name.clear();
    while (name.empty() || builder.has(name, side)) name += fmt::format("#{}", builder.agents() + 1);
    numbers[object] = builder.declare(side, name);
  }

  void add_list(Agent a, nb::handle list) {
    if (a >= builder.agents()) throw InputError("there are more lists than agents");
    builder.begin_list(a);
    read_list(builder.name(a), list, builder.choices(builder.side(a)).side,
              [&](Agent other, bool tied) { builder.add(other, tied); });
  }

  /// Calls `add(agent, tied_with_last)`.
  template <class Add>
  void read_list(std::string_view whose, nb::handle list, Side facing, Add add) const {
    if (nb::isinstance<nb::str>(list) || nb::isinstance<nb::dict>(list) || PyAnySet_Check(list.ptr()) ||
        !nb::isinstance<nb::iterable>(list)) {
      throw InputError(
          fmt::format("the preferences of {} must be a list of names, best first", quote(whose)));
    }
    for (const nb::handle item : nb::list(list)) {
      if (!PyList_Check(item.ptr()) && !PySet_CheckExact(item.ptr())) {
        add(number(whose, item, facing), false);
      } else {
        bool tied = false;
        for (const nb::handle member : item) add(number(whose, member, facing), std::exchange(tied, true));
      }
    }
  }

  [[nodiscard]] Agent number(std::string_view whose, nb::handle name, Side side) const {
    PyObject* const found = PyDict_GetItemWithError(numbers_[static_cast<int>(side)].ptr(), name.ptr());
    if (found != nullptr) return static_cast<Agent>(PyLong_AsLong(found));
    if (PyErr_Occurred() != nullptr && PyErr_ExceptionMatches(PyExc_TypeError) == 0) throw nb::python_error();
    PyErr_Clear();
    const std::string text = utf8(nb::str(name));
    const std::string problem =
        !builder.has(text, side)
            ? builder.unknown(text, side)
            : fmt::format("{} is not the same object as the agent of that name; use one type for both",
                          printable(utf8(nb::repr(name))));
    throw InputError(fmt::format("in the list of {}: {}", quote(whose), problem));
  }

  /// The agents of an array with so many rows.
  [[nodiscard]] Range members(int side, std::size_t rows) const {
    const Range range = builder.members(side_of(side));
    if (rows != static_cast<std::size_t>(range.count))
      throw InputError(
          fmt::format("an array has {} rows for {} names; give one name a row", rows, range.count));
    return range;
  }

  std::vector<nb::dict> numbers_;
};

nb::tuple unpack(const Input& input, const std::string& unused = "") {
  nb::list rules;
  for (const auto* kind : {&input.restrictions.forced, &input.restrictions.forbidden}) {
    nb::list own;
    for (const Restriction& rule : *kind)
      own.append(nb::make_tuple(rule.pair.first, rule.pair.second, rule.weight, rule.hard));
    rules.append(own);
  }
  NumberPeople people;
  for (const auto& [group, weight, hard] : input.restrictions.together)
    std::get<0>(people).emplace_back(group, weight, hard);
  for (const auto& [group, weight, hard] : input.restrictions.apart)
    std::get<1>(people).emplace_back(group, weight, hard);
  for (const Mix& mix : input.restrictions.mixes)
    std::get<2>(people).emplace_back(mix.trait, mix.value, mix.at_least, mix.at_most, mix.or_none, mix.agents,
                                     mix.weight, mix.hard);
  return nb::make_tuple(input.instance, rules[0], rules[1], people, input.warnings, input.understood, unused);
}

void bind_instance(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def_prop_ro("side_names",
                   [](const Instance& self) {
                     return self.two_sided() ? std::optional(std::pair{self.side_name(Side::first),
                                                                       self.side_name(Side::second)})
                                             : std::nullopt;
                   })
      .def_prop_ro("first_side", app::size_of_first_side)
      .def_prop_ro("has_ties", &Instance::has_ties)
      .def_prop_ro("acceptable_pairs", &Instance::acceptable_pairs)
      .def_prop_ro("warnings", &Instance::warnings)
      .def("names",
           [](const Instance& self) {
             nb::list names;
             for (Agent a = 0; a < self.agents(); ++a) names.append(self.name(a));
             return names;
           })
      .def_prop_ro("tails",
                   [](const Instance& self) {
                     return std::pair{app::has_tail(self, Side::first), app::has_tail(self, Side::second)};
                   })
      .def(
          "with_tail",
          [](const Instance& self, std::optional<int> side) {
            return self.with_unlisted_last(side ? std::optional(side_of(*side)) : std::nullopt);
          },
          nb::arg("side").none())
      .def("capacity", &Instance::capacity)
      .def("preferences", &Instance::preferences)
      .def("pair",
           [](const Instance& self, std::string_view first, std::string_view second) {
             const Pair found = self.pair(first, second);
             return NumberPair{found.first, found.second};
           })
      .def("unknown", [](const Instance& self, std::string_view name,
                         int side) { return app::unknown_name(self, name, side_of(side)); })
      .def("without", [](const Instance& self, const std::vector<NumberPair>& numbers) {
        return unlocked([&] { return self.without(NumberedBuilder::pairs_of(numbers)); });
      });
  nb::class_<NumberedBuilder>(module, "NumberedBuilder")
      .def(nb::init<const std::optional<std::pair<std::string, std::string>>&, const std::vector<nb::list>&,
                    std::vector<nb::dict>>(),
           nb::arg("side_names").none(), nb::arg("agents"), nb::arg("numbers"))
      .def("add_lists", &NumberedBuilder::add_lists)
      .def("add_choices", &NumberedBuilder::add_choices)
      .def("add_values", &NumberedBuilder::add_values)
      .def("pair",
           [](const NumberedBuilder& self, std::string_view first, std::string_view second) {
             const Pair found = self.builder.pair(first, second);
             return NumberPair{found.first, found.second};
           })
      .def("unknown", [](const NumberedBuilder& self, std::string_view name,
                         int side) { return self.builder.unknown(name, side_of(side)); })
      .def("add_trait", [](NumberedBuilder& self, Agent agent, std::string_view trait,
                           std::string_view value) { self.builder.add_trait(agent, trait, value); })
      .def("add_trait_rule", [](NumberedBuilder& self, std::string_view trait,
                                bool same) { self.builder.add_trait_rule(trait, same); })
      .def("set_friends",
           [](NumberedBuilder& self, Agent agent, const std::vector<std::vector<Agent>>& tiers) {
             self.builder.set_friends(agent, tiers);
           })
      .def("set_capacities", &NumberedBuilder::set_capacities)
      .def("set_minimums", &NumberedBuilder::set_minimums)
      .def("add_supervisor", &NumberedBuilder::add_supervisor, nb::arg("name"), nb::arg("places"),
           nb::arg("ranking"), nb::arg("capacity").none(), nb::arg("minimum"))
      .def("finish", &NumberedBuilder::finish, nb::arg("costs"), nb::arg("acquainted").none(),
           nb::arg("keywords"));
}

app::Request reading_request(const std::vector<Source>& sources, const nb::dict& keywords) {
  app::Request request(app::Caller::python);
  for (const Source& source : sources) request.operands.push_back({source.name(), source});
  give_keywords(request, app::in::convert, keywords);
  for (const auto& [option, values] : request.given) {
    if (option->section < app::Section::input)
      throw BadInput(say("{} is no keyword for reading; give it when you solve", option->named()));
  }
  app::open_work(app::in::inspect, request);
  return request;
}

nb::tuple read_sources(const std::vector<Source>& sources, const nb::dict& keywords) {
  app::Request request = reading_request(sources, keywords);
  std::string unused;
  const Input input = unlocked([&] { return read_input(request, unused); });
  return unpack(input, unused);
}

/// As JSON, and in words.
nb::tuple inspect_sources(const std::vector<Source>& sources, const nb::dict& keywords) {
  app::Request request = reading_request(sources, keywords);
  const app::Inspected inspected = unlocked([&] { return app::Inspected(request); });
  return nb::make_tuple(inspected.json(), inspected.words());
}

nb::tuple generate_from(const std::string& family, const nb::dict& keywords) {
  app::Request request(app::Caller::python);
  request.operands.push_back({family});
  give_keywords(request, app::in::generate, keywords);
  return unpack(unlocked([&] { return generate_input(request); }));
}

}  // namespace

void bind_instances(nb::module_& module) {
  bind_instance(module);
  nb::class_<Source>(module, "Source")
      .def_static(
          "file",
          [](const nb::bytes& path) {
            return unlocked([name = std::string(path.c_str(), path.size())] { return Source::file(name); });
          })
      .def_static("memory",
                  [](std::string name, const nb::bytes& bytes) {
                    return Source::memory(std::move(name), {bytes.c_str(), bytes.size()});
                  })
      .def("called", &Source::called);
  module.def("read", read_sources);
  module.def("inspect", inspect_sources);
  module.def("generate", generate_from);
  module.def("read_matching", [](const Source& source, const Instance& instance, bool lenient) {
    std::vector<std::string> warnings;
    std::vector<NumberPair> pairs;
    for (const auto [a, b] : read_matching(source, instance, lenient ? &warnings : nullptr))
      pairs.emplace_back(a, b);
    return pairs;
  });
  module.def("write_file", [](const nb::bytes& path, const nb::bytes& bytes) {
    write_file({path.c_str(), path.size()}, {bytes.c_str(), bytes.size()});
  });
}

}  // namespace banns::python
