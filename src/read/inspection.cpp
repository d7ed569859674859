#include "read/inspection.hpp"

#include "base/spelling.hpp"

namespace banns {

Inspection::Inspection(std::vector<Source> sources, ReadOptions options)
    : sources_(std::move(sources)), options_(std::move(options)) {
  std::string failure;
  try {
    draft_ = std::make_unique<Draft>(options_);
    input_ = read_into(sources_, reading_, *draft_);
  } catch (const Undecided& error) {
    doubts_.push_back(error.doubt);
  } catch (const InputError& error) {
    failure = error.what();
  }
  if (draft_) doubts_.insert(doubts_.begin(), draft_->doubts.begin(), draft_->doubts.end());
  NameSet said;
  for (const Doubt& doubt : doubts_) said.insert(doubt.sentence());
  const auto add = [&](std::string sentence, bool stops) {
    if (said.insert(sentence).second) doubts_.push_back({"", std::move(sentence), {}, stops});
  };
  for (const std::string_view line : split(failure, '\n')) add(std::string(line), true);
  for (const std::string& warning : input_ ? input_->warnings : draft_ ? draft_->warnings : Words())
    add(warning, false);
  for (const std::string& warning : input_ ? input_->instance.warnings() : Words()) add(warning, false);
  std::stable_partition(doubts_.begin(), doubts_.end(), [](const Doubt& doubt) { return doubt.stops; });
}

}  // namespace banns
