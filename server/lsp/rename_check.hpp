#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "server/lsp/related_files.hpp"

// Why a renaming is refused. Each function gives the reason, or nothing.

namespace lookahead::lsp {

/// A new name for one symbol in all the files that have it.
struct Renaming {
  std::vector<NamedInFile> files;
  std::string new_name;
  std::vector<DocumentEdits> changes;  ///< One for each of `files`, then those of other files.
};

/// Whatever the new name is.
std::optional<std::string> why_not_renamable(const std::vector<NamedInFile>& files,
                                             const Occurrence& target);

/// The name is reserved, taken, or of the wrong case for the generator.
std::optional<std::string> why_name_is_unfit(const RelatedFiles& related, const Renaming& renaming);

/// The edited files are read again, and must hold the same symbols in the same places. So each
/// dialect's own reader says what a name may look like.
std::optional<std::string> why_grammar_changes(const Renaming& renaming, const Cancellation& stop);

}  // namespace lookahead::lsp
