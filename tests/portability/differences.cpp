// Fails to compile unless the flags of tests/portability/run have the effect that they should.
#include <cstddef>
#include <cstdint>
#include <type_traits>

#ifndef _LIBCPP_VERSION
#error "the standard library is not libc++"
#endif

static_assert(std::is_same_v<std::uint64_t, unsigned long long> &&
              std::is_same_v<std::int64_t, long long> &&
              std::is_same_v<std::size_t, unsigned long>);
