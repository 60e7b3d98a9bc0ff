// Which existing files the command's outputs may replace. Both calls throw WrongCall to refuse one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rangemaj::cli {

enum class Output { index, picture, generated };

// Lets an output replace only an empty file, or one that looks like an output of the same kind.
// `option` is the one that named the path.
void guard_output(const std::string& path, Output kind, std::string_view option);

// For a build, which knows its inputs. It never replaces one of them. If they are several or come
// from a pipe, guard_output applies too.
void guard_inputs(const std::vector<std::string>& inputs, const std::string& output);

}  // namespace rangemaj::cli
