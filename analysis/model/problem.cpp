#include "analysis/model/problem.hpp"

#include <array>

#include "analysis/base/id.hpp"

namespace lookahead {
namespace {

constexpr auto code_names = std::to_array<std::string_view>({"syntax-error",
                                                             "undefined-symbol",
                                                             "duplicate-alternative",
                                                             "unused-token",
                                                             "unreachable-rule",
                                                             "unproductive-rule",
                                                             "cycle",
                                                             "left-recursion",
                                                             "first-first",
                                                             "first-follow",
                                                             "ll-conflict",
                                                             "shift-reduce",
                                                             "reduce-reduce",
                                                             "expect-mismatch",
                                                             "useless-precedence",
                                                             "never-reduced",
                                                             "bad-reference",
                                                             "shadowed-token",
                                                             "example-failed",
                                                             "notation-guess",
                                                             "limit-exceeded",
                                                             "unknown-directive",
                                                             "bad-setting",
                                                             "approximation",
                                                             "empty-token",
                                                             "type-clash",
                                                             "deprecated",
                                                             "end-of-stream",
                                                             "bad-declaration",
                                                             "bad-label"});
static_assert(code_names.size() == index_of(Code::BadLabel) + 1);

}  // namespace

std::vector<Code> all_codes() {
  std::vector<Code> codes;
  for (const Code code : IdRange<Code>(0, code_names.size())) codes.push_back(code);
  return codes;
}

std::string_view code_name(Code code) { return code_names[index_of(code)]; }

std::optional<Code> code_named(std::string_view name) {
  for (const Code code : all_codes()) {
    if (code_name(code) == name) return code;
  }
  return std::nullopt;
}

std::string_view severity_name(Severity severity) {
  constexpr std::array<std::string_view, 4> names{"error", "warning", "information", "hint"};
  return names[index_of(severity) - 1];
}

}  // namespace lookahead
