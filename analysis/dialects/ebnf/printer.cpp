#include <memory>

#include "analysis/base/strings.hpp"
#include "analysis/dialects/ebnf/dialect.hpp"
#include "analysis/reader/notation/bracket_printer.hpp"

namespace lookahead::ebnf {
namespace {

Style usual_ebnf_style(std::string_view style) {
  const bool is_w3c = style == w3c_style;
  return {.arrow = is_w3c ? "::=" : "=",
          .bar = "|",
          .separator = style == iso_style ? ", " : " ",
          .terminator = is_w3c               ? ""
                        : style == iso_style ? ";"
                                             : ".",
          .empty = "\"\"",
          .indent = "  ",
          .has_operators = true,
          .bar_under_arrow = true};
}

class EbnfPrinter final : public notation::BracketPrinter {
 public:
  EbnfPrinter(const Document& document, const SourceText& source)
      : BracketPrinter(document, source, usual_ebnf_style(document.notation),
                       /*prefers_brackets=*/document.notation != w3c_style) {}

  std::string comment(std::string_view text) const override {
    if (const std::string_view marker = comment_marker(""); !marker.empty())
      return concat(marker, " ", text);
    const bool is_like_c = written().comments.empty()
                               ? written().notation == w3c_style
                               : source().slice(written().comments[0])[0] != '(';
    return is_like_c ? concat("/* ", text, " */") : concat("(* ", text, " *)");
  }

  std::string element(const Node& node) const override {
    if (is_lookahead(node)) return node.name.text + operand(node.children[1]);
    if (!is_separated_list(node) || node.children[0].kind != NodeKind::Repeat) {
      return BracketPrinter::element(node);
    }
    const Node& loop = node.children[0];
    return concat(operand(node.children[1]), ".", operand(loop.children[0]),
                  loop.min == 0 ? "*" : "+");
  }

 protected:
  std::string repeat(const Node& node) const override {
    if (written().notation != iso_style || node.min != node.max)
      return BracketPrinter::repeat(node);
    return concat(node.min, " * ", operand(node.children.front()));
  }
};

}  // namespace

std::unique_ptr<Printer> make_printer(const Document& document, const SourceText& source) {
  const std::string& style = document.notation;
  if (style != iso_style && style != w3c_style && style != wirth_style)
    return all_dialects().front()->syntax->make_printer(document, source);
  return std::make_unique<EbnfPrinter>(document, source);
}

}  // namespace lookahead::ebnf
