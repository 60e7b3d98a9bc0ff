// A seeded web server's log in the combined format, about 210 bytes per line.
//
// Clients and pages are drawn by Zipf's law, from one client for every 20 lines and one page for
// every 50. A client keeps its browser and often sends several requests in a row. Now and then a
// crawler takes a large share of the traffic, over stretches of every scale. Addresses lie in
// 10.0.0.0/8 and host names in example.com, which belong to no one.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace rangemaj::synthetic {

// Calls `write` with each line, without its end. Takes constant memory.
void access_log(std::uint64_t lines, std::uint64_t seed,
                const std::function<void(std::string_view)>& write);

// Whether the text starts as every such log does: with one of its addresses, at its first second.
bool starts_like_access_log(std::string_view text);

}  // namespace rangemaj::synthetic
