// Uses the building blocks with rangemaj::succinct alone, and fails on a wrong answer.
#include <succinct/succinct.hpp>
#include <vector>

int main() {
  rangemaj::save(rangemaj::BitVector(std::vector<bool>{true, false, true}), "bits.rmj");
  const rangemaj::OrderedWaveletTree tree(rangemaj::IntVector({30, 10, 20}));
  const auto bits = rangemaj::map<rangemaj::BitVector>("bits.rmj");
  return bits.select0(0) == 1 && tree.quantile(0, 3, 1) == 20 ? 0 : 1;
}
