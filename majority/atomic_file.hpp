// The earlier path of succinct/atomic_file.hpp, for the programs that include it.
#pragma once

#include "succinct/atomic_file.hpp"
