// Puts the chain of streams together for each input, and runs the reader of its format.
#include "input/input.hpp"

#include <algorithm>
#include <filesystem>

#include "input/bytes/unicode.hpp"
#include "input/records/integers.hpp"
#include "input/records/lines.hpp"
#include "input/records/readers.hpp"
#include "input/values/columns.hpp"

namespace rangemaj::input {
namespace {

// Than that of the value.
bool has_more_columns(const Options& options) { return options.time || !options.where.empty(); }

void refuse_unused_options(Format format, const Options& options) {
  const auto refuse = [&](const std::string& option, const std::string& formats) {
    throw OptionError(option + " does not apply to the format " + name_of(format) + ", only to " +
                      formats + "; drop it, or pass --format");
  };
  const bool is_table = format == Format::csv || format == Format::tsv;
  const bool has_header = is_table || format == Format::fields;
  if (options.column && !has_header && format != Format::jsonl) {
    refuse("--column", "fields, csv, tsv and jsonl");
  }
  if (options.header == true && !has_header && format != Format::lines) {
    refuse("--header", "lines, fields, csv and tsv");
  }
  if (options.separator && !is_table) refuse("--separator", "csv and tsv");
  if (options.encoding && holds_integers(format)) refuse("--encoding", "text");
  if (options.match && holds_integers(format)) refuse("--match", "text");
  if (has_more_columns(options) && (holds_integers(format) || format == Format::words)) {
    refuse(options.time ? "--time" : "--where", "lines, fields, csv, tsv and jsonl");
  }
}

constexpr const char* kMixture = "text and raw integers cannot be in one index";

// For a column that is a key of JSON behind a prefix, as in the logs of containers and of syslog.
std::string advice_on_json(const Reading& reading) {
  const std::string column = reading.options.column.value_or("");
  const std::string key = '"' + column.substr(column.rfind('.') + 1) + "\":";
  const auto has_key = [&](std::string_view line) {
    return !trim(line).starts_with('{') && line.find(key, line.find('{')) != line.npos;
  };
  if (share_of_lines(reading.sample, has_key) == 0) return "";
  return "; the lines have JSON after a prefix, so pipe them through `sed 's/^[^{]*//'`, or drop "
         "--column and pass --match '" +
         key + " *\"?([^\",}]*)'";
}

void run_reader(Reading& reading, Format format) {
  if (format == Format::lines && !has_more_columns(reading.options)) return read_lines(reading);
  if (format == Format::words) return read_words(reading);
  if (format == Format::fields || format == Format::lines) return read_fields(reading);
  if (format == Format::jsonl) return read_json_lines(reading);
  read_table(reading, format);
}

// Reads the inputs one after another into one sequence.
class Inputs {
 public:
  Inputs(const Options& options, std::size_t count) : options_(options), count_(count) {}

  // Puts the input's name before the message of any error.
  void read(const std::string& name, auto open) {
    const std::string shown = name == "-" ? "standard input" : name;
    notes_.start_input(shown);
    try {
      read_source(open(), name);
    } catch (const DataError& error) {
      throw DataError(shown + ": " + error.what());
    } catch (const OptionError& error) {
      throw OptionError(shown + ": " + error.what());
    }
  }

  Sequence finish() {
    if (!has_column_ && lack_) throw OptionError(*lack_);
    if (const auto column = records_.filter.unknown_column()) fail_column(column, choices_);
    if (!integers_) records_.values.finish(sequence_);
    if (sequence_.symbols.empty()) {
      notes_.refuse_bad_lines();
      records_.filter.explain_emptiness();
    }
    if (records_.times) records_.times->finish(sequence_);
    sequence_.notes = notes_.to_strings();
    return std::move(sequence_);
  }

