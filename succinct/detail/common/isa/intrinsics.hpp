// The compiler's intrinsics, for the kernel files of the isa/ folders.
#pragma once

#include "succinct/detail/common/isa/dispatch.hpp"

#if RANGEMAJ_X86
#include <immintrin.h>
#if defined(RANGEMAJ_EMULATE_AVX512)
#include "succinct/detail/common/isa/emulated_avx512.hpp"
#endif
#endif
