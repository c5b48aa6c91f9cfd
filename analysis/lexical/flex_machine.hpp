// Runs the actions of a Flex file on an input, with values that may be unknown.
//
//   "/*"           { depth = 1; BEGIN(COMMENT); }
//   <COMMENT>"*/"  { if (--depth == 0) BEGIN(INITIAL); }
//   [a-z]+         { return is_type(yytext) ? TYPE : NAME; }
//
// `depth` is known, so the comment ends where it should. `is_type` is defined elsewhere, so its
// value is not known, and the third action is run once for each answer. Each run is a *path*, and
// changes nothing until the scanner has chosen one. Nothing outside the machine is ever called.

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/base/budget.hpp"
#include "analysis/lexical/flex_program.hpp"

namespace lookahead {

constexpr Limit flex_step_limit{500'000'000, "steps of a scanner's actions"};

/// A variable and an index into it, which is -1 for the variable itself.
using CPlace = std::pair<std::int64_t, std::int64_t>;

/// One way in which an action may run.
struct FlexPath {
  std::optional<CValue> result;  ///< What it returns, if it does.
  /// The last token that it gave to code that we cannot run, which most likely hands it back.
  std::optional<std::int64_t> passed_token;
  Offset next = 0;  ///< Where the scanner goes on.
  std::vector<std::string> modes;
  bool rejects = false;
  bool wants_more = false;
  bool reports_error = false;
  bool reads_shared = false;  ///< It has read a variable that the parser may change.
  std::map<CPlace, CValue> writes;
  std::map<Offset, char> unput;
};

class FlexMachine {
 public:
  FlexMachine(const FlexProgram& program, std::string_view input, Cancellation stop)
      : program_(program), buffer_(input), stop_(std::move(stop)) {}

  /// The input, with what `unput` has written over it. It never moves.
  std::string_view buffer() const { return buffer_; }

  /// The paths of `code` for the text `match`, those that take each `if` first. None if it cannot
  /// be followed to its end. Throws `LimitExceeded` and `Cancelled`.
  std::vector<FlexPath> paths_of(const CNode& code, Span match,
                                 const std::vector<std::string>& modes);
  /// Makes the changes of `chosen`. What the `rivals` would set otherwise becomes unknown.
  void take(const FlexPath& chosen, const std::vector<FlexPath>& rivals);

 private:
  class Run;

  CValue stored(CPlace place) const;

  const FlexProgram& program_;
  std::string buffer_;
  Cancellation stop_;
  std::map<CPlace, CValue> memory_;
  std::uint64_t steps_ = 0;
};

}  // namespace lookahead
