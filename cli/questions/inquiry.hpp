// What a call asks of each window, the answers, and what the user should hear about them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/questions/selection.hpp"
#include "majority/detail/questions/counter.hpp"

namespace rangemaj::cli {

// It asks for the majorities, unless one of the members after `query` is set.
struct Question {
  QueryOptions query;
  bool any = false;
  std::optional<std::uint64_t> top;
  std::vector<std::string> values;
};

struct Answer {
  Window window;
  // The most frequent comes first. With --value there is one for each value, in the order given,
  // and a count of 0 has no position.
  std::vector<MajorityValue<std::string>> listed = {};
  bool any = false;  // if that was the question
};

// Puts one question to successive windows of an index or a folder.
class Inquiry {
 public:
  // Throws WrongCall if the subject cannot answer such a question.
  Inquiry(Subject subject, Question question, bool shows_positions);

  // Throws WrongCall if an index of positions only cannot know this window's top.
  Answer answer(const Window& window);

  // Notes on all the answers so far, one line each. Their advice calls the subject `path`.
  std::vector<std::string> notes(const std::string& path, const Selection& selection) const;

  const Subject& subject() const { return subject_; }
  const Question& question() const { return question_; }
  bool has_values() const { return subject_.has_values(); }
  bool has_positions() const { return has_positions_; }
  Threshold tau() const { return question_.query.tau.value_or(subject_.threshold()); }

 private:
  struct Tie {
    Window window;
    std::uint64_t count;
  };

  Answer ranked(const Window& window);
  Answer counted_values(const Window& window, questions::ValueCounter& counter);
  void note_a_scan(const Window& window, std::uint64_t least_count);
  std::string tie_note(const Tie& tie, const input::Zone& zone) const;

  Subject subject_;
  Question question_;
  bool has_positions_;
  std::optional<questions::ValueCounter> counter_;
  std::optional<Tie> first_tie_;
  std::uint64_t needlessly_read_ = 0;  // records that a tree would have passed over
};

// As in "records 1 to 90", or for a folder "the window from A to B".
std::string name_of(const Window& window, const Subject& subject, const input::Zone& zone);

}  // namespace rangemaj::cli