 private:
  void read_source(std::unique_ptr<Source> source, const std::string& name) {
    Options options = options_;
    Settled settled;
    if (options.settled.size() == count_) {
      settled = options.settled[sequence_.settled.size()];
      options.format = settled.format;
    }
    const std::optional<Format> named = options.format ? options.format : format_from_name(name);
    const bool is_raw = named && holds_integers(*named);
    std::uint64_t known_bytes = source->size();
    if (records_.times) records_.times->start_input(source->changed());
    auto bytes = std::make_unique<Window>(std::move(source));
    if (is_to_unpack(*bytes, is_raw && !name.ends_with(".gz") && !name.ends_with(".zst"))) {
      bytes = std::make_unique<Window>(unpack(std::move(bytes)));
      known_bytes = 0;
    }
    constexpr std::size_t kComparedBytes = 1 << 14;
    std::string start(bytes->peek(kComparedBytes));
    const std::size_t before = count_records();
    const std::optional<Format> integers = try_integers(bytes, named, known_bytes);
    if (!integers && integers_) throw OptionError(kMixture);
    settled.format =
        integers ? *integers : read_text(*open_text(std::move(bytes), options), named, options);
    records_.values.flush();
    if (records_.times) records_.times->end_input();
    sequence_.settled.push_back(settled);
    if (count_records() > before) note_repetition(std::move(start));
  }

  std::size_t count_records() const { return sequence_.symbols.size() + records_.values.size(); }

  // A rotated log may be given with its packed copy, or with a later state of itself.
  void note_repetition(std::string start) {
    const auto twin = std::ranges::find_if(starts_, [&](const auto& other) {
      return start.starts_with(other.second) || other.second.starts_with(start);
    });
    if (twin != starts_.end())
      notes_.add(0, "starts as " + twin->first +
                        " does; if one repeats the other, those records count twice");
    starts_.emplace_back(notes_.name(sequence_.settled.size() - 1), std::move(start));
  }

  // Raw integers may start with a magic number by chance.
  bool is_to_unpack(Window& bytes, bool may_be_raw) {
    if (!is_packed(bytes)) return false;
    const std::optional<std::string> error = may_be_raw ? try_to_unpack(bytes) : std::nullopt;
    if (!error) return true;
    notes_.add(0, "read as raw integers, though it starts like a compressed file; if it is one, " +
                      *error);
    return false;
  }

  // If the bytes are integers, reads them and returns the format that reads them so again.
  std::optional<Format> try_integers(std::unique_ptr<Window>& bytes, std::optional<Format> named,
                                     std::uint64_t known_bytes) {
    if (const auto array = take_npy_header(*bytes)) {
      if (named && named != array->format) {
        notes_.add(0, "a NumPy file of " + name_of(array->format) + ", and read as that");
      }
      return read_integers(*bytes, *array, known_bytes);
    }
    const bool is_raw = named && holds_integers(*named);
    const bool may_be_sdsl = !options_.literal || named == Format::sdsl;
    if (const auto array =
            may_be_sdsl ? take_sdsl_header(bytes, known_bytes, named, notes_) : std::nullopt) {
      // A header that fits a file's size tells how many integers there are.
      read_integers(*bytes, *array, known_bytes > 0 ? UINT64_MAX : 0);
      sequence_.description = "sdsl int_vector, " + sequence_.description;
      return is_raw ? named : Format::sdsl;
    }
    if (!is_raw) return std::nullopt;
    const std::string start(bytes->peek(9));
    const std::size_t before = sequence_.symbols.size();
    read_integers(*bytes, {*named}, known_bytes);
    if (may_be_sdsl && known_bytes == 0) {
      refuse_missed_sdsl_header(start, sequence_.symbols.size() - before, *named);
    }
    return named;
  }

  Format read_integers(Window& bytes, const IntegerArray& array, std::uint64_t known_bytes) {
    if (!sequence_.settled.empty() && !integers_) throw OptionError(kMixture);
    refuse_unused_options(array.format, options_);
    if (!integers_) integers_.emplace(sequence_, options_.most_records);
    integers_->read(bytes, array, known_bytes);
    sequence_.description = name_of(sequence_.format);
    return array.format;
  }

