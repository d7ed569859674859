// Whom a name that is not known may stand for.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace banns {

class Lookalikes {
 public:
  explicit Lookalikes(std::vector<std::string> names);

  struct Meanings {
    std::vector<std::string> names;  ///< The likeliest first.
    bool are_close = false;          ///< Hardly anyone else would have a name so alike.
  };
  [[nodiscard]] Meanings meanings(std::string_view written) const;
  /// Whether it is part of a name, as a first name alone is, or a name with a slip in one word.
  [[nodiscard]] bool has_part(std::string_view written) const { return !by_parts(written).empty(); }

 private:
  [[nodiscard]] std::vector<int> by_parts(std::string_view written) const;

  std::vector<std::string> names_;
  std::vector<std::string> bare_;
  std::vector<std::vector<std::string>> words_;
  std::multimap<std::string, int> by_word_;
};

}  // namespace banns
