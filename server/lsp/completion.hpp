#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "server/lsp/feature.hpp"
#include "server/lsp/name_index.hpp"

namespace lookahead::lsp {

/// LSP's CompletionItemKind.
enum class CompletionKind {
  Text = 1,
  Function = 3,
  Variable = 6,
  Property = 10,
  Value = 12,
  Keyword = 14,
  Constant = 21,
};

struct Completion {
  std::string text;
  CompletionKind kind = CompletionKind::Keyword;
  std::string detail;
  unsigned rank = 1;  ///< From 0 to 9; the lowest are listed first.
};

struct Completions {
  Span replaced;
  std::vector<Completion> items;
};

/// Those names of the file, its imports and its library that are of one of the `kinds`.
std::vector<Completion> name_completions(const DocumentRequest& request,
                                         std::initializer_list<NamedKind> kinds);

/// The rule at `offset`, or one just before it that is still open; null if there is none.
const Rule* rule_being_typed(const Snapshot& snapshot, Offset offset);

/// Back from `offset` over word characters and any of `others`.
Offset start_of_word(std::string_view text, Offset offset, std::string_view others = {});

/// In a `lookahead:` comment, or where one may start. Nothing if the cursor is in no comment.
std::optional<Completions> complete_comment(const DocumentRequest& request);

/// A directive or keyword of the dialect, or a word that belongs to one. Nothing if a symbol may
/// stand at the cursor.
std::optional<Completions> complete_directive(const DocumentRequest& request);

}  // namespace lookahead::lsp
