#pragma once

#include <optional>
#include <string>

#include "analysis/snapshot/snapshot.hpp"

namespace lookahead {

struct FoundFile {
  std::string path;  ///< From the grammar's folder.
  std::shared_ptr<const SourceText> source;
};

/// The file that the setting `lexer` names, else the one with the grammar's own stem, else the
/// nearest that has the grammar's tokens.
std::optional<FoundFile> find_flex_file(const Snapshot& snapshot);

}  // namespace lookahead
