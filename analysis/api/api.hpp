// Installed as <lookahead/api.hpp>. Programs written against it keep compiling in later releases:
// members may be added at the end of a struct, and nothing is removed.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lookahead::api {

/// Both count from one; a column counts Unicode code points.
struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

struct Diagnostic {
  std::string code;      ///< As on the command line: "first-follow".
  std::string severity;  ///< "error", "warning", "information" or "hint".
  std::string message;
  Position begin;
  Position end;                    ///< Just past the last character.
  std::vector<std::string> notes;  ///< Examples and advice.
};

struct RuleSets {
  std::string rule;
  bool nullable = false;
  std::vector<std::string> first;
  std::vector<std::string> follow;
};

struct Options {
  /// Its extension helps to tell the dialect. No file is opened.
  std::string path = {};
  /// As in a settings comment: "dialect=ebnf parser=ll1,lalr1 start=expr".
  std::string settings = {};
  /// Search for a proof of each conflict's cause, which may take seconds.
  bool explain = false;
  /// The bytes of an imported grammar or a Flex file, by its path relative to the grammar.
  std::function<std::optional<std::string>(std::string_view path)> load = {};
};

/// One grammar. Results are computed on demand; copies share them, and any thread may ask.
class Analysis {
 public:
  /// `bytes` may be in any encoding that the command line reads. A fault in the grammar becomes a
  /// diagnostic; a wrong setting throws `std::invalid_argument`.
  explicit Analysis(std::string_view bytes, const Options& options = {});

  /// "bnf", "yacc" and so on.
  std::string dialect() const;
  /// In source order.
  std::vector<Diagnostic> diagnostics() const;
  /// Of each rule. Throws `std::runtime_error` for a grammar past the limits.
  std::vector<RuleSets> sets() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace lookahead::api
