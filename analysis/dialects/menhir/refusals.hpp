// What Menhir refuses in a file that can be read. The same files are given to ocamlyacc, which
// takes much of that. So such a fault is an error only if the file is plainly for Menhir, and else
// a warning.

#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "analysis/model/document.hpp"
#include "analysis/reader/token.hpp"

namespace lookahead::menhir {

/// The `notation` of a file that uses nothing beyond ocamlyacc's syntax.
constexpr std::string_view ocamlyacc_notation = "ocamlyacc";

/// For a fault that ocamlyacc lets pass.
inline Severity menhir_only_severity(const Document& document) {
  return document.notation == ocamlyacc_notation ? Severity::Warning : Severity::Error;
}

/// The error token, then OCaml's keywords in alphabetical order.
constexpr std::string_view reserved_names =
    "error and as asr assert begin class constraint do done downto else end exception external "
    "false for "
    "fun function functor if in include inherit initializer land lazy let lor lsl lsr lxor match "
    "method mod module mutable new object of open or parser private rec sig struct then to true "
    "try type val virtual when while with";

/// A symbol in %type, %start, %on_error_reduce or %attribute, with its arguments.
struct DeclaredSymbol {
  std::string_view directive;
  Node actual;
};

/// One file as it was read, before any other module is known.
struct ReadFile {
  std::string_view text;
  std::span<const Token> tokens;
  const Document& document;
  std::span<const DeclaredSymbol> declared;
  const Cancellation& stop;
};

using FileCheck = void(const ReadFile& file, std::vector<Problem>& problems);

/// The spelling of names and the places of attributes.
FileCheck check_words;
/// Declarations and the left sides of rules.
FileCheck check_definitions;
/// Labels, and the code of actions and headers.
FileCheck check_actions;

// These take the Document in which all known modules are merged.

/// Whether no module seems to be missing.
bool is_whole_grammar(const Document& document);
/// Names that stand for nothing, or for the wrong kind of thing. Those in `plain` that are simply
/// undefined are left to the shared check.
std::vector<Problem> check_names(const Document& merged, const Document& plain,
                                 const Cancellation& stop);
/// Templates and parameters that are used with differing arguments, even in unused rules.
std::vector<Problem> check_sorts(const Document& merged, const Cancellation& stop);

}  // namespace lookahead::menhir
