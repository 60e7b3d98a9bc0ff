// The succinct building blocks. They know nothing of majorities.
#pragma once

#include "succinct/atomic_file.hpp"
#include "succinct/bit_vector.hpp"
#include "succinct/elias_fano_bit_vector.hpp"
#include "succinct/ferragina_venturini_array.hpp"
#include "succinct/files.hpp"
#include "succinct/grouped_sequence.hpp"
#include "succinct/instruction_set.hpp"
#include "succinct/int_vector.hpp"
#include "succinct/ordered_wavelet_tree.hpp"
#include "succinct/patrascu_bit_vector.hpp"
#include "succinct/rank_select.hpp"
#include "succinct/rrr_select_vector.hpp"
#include "succinct/space.hpp"
#include "succinct/wavelet_tree.hpp"
