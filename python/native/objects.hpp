// The fields of an answer as dictionaries and lists, with the caller's own objects for its agents.
#pragma once

#include "app/job.hpp"
#include "native.hpp"

namespace banns::python {

class Objects final : public Sink {
 public:
  explicit Objects(const nb::tuple& agents) : agents_(agents) {}

  nb::object whole;

  void open_object() override { open(nb::dict()); }
  void open_list() override { open(nb::list()); }
  void close() override { open_.pop_back(); }
  void key(std::string_view name) override { key_ = nb::str(name.data(), name.size()); }
  void null() override { add(nb::none()); }
  void boolean(bool value) override { add(nb::bool_(value)); }
  void integer(std::int64_t value) override { add(nb::int_(value)); }
  void natural(std::uint64_t value) override { add(nb::int_(value)); }
  void real(double value) override { add(nb::float_(value)); }
  void text(std::string_view value) override { add(nb::str(value.data(), value.size())); }
  void agent(Agent a) override { add(agents_[a]); }
  void pair(Pair p) override { add(nb::make_tuple(agents_[p.first], agents_[p.second])); }

 private:
  void open(const nb::object& container) {
    add(container);
    open_.push_back(container);
  }

  void add(nb::handle value) {
    if (open_.empty()) {
      whole = nb::borrow(value);
    } else if (nb::isinstance<nb::list>(open_.back())) {
      nb::borrow<nb::list>(open_.back()).append(value);
    } else {
      open_.back()[key_] = value;
    }
  }

  const nb::tuple& agents_;
  std::vector<nb::handle> open_;
  nb::object key_;
};

}  // namespace banns::python
