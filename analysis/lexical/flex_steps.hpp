// What a match does to a scan: as its pattern says, or as its Flex action does when it is run.

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/lexical/flex_machine.hpp"
#include "analysis/lexical/lexicon.hpp"

namespace lookahead {

struct ScanStep {
  Effect effect = Effect::Skip;
  /// The usual one first. None if no rule uses the token.
  std::vector<SymbolId> tokens;
  std::string_view name;  ///< Of the token, or else of the pattern.
  Offset next = 0;        ///< Where the scanner goes on.
  std::vector<std::string> modes;
  bool rejects = false;  ///< The next best match is to be taken instead.
};

/// What the pattern says of itself.
ScanStep declared_step(const TokenPattern& pattern, const NameTable& names, std::string_view text,
                       Span match, const std::vector<std::string>& modes);

/// The state of a Flex file's code during one scan.
class FlexSteps {
 public:
  FlexSteps(const FlexProgram& program, const NameTable& names, std::string_view input,
            const Cancellation& stop)
      : program_(program), names_(names), machine_(program, input, stop) {}

  /// The input as the actions have left it.
  std::string_view text() const { return machine_.buffer(); }
  /// Runs the pattern's action on `yytext`. Where code that we cannot run decides, `declared` does.
  ScanStep run_action(const TokenPattern& pattern, Span yytext,
                      const std::vector<std::string>& modes, ScanStep declared);
  /// Runs the code that comes before each token. It gives a token only if that is certain.
  ScanStep run_prologue(Offset at, const std::vector<std::string>& modes);

 private:
  ScanStep step_of(const FlexPath& path, const ScanStep& declared) const;

  const FlexProgram& program_;
  const NameTable& names_;
  FlexMachine machine_;
  bool has_started_ = false;
};

}  // namespace lookahead
