// Some `.y` files are not grammars yet: `configure` or the C preprocessor makes one of them. The
// lexer passes over `@NAME@` and `#ifdef` as comments, and the first of them is the file's one
// error.

#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "analysis/model/document.hpp"

namespace lookahead::yacc {

/// Past the placeholder or the preprocessor's line at `at`; `at` itself if there is none.
std::size_t unexpanded_end(std::string_view text, std::size_t at);
/// The first of them among the comments.
std::optional<Span> find_unexpanded(const Document& document, std::string_view text);
Problem unexpanded_problem(std::string_view text, Span span);

}  // namespace lookahead::yacc
