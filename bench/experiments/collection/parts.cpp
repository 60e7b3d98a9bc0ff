// Builds and writes the parts, and scans for a top n.
#include "bench/experiments/collection/parts.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <numeric>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>

namespace rangemaj::bench {

// The files are written without the wait for the disk that Index::save has.
SavedParts::SavedParts(std::span<const std::uint32_t> symbols, std::uint64_t parts,
                       Time::duration tick, ValueStore store)
    : tick_(tick) {
  std::string name = std::filesystem::temp_directory_path() / "rangemaj-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), name);
  folder_ = name;
  for (std::uint64_t part = 0; part < parts; ++part) {
    const std::uint64_t begin = symbols.size() * part / parts;
    std::vector<std::int64_t> ticks(symbols.size() * (part + 1) / parts - begin);
    std::iota(ticks.begin(), ticks.end(), begin);
    const std::vector<std::byte> bytes = Index(symbols.subspan(begin, ticks.size()), {1, 100},
                                               {.values = store, .times = Times(ticks, tick)})
                                             .to_bytes();
    std::ofstream out(file(part), std::ios::binary);
    if (!out.write(reinterpret_cast<const char*>(bytes.data()), bytes.size()).flush()) {
      std::filesystem::remove_all(folder_);
      throw std::runtime_error("cannot write the parts to " + name);
    }
  }
}

SavedParts::~SavedParts() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::filesystem::path SavedParts::file(std::uint64_t part) const {
  return folder_ / (std::to_string(part) + ".rmj");
}

TopScan::TopScan(std::span<const std::uint32_t> symbols)
    : symbols_(symbols), counts_(std::uint64_t{std::ranges::max(symbols)} + 1) {}

Top TopScan::top(Range range, std::size_t n) {
  for (std::uint64_t i = range.begin; i < range.end; ++i) ++counts_[symbols_[i]];
  const auto is_before = [](const auto& a, const auto& b) {
    return a.count != b.count ? a.count > b.count
                              : std::to_string(a.value) < std::to_string(b.value);
  };
  Top top;
  std::uint64_t least = 1;
  for (std::uint32_t symbol = 0; symbol < counts_.size(); ++symbol) {
    const ValueCount<std::uint32_t> each{symbol, std::exchange(counts_[symbol], 0)};
    if (each.count < least) continue;
    top.insert(std::ranges::upper_bound(top, each, is_before), each);
    if (top.size() > n) top.pop_back();
    if (top.size() == n) least = top.back().count;
  }
  return top;
}

}  // namespace rangemaj::bench
