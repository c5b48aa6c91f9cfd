#pragma once

#include <string>
#include <vector>

#include "analysis/grammar/grammar.hpp"
#include "analysis/model/parser_kind.hpp"
#include "analysis/model/problem.hpp"
#include "analysis/text/text_edit.hpp"

namespace lookahead {

/// Another place that takes part in a finding.
struct Related {
  Span span;
  std::string label;  ///< Reads on its own: "or go on here".
  bool operator==(const Related&) const = default;
};

/// What a finding is about, for fixes and pictures.
struct Subject {
  /// The rule or token at fault; for left recursion or a cycle, all its rules in order.
  std::vector<SymbolId> symbols;
  /// The alternatives that take part, the one that the finding stands on first.
  std::vector<ProductionId> productions;
  std::vector<SymbolId> tokens;  ///< The lookaheads of a clash or conflict.
  Parser parser;                 ///< The target that it holds for.
  /// Of an LR finding: indexes into `conflicts()` of that parser's table.
  std::vector<std::size_t> conflicts;
  std::string suggestion;  ///< The name after "did you mean".
  bool operator==(const Subject&) const = default;
};

/// A quick fix that the check itself knows, such as the right spelling. It needs no search.
struct Correction {
  std::string title;             ///< "Change 'a' to 'b'".
  std::vector<TextEdit> edits;   ///< In order, and none touches another.
  bool is_users_choice = false;  ///< It is one way among several, and so never the preferred fix.
  bool operator==(const Correction&) const = default;
};

struct Finding {
  Code code = Code::SyntaxError;
  Severity severity = Severity::Warning;
  Span span;
  std::string message;  ///< One line: the cause, in the user's own symbols.
  std::string label;    ///< Shown under `span` in an excerpt.
  std::vector<Related> related;
  /// Examples, then advice, each starting with a word and a colon ("ambiguous: ...", "fix: ...").
  /// A note may have several lines.
  std::vector<std::string> notes;
  /// With the code, identifies it across versions of a file, for baselines: names and productions,
  /// never lines, counts or state numbers. Stored by users, so its wording is a promise.
  std::string cause;
  Subject subject;
  std::vector<Correction> corrections;
  bool operator==(const Finding&) const = default;
};

using Findings = std::vector<Finding>;

inline Finding finding_of(const Problem& problem) {
  return {.code = problem.code,
          .severity = problem.severity,
          .span = problem.span,
          .message = problem.message,
          .cause = problem.message};
}

/// A finding that names no cause is known by its message.
inline void add_default_causes(Findings& findings) {
  for (Finding& finding : findings) {
    if (finding.cause.empty()) finding.cause = finding.message;
  }
}

}  // namespace lookahead
