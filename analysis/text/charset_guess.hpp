#pragma once

#include <string_view>

#include "analysis/text/charset.hpp"

namespace lookahead {

/// For bytes with no byte-order mark: UTF-16 by its zero bytes, UTF-8 if they are valid, and else
/// the charset in which they read most like a grammar and its comments.
Charset guess_charset(std::string_view bytes);

/// Whether it is one of the signs that grammars are written with, such as ε and →.
bool is_grammar_sign(char32_t code);

}  // namespace lookahead
