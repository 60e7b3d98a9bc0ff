// Standard output and standard error.
//
// A failed write to the first is an error rather than a silent loss. Either may be non-blocking, as
// some parent processes leave them, and is then waited for. Stdio would drop its buffer instead.
#pragma once

#include <string_view>

namespace rangemaj::cli {

// Call it before any file is opened. If a standard stream is closed, the next file to be opened
// would take its number, and get what is printed. This holds the number, and keeps the stream
// unusable.
void reserve_standard_streams();

// Buffered, unless on a terminal. These throw std::system_error if a write fails. They also throw
// as check_mapped_files does, and then drop the buffered answers, which may be wrong.
void print(std::string_view text);
void flush_output();
void close_output();  // Some file systems report a failed write only now.

// To standard error, at once. A failure is ignored, as there is nowhere to report it.
void tell(std::string_view text);

// Something that the user should know, on a line of standard error.
void tell_note(std::string_view note);

}  // namespace rangemaj::cli
