#pragma once

#include "analysis/model/dialect.hpp"
#include "analysis/model/syntax.hpp"
#include "analysis/reader/token.hpp"

namespace lookahead::lemon {

const Dialect& dialect();

extern const RewriteHooks rewrite_hooks;
extern const CheckHooks check_hooks;
extern const FormatTraits format_traits;
extern const EditorHooks editor_hooks;

/// Each production is a Rule of its own, and `A|B` is a Choice within it. A `%token_class` is a
/// Rule that `is_inline`; in the plain Document, so is each different `A|B`.
extern const Syntax syntax;

/// The lines of %if, %ifdef, %ifndef, %else and %endif, with the text that they switch off.
/// Like Lemon, it goes by lines alone, inside code and comments too.
std::vector<Span> find_excluded(std::string_view text, const std::vector<std::string>& defines,
                                std::vector<Problem>& problems);
/// `excluded` text is passed over, and listed among the comments unless it is inside code.
std::vector<Token> tokenize(std::string_view text, const std::vector<Span>& excluded,
                            Document& document, const Cancellation& stop);
const std::vector<std::string_view>& known_directives();
Read read;
MakePrinter make_printer;
Elaborate elaborate;

}  // namespace lookahead::lemon
