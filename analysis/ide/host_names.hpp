#pragma once

#include <string_view>

#include "analysis/model/document.hpp"

namespace lookahead::ide {

/// Who has taken a name that a generated parser would define, such as "C++" for `class`; empty if
/// it is free.
std::string_view owner_of_host_name(HostLanguage language, std::string_view name);

}  // namespace lookahead::ide
