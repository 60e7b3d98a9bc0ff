// Notices when an index is cut short or written into while the command has it mapped.
//
// Its bytes have then changed since they were checked, so a query may crash or give a wrong answer.
// Either way the command stops, and names the file.
#pragma once

#include <cstddef>

namespace rangemaj::cli {

// Keeps track of the files that are mapped from now on. A crash that one of them causes ends the
// command with a message and the status kBadData.
void watch_mapped_files();

std::size_t count_mapped_files();

// Throws std::runtime_error if one of them has changed. It takes a system call for each.
void check_mapped_files();

}  // namespace rangemaj::cli