  Format read_text(Window& text, std::optional<Format> named, Options options) {
    // Prose may be one endless line, and its reader needs no sample.
    const std::string sample = options.format == Format::words ? "" : take_sample(text);
    if (records_.filter.matches_time()) options.time.reset();
    bool takes_lines = options.match && !options.column;
    const auto find_header_by_others = [&] {
      if (options.time) options.column = split_names(*options.time).front();
      if (options.where.empty() || (is_name(options.column) && !is_any_time(*options.column)))
        return;
      const std::string& tested = records_.filter.columns().front();
      if (!options.column || is_name(tested)) options.column = tested;
    };
    if (takes_lines) find_header_by_others();
    // With --match alone, a line need have no columns, so none are guessed.
    const bool is_free = takes_lines && !has_more_columns(options) && !options.separator &&
                         named != Format::csv && named != Format::tsv && named != Format::words;
    const Format format = options.format ? *options.format
                          : is_free      ? Format::lines
                                         : detect_format(sample, named, options);
    refuse_unused_options(format, options_);
    if (format == Format::lines) {
      takes_lines = true;
      find_header_by_others();
    }

    Reading reading{options, takes_lines, text, sample, records_, notes_};
    try {
      run_reader(reading, format);
    } catch (const OptionError& error) {
      const bool is_guess = !named && !options_.column && format != Format::lines;
      const std::string advice = is_guess ? "; or pass --format lines for whole lines" : "";
      throw OptionError(error.what() + advice + advice_on_json(reading));
    }
    if (sequence_.settled.empty()) sequence_.format = format;
    describe(reading, format);
    return format;
  }

  // The first input with a record speaks for all.
  void describe(const Reading& reading, Format format) {
    const bool is_empty = trim(reading.sample).empty();
    const std::string description =
        name_of(format) + (reading.column.empty() ? "" : ", " + reading.column);
    if (reading.lacks_column && !lack_) {
      lack_ = notes_.name(sequence_.settled.size()) + ": " +
              explain_missing_column(options_.column, reading.choices) + advice_on_json(reading);
    }
    if (!has_column_) {
      choices_ = reading.choices;
      sequence_.description = description;
    } else if (!is_empty && !is_name(options_.column) && description != sequence_.description) {
      notes_.add(0, "read as " + description + ", unlike the first input");
    }
    has_column_ |= !is_empty && !reading.lacks_column;
  }

  const Options& options_;
  std::size_t count_;
  Notes notes_{options_.skip_bad_lines};
  Recorder records_{options_, notes_};
  Sequence sequence_;
  std::optional<IntegerReader> integers_;
  std::vector<std::pair<std::string, std::string>> starts_;  // names and first bytes of inputs
  bool has_column_ = false;
  std::string choices_;
  std::optional<std::string> lack_;  // the error, should no input have the column
};

// Of all the files, or 0 if one is a stream. One that is missing fails before any is read.
std::uint64_t total_size(const std::vector<std::string>& paths) {
  std::uint64_t total = 0;
  bool is_known = true;
  for (const std::string& path : paths) {
    std::error_code error;
    total += path == "-" ? 0 : std::filesystem::file_size(path, error);
    if (error == std::errc::no_such_file_or_directory) {
      throw DataError(path + ": " + FileError("open", error).what());
    }
    is_known &= path != "-" && !error;
  }
  return is_known ? total : 0;
}

}  // namespace

Sequence read(const std::string& path, const Options& options) { return read_all({path}, options); }

Sequence read_all(const std::vector<std::string>& paths, const Options& options) {
  if (std::ranges::count(paths, "-") > 1) throw OptionError("standard input can be read only once");
  Inputs inputs(options, paths.size());
  const std::uint64_t total = total_size(paths);
  std::uint64_t done = 0;
  for (const std::string& path : paths) {
    const Progress progress = [&, before = done](std::uint64_t here, std::uint64_t size) {
      done = before + here;
      if (paths.size() > 1) size = total == 0 ? 0 : std::max(total, done);
      if (options.progress) options.progress(done, size);
    };
    inputs.read(path, [&] { return open_file(path, progress); });
  }
  return inputs.finish();
}

Sequence read_bytes(std::string_view bytes, const std::string& name, const Options& options) {
  Inputs inputs(options, 1);
  inputs.read(name, [&] { return open_memory(bytes); });
  return inputs.finish();
}

}  // namespace rangemaj::input
