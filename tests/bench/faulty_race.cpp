// Registers the faulty methods, and some that fail in other ways, for the tests of the race.
#include <unistd.h>

#include <cstdlib>
#include <stdexcept>

#include "bench/harness/registry.hpp"
#include "tests/bench/faulty_methods.hpp"

namespace rangemaj::bench {
namespace {

using faulty::Asked;

// The first check asks fewer queries than this of the tests' file, and the timings ask more.
constexpr std::uint64_t kLifetime = 10'000;

template <void (*Spoil)(Asked&)>
Registration spoilt(const char* name, const char* label, bool approximate = false) {
  return Registration({
      .name = name,
      .label = label,
      .keeps_array = true,
      .build =
          [](const Build& build) {
            return make_method<faulty::Spoilt>(build.symbols, build.tau, Spoil);
          },
      .approximate = approximate,
  });
}

void crash_at_a_quarter(Asked& q) {
  if (q.tau == Threshold{1, 4}) std::abort();
}
void hang(Asked& /*asked*/) {
  for (;;) pause();
}
void leave(Asked& /*asked*/) { _exit(0); }
void raise_error(Asked& /*asked*/) { throw std::length_error("out of blocks"); }
void wear_out(Asked& q) { q.invent_if(q.calls > kLifetime); }
void guess_the_first(Asked& q) { q.out = {{q.range.begin, 1}}; }
void spoil_nothing(Asked& /*asked*/) {}

const Registration kOthers[] = {
    spoilt<crash_at_a_quarter>("crashes", "crashes"),
    spoilt<hang>("hangs", "hangs"),
    spoilt<leave>("exits", "exits"),
    spoilt<raise_error>("throws", "throws"),
    spoilt<wear_out>("wears_out", "wears out"),
    spoilt<guess_the_first>("guesses", "guesses", true),
    spoilt<spoil_nothing>("blocks", "√n blocks, ε ≤ 2⁻³ (Pătrașcu & Müller’s 100%_best_of_#1) 块"),
};

// The option picks one of kFaults, by its name.
MethodEntry wrong_in_one_way() {
  MethodEntry entry{
      .name = "wrong",
      .label = "wrong",
      .keeps_array = true,
      .options = {{"fault", 0}},
      .build =
          [](const Build& build) {
            return make_method<faulty::Spoilt>(build.symbols, build.tau,
                                               faulty::kFaults.at(build.options.at("fault")).spoil);
          },
  };
  for (const faulty::Fault& fault : faulty::kFaults) entry.words["fault"].emplace_back(fault.name);
  return entry;
}

const Registration kWrong(wrong_in_one_way());

}  // namespace
}  // namespace rangemaj::bench
