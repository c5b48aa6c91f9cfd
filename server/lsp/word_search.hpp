#pragma once

#include <string_view>
#include <vector>

#include "server/lsp/feature.hpp"
#include "server/lsp/name_index.hpp"

// Places where a symbol is named in text that no reader takes apart.

namespace lookahead::lsp {

/// Where `word` stands whole within `region`.
std::vector<Span> find_whole_words(std::string_view text, Span region, std::string_view word);

/// In a Yacc or Lemon file: a token's constant in the code, and any symbol in the lines that
/// %ifdef switches off. None of them is in the index.
std::vector<Span> unindexed_mentions(const Snapshot& snapshot, const NameIndex& index,
                                     const Named& named);

struct ScannerMentions {
  RevisionPtr scanner;  ///< Null if there are none.
  std::vector<Span> spans;
};

/// A token's constant in the code of the grammar's Flex file.
ScannerMentions scanner_mentions(const DocumentRequest& request, const Named& named);

}  // namespace lookahead::lsp
