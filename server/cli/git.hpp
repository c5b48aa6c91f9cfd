#pragma once

#include <string>

#include "analysis/snapshot/snapshot.hpp"

namespace lookahead::cli {

/// The same file as a commit has it, with that commit's imports and Flex file, and with today's
/// settings. Throws `FileError`.
SnapshotInput committed_version(const SnapshotInput& current, const std::string& revision);

}  // namespace lookahead::cli
