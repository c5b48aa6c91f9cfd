#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/model/surroundings.hpp"

namespace lookahead {

/// For each run of `generator` that the `dune` file asks for, the files that it is given together.
/// These come from the generator's own stanza, and from rules that run it by hand.
std::vector<std::vector<std::string>> files_merged_by_dune(const FileLoader& load,
                                                           std::string_view generator,
                                                           std::string_view extension);

}  // namespace lookahead
