// Runs the parts of a build on several threads, or on as many as the system will start.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <future>
#include <system_error>
#include <vector>

namespace rangemaj::detail {

// Calls body(0), ..., body(parts - 1) on up to `parts` threads, and rethrows what they throw. One
// thread may run several parts in turn, so no part may wait for another.
template <class Body>
void in_parallel(unsigned parts, const Body& body) {
  std::atomic<unsigned> next = 0;
  const auto work = [&] {
    for (unsigned part = next++; part < parts; part = next++) body(part);
  };
  std::vector<std::future<void>> others;
  try {
    while (others.size() + 1 < parts) others.push_back(std::async(std::launch::async, work));
  } catch (const std::system_error&) {
    // There are no more threads to be had, as under a container's limit.
  }
  work();
  for (auto& other : others) other.get();
}

// Calls body(first, last) on up to `threads` slices that make up [0, count).
template <class Body>
void in_slices(std::uint64_t count, unsigned threads, const Body& body) {
  const auto parts = static_cast<unsigned>(std::clamp<std::uint64_t>(count, 1, threads));
  in_parallel(parts,
              [&](unsigned part) { body(count * part / parts, count * (part + 1) / parts); });
}

// Atomic updates of a plain word that several threads write. Older libc++ has no std::atomic_ref.
inline void atomic_or(std::uint64_t& word, std::uint64_t bits) {
  __atomic_fetch_or(&word, bits, __ATOMIC_RELAXED);
}
inline void atomic_subtract(std::uint64_t& word, std::uint64_t amount) {
  __atomic_fetch_sub(&word, amount, __ATOMIC_RELAXED);
}

}  // namespace rangemaj::detail
