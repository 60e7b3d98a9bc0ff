// Uses each public header as an outside program would, and fails on a wrong answer.
#include <cstdint>
#include <iostream>
#include <lowerbound/lowerbound.hpp>
#include <majority/majority.hpp>
#include <string>
#include <succinct/succinct.hpp>
#include <vector>

namespace {

bool check(bool holds, const char* what) {
  if (!holds) std::cerr << "wrong answer from " << what << '\n';
  return holds;
}

template <class Encoding>
bool finds_the_majority() {
  const Encoding encoding(std::vector{4, 7, 7, 9, 7}, rangemaj::Threshold{1, 2});
  return encoding.query(0, 5) == std::vector<rangemaj::Majority>{{1, 3}};
}

bool saves_and_maps() {
  const std::vector<std::string> words{"to", "be", "or", "not", "to"};
  rangemaj::Index(words, rangemaj::Threshold{1, 3}).save("words.rmj");
  return rangemaj::Index::map("words.rmj").majorities<std::string>(0, 5).at(0).value == "to";
}

}  // namespace

int main() {
  using namespace rangemaj;
  const std::vector<std::uint64_t> ones{2, 3, 50};
  const bool right = check(finds_the_majority<CompactEncoding>(), "CompactEncoding") &&
                     check(finds_the_majority<OptimalEncoding>(), "OptimalEncoding") &&
                     check(finds_the_majority<IntermediateEncoding>(), "IntermediateEncoding") &&
                     check(saves_and_maps(), "Index") &&
                     check(PatrascuBitVector(ones, 100).rank(4) == 2, "PatrascuBitVector") &&
                     check(RrrSelectVector(ones, 100).select(2) == 50, "RrrSelectVector") &&
                     check(WaveletTree(ones).access(1) == 3, "WaveletTree");
  return right ? 0 : 1;
}
