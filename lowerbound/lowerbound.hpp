// The lower bounds of Gawrychowski and Nicholson as running code: bad strings, the recovery of
// their permutations, the space bounds that follow, and the set intersection reduction.
#pragma once

#include "lowerbound/bad_string.hpp"
#include "lowerbound/bounds.hpp"
#include "lowerbound/recovery.hpp"
#include "lowerbound/set_intersection.hpp"
