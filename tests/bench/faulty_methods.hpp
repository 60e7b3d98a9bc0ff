// Methods that are wrong on purpose, each in one way. The check must catch every one.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "bench/harness/scan.hpp"

namespace rangemaj::bench::faulty {

// A query that a scan has answered, and whose answer is about to be spoilt.
struct Asked {
  std::span<const std::uint32_t> symbols;
  Threshold tau;
  Range range;
  std::uint64_t calls;  // before this one
  Scan& scan;
  std::vector<Majority>& out;

  std::uint64_t length() const { return range.end - range.begin; }
  void invent_if(bool wrong) {
    if (wrong) out.push_back({range.end - 1, length() + 1});
  }
};

struct Fault {
  const char* name;
  void (*spoil)(Asked&);
};

inline constexpr std::array kFaults = {
    Fault{"invents_when_there_is_none", [](Asked& q) { q.invent_if(q.out.empty()); }},
    Fault{"prefixes", [](Asked& q) { q.invent_if(q.range.begin == 0); }},
    Fault{"suffixes", [](Asked& q) { q.invent_if(q.range.end == q.symbols.size()); }},
    Fault{"whole", [](Asked& q) { q.invent_if(q.length() == q.symbols.size()); }},
    Fault{"first_element", [](Asked& q) { q.invent_if(q.range.end == 1); }},
    Fault{"last_element", [](Asked& q) { q.invent_if(q.range.begin + 1 == q.symbols.size()); }},
    Fault{"length_2048", [](Asked& q) { q.invent_if(q.length() == 2048); }},
    Fault{"length_2047", [](Asked& q) { q.invent_if(q.length() == 2047); }},
    Fault{"length_2049", [](Asked& q) { q.invent_if(q.length() == 2049); }},
    Fault{"drops_exact_ties",
          [](Asked& q) { q.scan.query(q.range, q.tau.min_count(q.length(), true), q.out); }},
    Fault{"rounds_down",
          [](Asked& q) {
            const std::uint64_t floor = q.tau.min_count(q.length(), true) - 1;
            q.scan.query(q.range, std::max<std::uint64_t>(floor, 1), q.out);
          }},
    Fault{"drops_one", [](Asked& q) { q.out.resize(std::min<std::size_t>(q.out.size(), 1)); }},
    Fault{"repeats_one",
          [](Asked& q) {
            if (!q.out.empty()) q.out.push_back(q.out[0]);
          }},
    Fault{"miscounts",
          [](Asked& q) {
            for (Majority& each : q.out) ++each.count;
          }},
    Fault{"gives_the_last_position",
          [](Asked& q) {
            for (Majority& each : q.out) {
              const std::uint32_t symbol = q.symbols[each.position];
              for (each.position = q.range.end - 1; q.symbols[each.position] != symbol;) {
                --each.position;
              }
            }
          }},
    Fault{"points_past_the_array",
          [](Asked& q) {
            for (Majority& each : q.out) each.position += q.symbols.size();
          }},
};

class Spoilt {
 public:
  using Answer = Majority;

  Spoilt(std::span<const std::uint32_t> symbols, Threshold tau, void (*spoil)(Asked&))
      : symbols_(symbols), tau_(tau), spoil_(spoil), scan_(symbols) {}

  void query(Range range, std::uint64_t min_count, std::vector<Majority>& out) {
    scan_.query(range, min_count, out);
    Asked asked{symbols_, tau_, range, calls_++, scan_, out};
    spoil_(asked);
  }

  std::uint64_t size_in_bytes() const { return scan_.size_in_bytes(); }

 private:
  std::span<const std::uint32_t> symbols_;
  Threshold tau_;
  void (*spoil_)(Asked&);
  Scan scan_;
  std::uint64_t calls_ = 0;
};

}  // namespace rangemaj::bench::faulty
