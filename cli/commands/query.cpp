// rangemaj query and rangemaj timeline: two sources of windows for one inquiry and one report.
#include <memory>
#include <optional>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/commands/overwriting.hpp"
#include "cli/errors.hpp"
#include "cli/printing/chart/chart.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/mapped_files.hpp"
#include "cli/printing/output.hpp"
#include "cli/printing/report.hpp"
#include "cli/questions/ranges.hpp"
#include "majority/atomic_file.hpp"
#include "majority/detail/collection/doubts.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::uint64_t kWindowsInAChart = 120;
constexpr std::size_t kMostWindowsInAChart = 100'000;

Report::Style style_of(const RangeCall& call, bool has_many_ranges) {
  if (call.json) return Report::Style::json;
  return has_many_ranges ? Report::Style::many_ranges : Report::Style::one_range;
}

// The shell turns `logs/*.rmj` into several names, and the second would be read as FIRST.
void refuse_several_indexes(const RangeCall& call) {
  if (!call.bounds.first || !call.bounds.first->ends_with(".rmj")) return;
  throw WrongCall("to ask several indexes as one, name their folder instead of the files");
}

// The notes come last, where a long table does not scroll them away.
void finish_with_notes(const Inquiry& inquiry, const Selection& selection, const RangeCall& call) {
  flush_output();
  for (const std::string& note : inquiry.notes(shell_word(call.index), selection)) tell_note(note);
}

// How the records in the window were read, as far as that is known.
questions::Reading reading_of(const Subject& subject, const Window& window) {
  std::vector<std::shared_ptr<const questions::Part>> parts;
  for (const questions::Slice& slice : subject.slices(window)) parts.push_back(slice.part);
  const std::optional<questions::Reading> reading =
      subject.index() != nullptr ? questions::Note::parse(subject.index()->note()).reading
                                 : questions::shared_reading(parts);
  return reading.value_or(questions::Reading{});
}

std::vector<Answer> answers_to_draw(Inquiry& inquiry, const Windows& windows) {
  if (!inquiry.has_values()) {
    throw WrongCall("--svg needs the values; build the index again without --positions-only");
  }
  std::vector<Answer> answers;
  windows.for_each([&](const Window& window) {
    answers.push_back({window});
    if (answers.size() <= kMostWindowsInAChart) return;
    throw WrongCall("--svg draws at most " + counted(kMostWindowsInAChart, "window") +
                    "; make them longer, or ask for a part with --from and --to");
  });
  for (Answer& each : answers) each = inquiry.answer(each.window);
  return answers;
}

// The picture comes first, so that it is written even if the table's reader goes away.
void draw_and_report(const std::string& path, Inquiry& inquiry, const Selection& selection,
                     Report& report) {
  if (path.empty()) throw WrongCall("--svg needs the name of a picture to write");
  std::optional<AtomicFile> file;
  if (path != "-") {
    guard_output(path, Output::picture, "--svg");
    file.emplace(path);
  }
  const std::vector<Answer> answers = answers_to_draw(inquiry, selection.windows);
  const std::string picture = draw_chart(inquiry, answers, selection.zone,
                                         reading_of(inquiry.subject(), selection.windows.whole()));
  if (!file) return print(picture);
  file->write_at(0, std::as_bytes(std::span(picture)));
  check_mapped_files();
  file->commit();
  for (const Answer& answer : answers) report.add(answer);
}

}  // namespace

void run(const QueryCall& call) {
  refuse_several_indexes(call);
  if (call.bounds.first && (call.ranges || !call.bounds.last)) {
    throw WrongCall("give either FIRST and LAST, as in `rangemaj query " + shell_word(call.index) +
                    " 1 1000`, or --ranges FILE");
  }
  const Subject subject = Subject::open(call.index);
  Inquiry inquiry(subject, call.question, true);
  const std::uint64_t size = call.ranges ? require_positions(subject, "--ranges").size() : 0;
  const Selection selection = select(subject, call.bounds);
  Report report(inquiry, selection, style_of(call, call.ranges.has_value()));
  if (call.ranges) {
    for_each_range(*call.ranges, size, [&](Range range) { report.add(inquiry.answer({range})); });
  } else {
    report.add(inquiry.answer(selection.windows.whole()));
  }
  finish_with_notes(inquiry, selection, call);
}

void run(const TimelineCall& call) {
  refuse_several_indexes(call);
  if (call.bounds.first && !call.bounds.last) {
    throw WrongCall("give both FIRST and LAST, or neither");
  }
  const Subject subject = Subject::open(call.index);
  Inquiry inquiry(subject, call.question, call.svg != "-");
  const Selection selection = select(subject, call.bounds, call.division,
                                     call.svg ? kWindowsInAChart : Windows::kUsualCount);
  Report report(inquiry, selection, style_of(call, true));
  if (call.svg) {
    draw_and_report(*call.svg, inquiry, selection, report);
  } else {
    selection.windows.for_each([&](const Window& window) { report.add(inquiry.answer(window)); });
  }
  finish_with_notes(inquiry, selection, call);
}

}  // namespace rangemaj::cli
