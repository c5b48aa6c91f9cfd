#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/span.hpp"

namespace lookahead {

/// The diagnostic codes. Their names are public, and never change.
enum class Code {
  SyntaxError,
  UndefinedSymbol,
  DuplicateAlternative,
  UnusedToken,
  UnreachableRule,
  UnproductiveRule,
  Cycle,
  LeftRecursion,
  FirstFirst,
  FirstFollow,
  LlConflict,
  ShiftReduce,
  ReduceReduce,
  ExpectMismatch,
  UselessPrecedence,
  NeverReduced,
  BadReference,
  ShadowedToken,
  ExampleFailed,
  NotationGuess,
  LimitExceeded,
  UnknownDirective,
  BadSetting,
  Approximation,
  EmptyToken,
  TypeClash,
  Deprecated,
  EndOfStream,
  BadDeclaration,
  BadLabel,
};

/// The values are LSP's.
enum class Severity { Error = 1, Warning, Information, Hint };

/// Something wrong with the text itself, found while reading it.
struct Problem {
  Code code = Code::SyntaxError;
  Severity severity = Severity::Error;
  Span span;
  std::string message;
  bool operator==(const Problem&) const = default;
};

std::vector<Code> all_codes();
/// "first-follow".
std::string_view code_name(Code code);
std::optional<Code> code_named(std::string_view name);
/// "error", "warning", "information" or "hint".
std::string_view severity_name(Severity severity);

}  // namespace lookahead
