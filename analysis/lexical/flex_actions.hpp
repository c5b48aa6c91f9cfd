#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/lexical/lexicon.hpp"

namespace lookahead {

/// What the C code of a Flex rule seems to do.
struct FlexAction {
  Effect effect = Effect::Skip;
  std::optional<EntityId> token;
  std::vector<EntityId> other_tokens;  ///< What it may return instead.
  bool looks_up_keywords = false;      ///< It also returns a value that it does not name.
  std::vector<ModeChange> changes;
  bool may_decline = false;
  std::vector<std::string> doubts;  ///< Each completes "its action ...".
};

/// The token that a word of the scanner's code names. The code may put `token_prefix` before it.
std::optional<EntityId> flex_token_named(std::string_view word, const NameTable& names,
                                         std::string_view token_prefix);
/// Whether a function of this name is likely to report an error.
bool names_an_error(std::string_view name);

/// Reads actions by their `return` statements, also through the file's own macros and functions.
class FlexActionReader {
 public:
  /// The scanner's code may put `token_prefix` before the name of a token.
  FlexActionReader(std::string_view file_text, const NameTable& names, std::string token_prefix);

  FlexAction read(std::string_view code) const;
  /// The words of tables such as `{"if", IF}`.
  std::multimap<EntityId, std::string> keywords() const;

 private:
  using Code = std::span<const std::string_view>;
  struct Result {
    Effect effect;
    std::optional<EntityId> token;
    bool operator==(const Result&) const = default;
  };
  struct Helper {
    Code body;
    bool is_macro;
  };

  void find_helpers();
  bool is_returning_macro(std::string_view word) const;
  std::optional<EntityId> token_named(std::string_view word) const;
  std::vector<Result> results_of(Code code, int depth) const;
  std::vector<Result> values_in(Code statement, int depth) const;
  std::vector<Result> values_assigned(std::string_view variable, Code code, int depth) const;
  std::vector<Result> tokens_after(std::string_view sign, Code code) const;
  void choose_result(const std::vector<Result>& results, FlexAction& action) const;
  void read_side_effects(Code code, int depth, FlexAction& action) const;

  const NameTable& names_;
  std::string token_prefix_;
  std::vector<std::string_view> file_;
  std::map<std::string_view, Helper> helpers_;
};

}  // namespace lookahead
