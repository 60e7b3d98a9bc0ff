// The stores that are plain arrays of codes, packed or entropy-coded. They read any one code in
// constant time, and count by decoding a range.
#pragma once

#include <utility>

#include "majority/detail/values/store.hpp"
#include "succinct/detail/common/packed_array.hpp"
#include "succinct/ferragina_venturini_array.hpp"

namespace rangemaj::detail {

class ScannedStore : public Store {
 public:
  bool scans() const final { return true; }

  // A scan takes time for the whole range, however few answers are wanted. So it is the last
  // resort.
  std::uint64_t room_within(std::uint64_t /*colours*/, bool /*with_positions*/) const final {
    return 0;
  }

  void codes_at(std::span<FrequentSymbol> items) const final;

  void frequent(const Listing& listing, Counted& out) const final;
  bool has_frequent(const Listing& listing) const final;
  bool top(const Listing& listing, std::uint64_t n, Counted& out) const final;
  Majority count(Range range, std::uint64_t code, bool with_position) const final;
  std::vector<Range> sorted_codes() const final { return {}; }

  // The bits of the greatest code.
  virtual unsigned width() const = 0;
};

class PackedStore final : public ScannedStore {
 public:
  PackedStore() = default;
  explicit PackedStore(PackedArray codes) : codes_(std::move(codes)) {}

  ValueStore kind() const override { return ValueStore::packed; }
  std::uint64_t size() const override { return codes_.size(); }
  unsigned width() const override { return codes_.width(); }

  std::uint64_t code_at(std::uint64_t position) const override { return codes_[position]; }
  void decode(std::uint64_t begin, std::span<std::uint64_t> codes) const override {
    codes_.read(begin, codes);
  }

 private:
  friend struct Access;

  static void members(auto& self, auto& visit) { Access::members(self.codes_, visit); }
  void validate() const { Access::validate(codes_); }

  PackedArray codes_;
};

// The array extends the sign of what it reads, so the codes are cut back to their width.
class EntropyCodedStore final : public ScannedStore {
 public:
  EntropyCodedStore() = default;
  explicit EntropyCodedStore(FerraginaVenturiniArray codes) : codes_(std::move(codes)) {}

  ValueStore kind() const override { return ValueStore::entropy_coded; }
  std::uint64_t size() const override { return codes_.size(); }
  unsigned width() const override { return codes_.symbol_width(); }

  std::uint64_t code_at(std::uint64_t position) const override {
    return codes_.access(position) & low_mask(width());
  }
  void decode(std::uint64_t begin, std::span<std::uint64_t> codes) const override {
    codes_.access(begin, codes);
    for (const std::uint64_t mask = low_mask(width()); std::uint64_t & code : codes) code &= mask;
  }

 private:
  friend struct Access;

  static void members(auto& self, auto& visit) { Access::members(self.codes_, visit); }
  void validate() const { Access::validate(codes_); }

  FerraginaVenturiniArray codes_ = Access::make<FerraginaVenturiniArray>();
};

}  // namespace rangemaj::detail
