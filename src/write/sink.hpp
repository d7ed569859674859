// Takes the fields of an answer as values, for a caller that wants objects and not the text of JSON.
#pragma once

#include "banns/instance.hpp"

namespace banns {

class Sink {
 public:
  Sink() = default;
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  virtual ~Sink() = default;

  virtual void open_object() = 0;
  virtual void open_list() = 0;
  virtual void close() = 0;
  /// In an object, before each value.
  virtual void key(std::string_view name) = 0;

  virtual void null() = 0;
  virtual void boolean(bool value) = 0;
  virtual void integer(std::int64_t value) = 0;
  virtual void natural(std::uint64_t value) = 0;
  virtual void real(double value) = 0;
  virtual void text(std::string_view value) = 0;
  virtual void agent(Agent agent) = 0;
  virtual void pair(Pair pair) = 0;
};

}  // namespace banns
