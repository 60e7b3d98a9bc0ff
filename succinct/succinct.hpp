// The succinct building blocks. They know nothing of majorities.
#pragma once

#include "succinct/instruction_set.hpp"
#include "succinct/space.hpp"
