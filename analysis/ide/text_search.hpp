#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ide/related_files.hpp"

// Places where a symbol is named in text that no reader takes apart.

namespace lookahead::ide {

/// Where `word` stands whole within `region`.
std::vector<Span> find_whole_words(std::string_view text, Span region, std::string_view word);

/// A token's constant in the grammar's code, and any symbol in text that the reader passes over.
/// None of them is in the index.
std::vector<Span> unindexed_mentions(const FileBinding& symbol);

/// A token's constant in the code of the grammar's Flex file.
std::vector<FileSpan> scanner_mentions(const FileBinding& symbol, const Cancellation& stop);

/// The name that the generated code gives the symbol if it is renamed to `name`; empty if none.
std::string name_in_code(const FileBinding& symbol, std::string_view name);

/// The first place where the code of the grammar or of its Flex file has that word.
std::optional<FileSpan> find_word_in_code(const File& file, std::string_view word,
                                          const Cancellation& stop);

}  // namespace lookahead::ide
