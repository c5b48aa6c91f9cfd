// The tokens of the C code in a Flex file, and as much of the preprocessor as that code needs.

#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/budget.hpp"

namespace lookahead {

constexpr Limit macro_expansion_limit{2'000'000, "tokens in the macros of a Flex file"};

using CTokens = std::vector<std::string_view>;
using CCode = std::span<const std::string_view>;

/// Empty past the end.
inline std::string_view token_at(CCode code, std::size_t at) {
  return at < code.size() ? code[at] : "";
}

/// The place after the bracket that closes the one at `at`, or else the end.
std::size_t past_closer(CCode code, std::size_t at);
/// The parts between the commas that are in no brackets.
std::vector<CCode> split_at_commas(CCode code);

/// Conditions such as `#ifdef` are not followed: the first branch is kept, unless it is `#if 0`.
class CPreprocessor {
 public:
  /// The tokens of `code` without its directives, whose macros are kept for `expand`.
  CTokens read(std::string_view code);
  /// Throws `LimitExceeded`.
  CTokens expand(CCode code);
  bool defines(std::string_view name) const { return macros_.contains(name); }

 private:
  struct Macro {
    std::optional<CTokens> parameters;
    CTokens body;
  };

  void define(CCode line);
  void expand_into(CCode code, CTokens& out);
  CTokens substitute(const Macro& macro, const std::vector<CCode>& arguments);

  std::map<std::string_view, Macro> macros_;
  CTokens open_macros_;
  std::deque<std::string> pasted_;
  std::size_t size_ = 0;
};

}  // namespace lookahead
