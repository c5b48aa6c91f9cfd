// The C code of a Flex file, ready to run: each name is resolved to a constant, a variable, a
// function of the file or a facility of Flex.

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/grammar/name_table.hpp"
#include "analysis/lexical/c_library.hpp"
#include "analysis/lexical/c_parser.hpp"

namespace lookahead {

/// In these trees, `number` of a Name is its variable, and that of a Call is its function or -1.
struct FlexProgram {
  struct Variable {
    std::optional<std::int64_t> initial;
    std::vector<CNode> elements;  ///< Those that an array is defined with.
    bool is_shared = false;       ///< The parser may change it too.
    bool is_volatile = false;     ///< Code that we do not run changes it, so it is never known.
  };
  struct Function {
    std::vector<std::size_t> parameters;
    std::optional<CNode> body;
    bool steers_scanner = true;  ///< It may read input or change the start condition.
  };

  std::vector<std::string> conditions;
  std::map<std::uint32_t, CNode> actions;  ///< By line. One that cannot be read is missing.
  std::optional<CNode> setup;              ///< YY_USER_INIT.
  std::optional<CNode> prologue;           ///< It runs before each token.
  std::vector<Function> functions;
  std::vector<Variable> variables;

  /// Whether running it can do more than set variables.
  bool matters(const CNode& node, bool counts_jumps = true) const;
};

/// Whether it has a `return`, leaving aside the functions that it calls.
bool can_return(const CNode& code);

/// The scanner's code may put `token_prefix` before the name of a token. Throws `LimitExceeded`.
FlexProgram compile_flex_file(std::string_view text, const NameTable& names,
                              std::string_view token_prefix);

}  // namespace lookahead
