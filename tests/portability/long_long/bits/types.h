// Stands before glibc's header of this name, and makes the 64-bit integers `long long`, as they are
// on macOS. std::size_t stays `unsigned long`, so it is then another type than std::uint64_t.
#pragma once

#define __int64_t __glibc_int64_t
#define __uint64_t __glibc_uint64_t
#include_next <bits/types.h>
#undef __int64_t
#undef __uint64_t

typedef signed long long __int64_t;
typedef unsigned long long __uint64_t;
