// The inputs of build, verify and upgrade, and how an index's note keeps the way that they were
// read.
#pragma once

#include <string>
#include <vector>

#include "input/input.hpp"
#include "majority/detail/questions/note.hpp"
#include "majority/index.hpp"
#include "majority/times.hpp"

namespace rangemaj::cli {

// Reads with a progress bar, and passes the reader's remarks on to the user.
input::Sequence read_inputs(const std::vector<std::string>& paths, input::Options options);

// Copies the index into memory. If it were mapped, a change to its file during an upgrade could be
// saved under a sound checksum.
Index load_index(const std::string& path, const std::string& subcommand);

// The length of one of the ticks.
Time::duration tick_of(const input::Times& times);

// A hash of which records are equal to which. It says nothing of their values.
std::string fingerprint_of(const input::Sequence& sequence);

// The note to save with the index of a sequence that these options have read.
detail::questions::Note note_for(const input::Sequence& sequence, const input::Options& options);

// The options that read the input as the build did. Any that `given` sets take precedence.
input::Options options_to_reread(const detail::questions::Reading& reading,
                                 const input::Options& given);

}  // namespace rangemaj::cli
