// One list of members for each structure, which serves saving, loading, mapping and the space tree.
//
//   friend struct detail::Access;
//   static void members(auto& self, auto& visit) {
//     visit("length", self.length_);
//     visit("words", self.words_);
//   }
//   void validate() const { detail::require(words_.size() == ..., "a vector is too short"); }
//
// A member is a number (integer, bool or enum), a Storage, another structure, or a List of
// structures. A structure has a default constructor, which may be private. validate() is optional;
// it runs after a load, and checks that the members' sizes agree.
//
// Only a load meets an older format, so a list may branch on it:
//
//   if (detail::format_version(visit) >= 2) visit("times", self.times_);
#pragma once

#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "succinct/detail/common/require.hpp"
#include "succinct/detail/common/storage.hpp"
#include "succinct/format_error.hpp"
#include "succinct/space.hpp"

namespace rangemaj::detail {

inline constexpr std::uint64_t kFormatVersion = 4;

// The version of the bytes that `visit` reads or writes.
std::uint64_t format_version(const auto& visit) {
  if constexpr (requires { visit.version(); }) return visit.version();
  return kFormatVersion;
}

template <class T>
concept Number = std::is_integral_v<T> || std::is_enum_v<T>;

struct Access {
  template <class T>
  static T make(const auto&... arguments) {
    return T(arguments...);
  }

  template <class T, class Visitor>
  static void members(T& structure, Visitor& visit) {
    std::remove_const_t<T>::members(structure, visit);
  }

  template <class T>
  static void validate(const T& structure) {
    if constexpr (requires { structure.validate(); }) structure.validate();
  }
};

// Adds the members that it visits to a node of the space tree. The elements of a list are named
// by their numbers.
class SpaceCounter {
 public:
  template <class T>
  static Space measure(std::string name, const T& member) {
    SpaceCounter counter;
    counter.node_.name = std::move(name);
    counter.add(member);
    return std::move(counter.node_);
  }

  template <class T>
  void operator()(const std::string& name, const T& member) {
    if constexpr (Number<T>) {
      node_.bytes += 8;
    } else {
      node_.parts.push_back(measure(name, member));
      node_.bytes += node_.parts.back().bytes;
    }
  }

 private:
  template <class T>
  void add(const Storage<T>& array) {
    node_.bytes += 8 + array.size() * sizeof(T);
  }

  template <class T>
  void add(const List<T>& list) {
    node_.bytes += 8;
    for (std::size_t i = 0; i < list.size(); ++i) (*this)(std::to_string(i), list[i]);
  }

  template <class T>
  void add(const T& structure) {
    Access::members(structure, *this);
  }

  Space node_;
};

template <class T>
Space space_of(std::string name, const T& structure) {
  return SpaceCounter::measure(std::move(name), structure);
}

}  // namespace rangemaj::detail
