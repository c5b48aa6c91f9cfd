#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lookahead {

/// For each run of `generator` that a `dune` file asks for, the files that it is given together.
/// These come from the generator's own stanza, and from rules that run it by hand.
std::vector<std::vector<std::string>> files_merged_by_dune(std::string_view text,
                                                           std::string_view generator,
                                                           std::string_view extension);

}  // namespace lookahead
