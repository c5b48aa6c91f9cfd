#pragma once

#include "analysis/model/dialect.hpp"
#include "analysis/model/syntax.hpp"

namespace lookahead::menhir {

const Dialect& dialect();

extern const RewriteHooks rewrite_hooks;
extern const RepairHooks repair_hooks;
extern const FormatTraits format_traits;
extern const EditorHooks editor_hooks;

/// Menhir and ocamlyacc. An anonymous rule is a Choice among a Symbol's arguments, a pattern is a
/// label, `<Some>` is an Action, and attributes are listed as comments.
extern const Syntax syntax;

/// The keyword of an Annotation with no text, which ends each `A | B { action }` alternative that
/// shares the action of the next.
constexpr std::string_view shares_action = "shares-action";

bool shares_next_action(const Node& sequence);
/// For an alternative of the plain Document: where the library has it, if it comes from there.
std::optional<std::uint32_t> place_in_library(const Node& sequence);
bool is_let_rule(const Rule& rule);
/// The name of a Symbol, or of the library's rule that a suffix stands for.
std::string_view applied_name(const Node& actual);
std::string arity_message(std::string_view name, std::size_t arity, std::size_t given);

Read read;
MakePrinter make_printer;
/// Instantiates templates and expands %inline.
Elaborate elaborate;
/// The rules that every Menhir grammar may use.
const Document& standard_library();

}  // namespace lookahead::menhir
