// Making instances: from dictionaries, arrays, files and recipes.
#include <fmt/format.h>
#include <nanobind/ndarray.h>

#include <cmath>

#include "banns/generate.hpp"
#include "base/wording.hpp"
#include "model/assembler.hpp"
#include "model/keywords.hpp"
#include "model/restrictions.hpp"
#include "native.hpp"

namespace banns::python {
namespace {

template <class Number>
using Matrix = nb::ndarray<const Number, nb::ndim<2>, nb::device::cpu>;

std::string utf8(nb::handle text) {
  const auto bytes = nb::steal<nb::bytes>(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "backslashreplace"));
  if (!bytes.is_valid()) throw nb::python_error();
  return {bytes.c_str(), bytes.size()};
}

/// An instance that is being put together from Python objects.
class Maker {
 public:
  /// Fills `numbers` with each object's agent, for each side.
  Maker(const std::optional<std::pair<std::string, std::string>>& side_names,
        const std::vector<nb::list>& agents, std::vector<nb::dict> numbers)
      : assembler_(side_names ? Assembler(side_names->first, side_names->second) : Assembler()),
        numbers_(std::move(numbers)) {
    for (int s = 0; s < length(agents); ++s) {
      for (const nb::handle object : agents[s]) {
        const Side side = static_cast<Side>(s);
        std::string name = utf8(nb::str(object));
        // A name must be its own, and the same in every run, which an address is not.
        if (!nb::isinstance<nb::str>(object) && name.find(" at 0x") != std::string::npos) name.clear();
        const bool is_twice = numbers_.at(s).contains(object);
        while (!is_twice && (name.empty() || roster().find(name, side) != none))
          name += fmt::format("#{}", roster().agents() + 1);
        numbers_[s][object] = assembler_.declare(
            side, is_twice ? std::string(roster().name(nb::cast<Agent>(numbers_[s][object]))) : name);
      }
    }
  }

  void add_lists(const nb::list& lists) {
    Agent a = 0;
    for (const nb::handle list : lists) {
      if (a >= roster().agents()) throw InputError("there are more lists than agents");
      if (nb::isinstance<nb::str>(list) || nb::isinstance<nb::dict>(list) || PyAnySet_Check(list.ptr()) ||
          !nb::isinstance<nb::iterable>(list)) {
        throw InputError(fmt::format("the preferences of {} must be a list of names, best first",
                                     quote(roster().name(a))));
      }
      const Side facing = roster().facing(roster().side(a));
      assembler_.begin_list(a);
      for (const nb::handle item : nb::list(list)) {
        if (!PyList_Check(item.ptr()) && !PySet_CheckExact(item.ptr())) {
          assembler_.add(number(a, item, facing));
        } else {
          bool tied = false;
          for (const nb::handle member : item)
            assembler_.add(number(a, member, facing), std::exchange(tied, true));
        }
      }
      ++a;
    }
  }

  void add_choices(int side, const Matrix<std::int64_t>& choices) {
    const auto view = choices.view();
    const Side facing = check_shape(side, view.shape(0));
    for (std::size_t row = 0; row < view.shape(0); ++row) {
      assembler_.begin_list(roster().first_of(static_cast<Side>(side)) + static_cast<Agent>(row));
      for (std::size_t k = 0; k < view.shape(1); ++k) {
        if (view(row, k) == none) continue;
        if (view(row, k) < 0 || view(row, k) >= roster().of(facing).size()) {
          throw InputError(fmt::format(
              "row {}, column {}: there is no agent {}; count from 0, and pad short lists with -1", row, k,
              view(row, k)));
        }
        assembler_.add(roster().first_of(facing) + static_cast<Agent>(view(row, k)));
      }
    }
  }

