// The peak memory of a call, as the kernel counts it: resident pages, whoever allocated them.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

namespace rangemaj::bench {

// Runs `call`, and returns by how many bytes the resident set rose at its highest. Free heap
// memory goes back to the kernel first, so that reusing it counts. Empty where /proc cannot tell.
std::optional<std::uint64_t> peak_memory_of(const std::function<void()>& call);

// A field of /proc/meminfo, such as "MemTotal" or "MemAvailable", in bytes; 0 if there is none.
std::uint64_t system_memory(const char* field);

}  // namespace rangemaj::bench
