// rangemaj build: reads files, builds their index and saves it.
//
// Everything that can be refused is refused before any input is read.
#include <charconv>
#include <chrono>

#include "cli/commands/commands.hpp"
#include "cli/commands/overwriting.hpp"
#include "cli/commands/source.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/output.hpp"
#include "cli/printing/status_line.hpp"
#include "majority/atomic_file.hpp"

namespace rangemaj::cli {
namespace {

using input::Format;

bool is_index(const std::string& path) { return path != "-" && Index::format_version(path); }

// Building an empty index and opening the output show what the library or the system would refuse.
void check_call(const BuildCall& call) {
  const Index of_nothing(std::vector<int>(), call.tau, call.choice.options(0, call.tau));
  guard_inputs(call.inputs, call.output);
  for (const std::string& input : call.inputs) {
    if (!is_index(input)) continue;
    throw std::runtime_error(input + " is an index already; the data comes first, as in " +
                             "`rangemaj build DATA -o INDEX`");
  }
  const AtomicFile never_committed(call.output);
}

// Raw integers stay integers, which are smaller than their digits. What --match cut out of them,
// or a later input of text, may be no integer.
template <class Integer>
Index index_of_integers(const input::Sequence& sequence, Threshold tau,
                        const IndexOptions& options) {
  std::vector<Integer> distinct(sequence.dictionary.size());
  for (std::size_t i = 0; i < distinct.size(); ++i) {
    const std::string_view text = sequence.dictionary[i];
    std::from_chars(text.data(), text.data() + text.size(), distinct[i]);
    if (std::to_string(distinct[i]) != text)
      return {sequence.symbols, sequence.dictionary, tau, options};
  }
  const bool repeat_often = 8 * distinct.size() < sequence.symbols.size();
  if (repeat_often) return {sequence.symbols, distinct, tau, options};

  // Given the integers themselves, an index keeps a dictionary only if that pays.
  std::vector<Integer> integers;
  integers.reserve(sequence.symbols.size());
  for (const std::uint32_t symbol : sequence.symbols) integers.push_back(distinct[symbol]);
  return {integers, tau, options};
}

Index index_of(const input::Sequence& sequence, Threshold tau, const IndexOptions& options) {
  const StatusLine status("Building the index");
  if (sequence.format < Format::u8) return {sequence.symbols, sequence.dictionary, tau, options};
  if (sequence.format < Format::i8) return index_of_integers<std::uint64_t>(sequence, tau, options);
  if (sequence.format < Format::i64) return index_of_integers<std::int32_t>(sequence, tau, options);
  return index_of_integers<std::int64_t>(sequence, tau, options);
}

// The ticks are freed before the encoding is built.
Times take_times(input::Times& read) {
  const std::vector<std::int64_t> ticks = std::move(read.ticks);
  return {ticks, tick_of(read), read.zone};
}

std::string span_line(const Times& times) {
  if (times.size() == 0) return "";
  const input::Zone zone(times.zone());
  return "Times run from " + zone.format(times.at(0)) + " to " +
         zone.format(times.at(times.size() - 1)) + "\n";
}

void save(const Index& index, const std::string& path) {
  const StatusLine status("Saving");
  index.save(path);
}

}  // namespace

void run(const BuildCall& call) {
  const auto start = std::chrono::steady_clock::now();
  check_call(call);
  input::Options reading = call.reading;
  reading.most_records = max_elements(call.choice.variant);
  input::Sequence sequence = read_inputs(call.inputs, reading);
  IndexOptions options = call.choice.options(sequence.symbols.size(), call.tau);
  options.values = call.values;
  options.note = note_for(sequence, call.reading).to_text();
  if (sequence.times) options.times = take_times(*sequence.times);
  save(index_of(sequence, call.tau, options), call.output);

  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  print("Wrote " + escaped(call.output) + ": " + counted(sequence.symbols.size(), "record") +
        " with " + counted(sequence.dictionary.size(), "distinct value") + " (" +
        escaped(sequence.description) + "), " + byte_size(std::filesystem::file_size(call.output)) +
        ", in " + decimal(elapsed.count(), 2) + " s\n");
  if (options.times) print(span_line(*options.times));
}

}  // namespace rangemaj::cli