  void add_values(int side, const Matrix<double>& values, std::string_view meaning) {
    const double sign = choose("values", meaning, {"ranks", "scores"}) == 0 ? 1 : -1;
    const auto view = values.view();
    const Side facing = check_shape(side, view.shape(0));
    if (view.shape(1) != static_cast<std::size_t>(roster().of(facing).size())) {
      throw InputError(
          fmt::format("a matrix has {} columns for {} agents; give a row for each who ranks, and a column "
                      "for each who is ranked",
                      view.shape(1), roster().of(facing).size()));
    }
    std::vector<std::pair<double, Agent>> sorted;
    for (std::size_t row = 0; row < view.shape(0); ++row) {
      const Agent a = roster().first_of(static_cast<Side>(side)) + static_cast<Agent>(row);
      sorted.clear();
      for (std::size_t k = 0; k < view.shape(1); ++k) {
        const Agent b = roster().first_of(facing) + static_cast<Agent>(k);
        if (view(row, k) != 0 && !std::isnan(view(row, k)) && b != a)
          sorted.emplace_back(sign * view(row, k), b);
      }
      std::sort(sorted.begin(), sorted.end());
      assembler_.begin_list(a);
      for (int k = 0; k < length(sorted); ++k)
        assembler_.add(sorted[k].second, k > 0 && sorted[k].first == sorted[k - 1].first);
    }
  }

  /// Raises the error for names that make no pair.
  [[nodiscard]] NumberPair pair(std::string_view first, std::string_view second) const {
    const Pair found = roster().pair(first, second);
    return {found.first, found.second};
  }

  Instance finish(const std::vector<std::pair<Agent, Cost>>& capacities,
                  const std::vector<std::pair<NumberPair, Cost>>& costs,
                  const std::optional<std::vector<NumberPair>>& acquainted, std::string_view unlisted) {
    for (const auto& [agent, capacity] : capacities) assembler_.set_capacity(agent, capacity);
    for (const auto& [ends, cost] : costs) assembler_.add_cost({ends.first, ends.second}, cost);
    if (acquainted) assembler_.acquainted();
    for (const auto& [a, b] : acquainted.value_or(std::vector<NumberPair>()))
      assembler_.acquainted().push_back(ordered({a, b}));
    const auto meaning = from_word<Unlisted>("unlisted", unlisted);
    Assembler taken = std::exchange(assembler_, Assembler());
    return taken.roster().agents() < 100 ? taken.finish(meaning)
                                         : unlocked([&] { return taken.finish(meaning); });
  }

  [[nodiscard]] const Roster& roster() const { return assembler_.roster(); }

 private:
  [[nodiscard]] Agent number(Agent a, nb::handle name, Side side) const {
    PyObject* const found = PyDict_GetItemWithError(numbers_[static_cast<int>(side)].ptr(), name.ptr());
    if (found != nullptr) return static_cast<Agent>(PyLong_AsLong(found));
    if (PyErr_Occurred() != nullptr && PyErr_ExceptionMatches(PyExc_TypeError) == 0) throw nb::python_error();
    PyErr_Clear();
    const std::string text = utf8(nb::str(name));
    const std::string problem =
        roster().find(text, side) == none
            ? roster().unknown(text, side)
            : fmt::format("{} is not the same object as the agent of that name; use one type for both",
                          printable(utf8(nb::repr(name))));
    throw InputError(fmt::format("in the list of {}: {}", quote(roster().name(a)), problem));
  }

  [[nodiscard]] Side check_shape(int side, std::size_t rows) const {
    const int agents = roster().names.at(side).size();
    if (rows != static_cast<std::size_t>(agents))
      throw InputError(fmt::format("an array has {} rows for {} names; give one name a row", rows, agents));
    return roster().facing(static_cast<Side>(side));
  }

