// A bar before the first alternative means an empty alternative in a textbook. But many manuals,
// such as Python's and OCaml's, set one before every alternative:
//
//   statement:                items:
//       | assignment              | items item
//       | call
//
// The file as a whole tells which it is. Without its empty alternative, `items` could never finish.

#include "analysis/reader/notation/declarations.hpp"
#include "analysis/text/lines.hpp"

namespace lookahead::notation {
namespace {

bool has_opening_bar(const RawGrammar& grammar, const RawRule& rule) {
  return rule.body.size() > 1 && rule.body[0].kind == TokenKind::Bar &&
         !rule.body[0].span.empty() &&
         has_line_break(grammar.slice({rule.arrow.end, rule.body[0].span.begin}));
}

/// Whether some alternative after the first bar does without the rule itself.
bool has_base_case(const RawGrammar& grammar, const RawRule& rule) {
  bool is_recursive = true;
  for (const Token& token : rule.body) {
    if (token.kind == TokenKind::Bar && !std::exchange(is_recursive, false)) return true;
    is_recursive = is_recursive || grammar.spelling(token) == grammar.slice(rule.name);
  }
  return !is_recursive;
}

}  // namespace

void drop_opening_bars(RawGrammar& grammar, Document& document) {
  std::size_t with_bar = 0;
  std::size_t others = 0;
  for (const RawRule& rule : grammar.rules) {
    if (has_opening_bar(grammar, rule)) {
      if (!has_base_case(grammar, rule)) return;
      ++with_bar;
    } else if (!rule.body.empty()) {
      others += has_line_break(grammar.slice({rule.arrow.end, rule.body.back().span.begin})) &&
                any_of(rule.body, [](const Token& token) { return token.kind == TokenKind::Bar; });
    }
  }
  if (with_bar < 2 || with_bar <= others) return;
  bool is_first = true;
  for (RawRule& rule : grammar.rules) {
    if (!has_opening_bar(grammar, rule)) continue;
    if (std::exchange(is_first, false)) {
      note_guess(document, rule.body[0].span,
                 "most rules of several lines open with a bar, so it adds no empty alternative; "
                 "write \"\" before it for one");
    }
    rule.body.erase(rule.body.begin());
  }
}

}  // namespace lookahead::notation
