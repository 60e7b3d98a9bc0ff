// Asks the library, and watches the answers for what deserves a note.
#include "cli/questions/inquiry.hpp"

#include <utility>

#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/questions/ranges.hpp"
#include "majority/detail/collection/doubts.hpp"

namespace rangemaj::cli {
namespace {

// An index without a tree reads the range for some questions, and a note may suggest the tree. To
// find the values that occur at least c times, a tree visits about one node for every c records. So
// it is much faster only if the range is long and c is not small. The note appears once
// kRecordsWorthANote records of such ranges have been read.
constexpr std::uint64_t kLongRange = 1 << 12;
constexpr std::uint64_t kCountThatPrunes = 8;
constexpr std::uint64_t kRecordsWorthANote = 1 << 16;

}  // namespace

Inquiry::Inquiry(Subject subject, Question question, bool shows_positions)
    : subject_(std::move(subject)),
      question_(std::move(question)),
      has_positions_(shows_positions && subject_.index() != nullptr) {
  if (!question_.values.empty()) {
    if (!has_values()) {
      throw WrongCall("--value needs the values; build the index again without --positions-only");
    }
    counter_.emplace(subject_, question_.values, has_positions_);
  }
  if (has_values() || tau() >= subject_.threshold()) return;
  throw WrongCall(
      "the index was built for --tau " + subject_.threshold().to_string() +
      " with --positions-only, so a query can only raise that; build it again with --tau " +
      tau().to_string() + ", or with its values");
}

Answer Inquiry::answer(const Window& window) {
  if (counter_) return counted_values(window, *counter_);
  if (!question_.any) return ranked(window);
  if (subject_.index() != nullptr && subject_.index()->scans(question_.query)) {
    note_a_scan(window, tau().min_count(window.records()));
  }
  return {window, {}, subject_.has_majority(window, question_.query)};
}

Answer Inquiry::ranked(const Window& window) {
  Ranking<MajorityValue<std::string>> ranking;
  try {
    ranking = subject_.ranked(window, {question_.top, question_.query, has_positions_});
  } catch (const std::logic_error& error) {
    if (has_values()) throw;
    throw WrongCall("in records " + first_to_last(window.range) + ", " + error.what() +
                    "; build it again without --positions-only");
  }
  const std::uint64_t least = question_.top && !ranking.rows.empty()
                                  ? ranking.rows.back().count
                                  : tau().min_count(window.records());
  if (ranking.scanned) note_a_scan(window, least);
  if (ranking.cuts_tie && !first_tie_) first_tie_ = {window, least};
  return {window, std::move(ranking.rows)};
}

Answer Inquiry::counted_values(const Window& window, questions::ValueCounter& counter) {
  Answer answer{window};
  answer.listed.reserve(question_.values.size());
  for (const auto [position, count] : counter.counts(window)) {
    answer.listed.push_back({question_.values[answer.listed.size()], position, count});
  }
  if (subject_.index() != nullptr && counter.scans()) note_a_scan(window, window.records());
  return answer;
}

void Inquiry::note_a_scan(const Window& window, std::uint64_t least_count) {
  if (window.records() >= kLongRange && least_count >= kCountThatPrunes) {
    needlessly_read_ += window.records();
  }
}

std::string Inquiry::tie_note(const Tie& tie, const input::Zone& zone) const {
  return "--top " + std::to_string(question_.top.value_or(0)) + " cuts among equal counts in " +
         name_of(tie.window, subject_, zone) + ": a value that is left out has the count " +
         std::to_string(tie.count) + " too. Any such tie goes to the value that " +
         (subject_.index() != nullptr ? "comes first in its range" : "sorts first");
}

std::vector<std::string> Inquiry::notes(const std::string& path, const Selection& selection) const {
  const Index* index = subject_.index();
  if (index != nullptr ? index->size() == 0 : !subject_.span()) {
    return {std::string(index != nullptr ? "the index" : "the folder") +
            " has no records; `rangemaj info " + path + "` shows any filter that left them out"};
  }
  std::vector<std::string> notes =
      questions::doubts_about(subject_.slices(selection.windows.whole()));
  for (const std::string& value : counter_ ? counter_->absent() : std::vector<std::string>()) {
    notes.push_back("the value " + shown(value) + " never occurs in " +
                    (index != nullptr ? "the index" : "the indexes that these times meet") +
                    "; --value takes a whole value, in its exact spelling, and --top lists some");
  }
  if (first_tie_) notes.push_back(tie_note(*first_tie_, selection.zone));
  if (needlessly_read_ >= kRecordsWorthANote) {
    notes.push_back("this index had to read " + counted(needlessly_read_, "record") +
                    " one by one; after `rangemaj upgrade " + path +
                    " --values tree` it answers such questions much faster");
  }
  return notes;
}

std::string name_of(const Window& window, const Subject& subject, const input::Zone& zone) {
  if (subject.index() != nullptr || !window.period) return "records " + first_to_last(window.range);
  return "the window from " + zone.format(window.period->from) + " to " +
         zone.format(window.period->to);
}

}  // namespace rangemaj::cli
