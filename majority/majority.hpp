// Range majority encodings: everything that a program needs to build, query and save one.
#pragma once

#include "majority/atomic_file.hpp"
#include "majority/collection.hpp"
#include "majority/compact_encoding.hpp"
#include "majority/index.hpp"
#include "majority/intermediate_encoding.hpp"
#include "majority/optimal_encoding.hpp"
#include "majority/query.hpp"
#include "majority/threshold.hpp"
#include "majority/times.hpp"
#include "succinct/files.hpp"
#include "succinct/instruction_set.hpp"
