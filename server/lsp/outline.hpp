#pragma once

#include <string>
#include <vector>

#include "server/lsp/name_index.hpp"

namespace lookahead::lsp {

/// LSP's SymbolKind.
enum class SymbolKind { Field = 8, Function = 12, Variable = 13, Constant = 14 };

/// A rule or a declared token.
struct OutlineEntry {
  std::string name;
  std::string detail;  ///< Its parameters, alias and type, as far as it has them.
  SymbolKind kind = SymbolKind::Function;
  Span span;
  Span name_span;
  std::vector<const Rule*> rules;  ///< Those with one name that follow each other are one entry.
};

/// In source order.
std::vector<OutlineEntry> outline_of(const Snapshot& snapshot, const NameIndex& index);

SymbolKind symbol_kind_of(const Named& named);

/// For each rule and token: its parameters, alias and type.
IdVector<NamedId, std::string> details_of(const Snapshot& snapshot, const NameIndex& index);

}  // namespace lookahead::lsp
