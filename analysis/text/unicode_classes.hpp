#pragma once

#include <optional>
#include <string_view>

#include "analysis/text/char_set.hpp"

namespace lookahead {

/// The characters of `\p{name}`: a general category (`L`, `gc=Nd`, `Uppercase_Letter`), a script
/// (`Greek`, `Script=Han`), a block (`InBasic_Latin`) or a property (`XID_Start`, `Emoji`).
/// Case, blanks, `_` and `-` do not count in a name.
std::optional<CharSet> unicode_class(std::string_view name);

/// With the other cases of each letter, in any script.
CharSet with_other_cases(const CharSet& chars);

}  // namespace lookahead
