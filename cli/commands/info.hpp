// What the descriptions of an index and of a folder have in common.
#pragma once

#include <string>
#include <string_view>

#include "cli/printing/json.hpp"
#include "cli/questions/selection.hpp"
#include "input/zone.hpp"
#include "majority/detail/collection/folder.hpp"
#include "majority/detail/questions/note.hpp"

namespace rangemaj::cli {

std::string fact_line(const char* label, const std::string& value);

// What was read, and any filters.
std::string reading_lines(const questions::Reading& reading);
void add_reading(const questions::Reading& reading, Json& object);

// UTC if this machine does not know the zone.
input::Zone zone_or_utc(std::string_view name);

void describe_folder(const questions::Folder& folder, bool json);

}  // namespace rangemaj::cli
