#pragma once

#include <map>
#include <string>
#include <string_view>

#include "analysis/derive/token_substitutes.hpp"
#include "analysis/lexical/scanner.hpp"
#include "analysis/snapshot/snapshot.hpp"

namespace lookahead {

/// What a file declares with its dialect's `token_fallbacks`.
class Substitution {
 public:
  explicit Substitution(const Snapshot& snapshot);

  const TokenSubstitutes& substitutes() const { return substitutes_; }
  /// Also reads the names of tokens that no rule uses, which the Grammar lacks, as their
  /// substitutes.
  Scan scan(Scanner& scanner, std::string_view input) const;

 private:
  TokenSubstitutes substitutes_;
  std::map<std::string, SymbolId, std::less<>> of_unused_;
};

}  // namespace lookahead