  Assembler assembler_;
  std::vector<nb::dict> numbers_;
};

nb::tuple unpack(const Input& input) {
  nb::list rules;
  for (const auto* kind : {&input.restrictions.forced, &input.restrictions.forbidden}) {
    nb::list own;
    for (const Restriction& rule : *kind)
      own.append(nb::make_tuple(rule.pair.first, rule.pair.second, rule.weight, rule.hard));
    rules.append(own);
  }
  return nb::make_tuple(input.instance, rules[0], rules[1], input.warnings, input.understood);
}

void bind_instance(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def_prop_ro("side_names",
                   [](const Instance& self) {
                     return self.two_sided() ? std::optional(std::pair{self.side_name(Side::first),
                                                                       self.side_name(Side::second)})
                                             : std::nullopt;
                   })
      .def_prop_ro("first_side", [](const Instance& self) { return self.data().lists.first_side; })
      .def_prop_ro("has_ties", &Instance::has_ties)
      .def_prop_ro("acceptable_pairs", &Instance::acceptable_pairs)
      .def_prop_ro("warnings", &Instance::warnings)
      .def("names",
           [](const Instance& self) {
             nb::list names;
             for (Agent a = 0; a < self.agents(); ++a) names.append(self.name(a));
             return names;
           })
      .def("capacity", &Instance::capacity)
      .def("preferences", &Instance::preferences)
      .def("pair",
           [](const Instance& self, std::string_view first, std::string_view second) {
             const Pair found = self.pair(first, second);
             return NumberPair{found.first, found.second};
           })
      .def("unknown",
           [](const Instance& self, std::string_view name, int side) {
             return self.data().roster.unknown(name, side == 0 ? Side::first : Side::second);
           })
      .def("without", [](const Instance& self, const std::vector<NumberPair>& numbers) {
        Matching pairs;
        for (const auto& [a, b] : numbers) pairs.push_back({a, b});
        return unlocked([&] { return self.without(pairs); });
      });
  nb::class_<Maker>(module, "Maker")
      .def(nb::init<const std::optional<std::pair<std::string, std::string>>&, const std::vector<nb::list>&,
                    std::vector<nb::dict>>(),
           nb::arg("side_names").none(), nb::arg("agents"), nb::arg("numbers"))
      .def("add_lists", &Maker::add_lists)
      .def("add_choices", &Maker::add_choices)
      .def("add_values", &Maker::add_values)
      .def("pair", &Maker::pair)
      .def("unknown",
           [](const Maker& self, std::string_view name, int side) {
             return self.roster().unknown(name, side == 0 ? Side::first : Side::second);
           })
      .def("finish", &Maker::finish, nb::arg("capacities"), nb::arg("costs"), nb::arg("acquainted").none(),
           nb::arg("unlisted"));
}

/// Takes each keyword into its field, and refuses those that are left.
class Keywords {
 public:
  explicit Keywords(const nb::dict& given) : left_(nb::steal<nb::dict>(PyDict_Copy(given.ptr()))) {}

  template <class Value>
  Keywords& take(const char* name, Value& field) {
    known_.emplace_back(name);
    if (!left_.contains(name)) return *this;
    const nb::object value = left_.attr("pop")(name);
    if (!value.is_none() && !nb::try_cast(value, field))
      throw InputError(
          fmt::format("{} cannot be {}; check its type and size", name, printable(utf8(nb::repr(value)))));
    return *this;
  }
  void finish() const {
    for (const auto [name, value] : left_) choose("a keyword", utf8(name), known_);
  }

 private:
  nb::dict left_;
  std::vector<std::string> known_;
};

nb::tuple read_sources(const std::vector<Source>& sources, const nb::dict& given) {
  ReadOptions o;
  std::string unlisted = "unacceptable";
  Keywords keywords(given);
  keywords.take("format", o.format)
      .take("encoding", o.encoding)
      .take("unlisted", unlisted)
      .take("capacities", o.capacities);
  keywords.take("restrictions", o.restrictions)
      .take("repeated", o.repeated)
      .take("absent", o.absent)
      .take("layout", o.layout);
  keywords.take("values", o.values)
      .take("kind", o.kind)
      .take("name_column", o.name_column)
      .take("role_column", o.role_column);
  keywords.take("question", o.question)
      .take("raters", o.raters)
      .take("columns", o.columns)
      .take("sheets", o.sheets)
      .take("where", o.where)
      .finish();
  o.unlisted = from_word<Unlisted>("unlisted", unlisted);
  return unpack(unlocked([&] { return read(sources, o); }));
}

nb::tuple generate_from(const std::string& family, const nb::dict& given) {
  Recipe r{family};
  Keywords keywords(given);
  keywords.take("agents", r.agents)
      .take("seed", r.seed)
      .take("others", r.others)
      .take("length", r.length)
      .take("preferences", r.preferences);
  keywords.take("popularity", r.popularity)
      .take("dispersion", r.dispersion)
      .take("ties", r.ties)
      .take("capacity", r.capacity);
  keywords.take("forced", r.forced)
      .take("forbidden", r.forbidden)
      .take("source", r.source)
      .take("rules", r.rules);
  keywords.take("target", r.target).take("padding", r.padding).take("complete", r.complete).finish();
  return unpack(unlocked([&] { return generate(r); }));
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
      .def_static("memory", [](std::string name, const nb::bytes& bytes) {
        return Source::memory(std::move(name), {bytes.c_str(), bytes.size()});
      });
  module.def("read", read_sources);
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
