
#include "analysis/base/strings.hpp"
#include "analysis/dialects/bnf/dialect.hpp"
#include "analysis/dialects/bnf/reader.hpp"
#include "analysis/reader/notation/bracket_printer.hpp"
#include "analysis/reader/notation/characters.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/reader/notation/well_known_names.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::bnf {
namespace {

using namespace notation;

Style usual_bnf_style(const Document& document) {
  return {.arrow = "->",
          .bar = "|",
          .separator = document.conventions.symbols_are_letters ? "" : " ",
          .empty = "ε",
          .indent = "  ",
          .has_operators = !document.notation.empty(),
          .bar_under_arrow = true};
}

std::string subscript(unsigned number) {
  std::string out;
  for (const char digit : std::to_string(number)) append_utf8(out, U'₀' + (digit - '0'));
  return out;
}

class BnfPrinter final : public BracketPrinter {
 public:
  BnfPrinter(const Document& document, const SourceText& source)
      : BracketPrinter(document, source, usual_bnf_style(document), /*prefers_brackets=*/false) {
    for (const Rule& rule : document.rules) {
      rule_names_.emplace(rule.name.key());
      has_letter_names_ &= rule.kind != RuleKind::Syntax || is_letter_name(rule.name.text);
    }
    Style& style = adjustable_style();
    // A line that repeats the arrow was read as an alternative, but a bar says it anywhere.
    if (bar_end(style.bar, 0) == 0) style.bar = "|";
    if (style.terminator == ",") style.terminator.clear();
    if (style.bar.size() > 3 && style.around_bar.empty()) style.around_bar = " ";
    // Without a symbol for it, an empty alternative in the middle would read as the token `||`.
    if (style.empty.empty() && style.around_bar.empty()) style.empty = "ε";
  }

  std::string alternative(const Node& sequence) const override {
    if (!style().separator.empty()) return CommonPrinter::alternative(sequence);
    std::vector<std::string> symbols;
    for (const Node& node : sequence.children) {
      if (node.kind != NodeKind::Empty) symbols.push_back(element(node));
    }
    if (symbols.empty()) return CommonPrinter::alternative(sequence);
    return join(symbols, can_touch(symbols) ? "" : " ");
  }

  std::string element(const Node& node) const override {
    const bool is_sql_group = written().notation == sql_style && node.kind == NodeKind::Choice;
    return is_sql_group ? concat("{ ", contents(node), " }") : BracketPrinter::element(node);
  }

  std::string comment(std::string_view text) const override {
    return concat(comment_marker("#"), " ", text);
  }

  Name derived_name(const Name& base, std::string_view role, unsigned attempt) const override {
    if (!has_letter_names_ && !is_letter_name(base.text))
      return BracketPrinter::derived_name(base, role, attempt);
    const std::string_view from = base.key();
    if (is_letter_name(from) && attempt < 2 && !from.ends_with("''")) {
      return name_from_text(concat(base.text, std::string(attempt + 1, '\'')));
    }
    std::string letter =
        is_letter_name(from) ? std::string(from.substr(0, char_end(from, 0))) : "X";
    if (is_lower(byte_at(from, 0))) letter = static_cast<char>(from[0] - 'a' + 'A');
    const unsigned number =
        is_letter_name(from) && !from.ends_with("''") ? attempt - 1 : attempt + 1;
    // A digit could be a token that follows the letter.
    return name_from_text(letter +
                          (style().separator.empty() ? subscript(number) : concat(number)));
  }

 protected:
  std::string repeat(const Node& node) const override {
    const Node& child = node.children.front();
    if (!node.name.text.empty()) return element(child) + node.name.text;  // `opt`
    if (written().notation != sql_style) return BracketPrinter::repeat(node);
    const bool is_bare = child.kind != NodeKind::Repeat;
    const std::string once = is_bare ? element(child) : concat("{ ", element(child), " }");
    if (node.min == 1 && node.max == unbounded) return once + "...";
    return spelled_out(node, once, concat("[ ", contents(child), " ]"),
                       concat("[ ", once, "... ]"));
  }

 private:
  /// Whether the symbols, written together, read back as themselves.
  bool can_touch(const std::vector<std::string>& symbols) const {
    std::vector<std::string_view> run;
    std::string word;
    const auto run_reads_back = [&] {
      return letters_of(word, rule_names_) == run && (run.size() < 2 || !may_mean_empty(word));
    };
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      const std::string& symbol = symbols[i];
      if (word_end(symbol, 0) > 0) {
        run.emplace_back(symbol);
        word += symbol;
        continue;
      }
      const bool is_bracket = is_among(symbol[0], "()[]{},");
      const bool follows_sign = i > 0 && run.empty() && !is_among(symbols[i - 1][0], "()[]{},");
      if (!run_reads_back() || count_chars(symbol) > 2 || is_quote(symbol, 0) ||
          (!is_bracket && follows_sign) || is_among(symbol[0], "\\%#@<")) {
        return false;
      }
      run.clear();
      word.clear();
    }
    return run_reads_back();
  }

  RuleNames rule_names_;
  bool has_letter_names_ = true;
};

}  // namespace

std::unique_ptr<Printer> make_printer(const Document& document, const SourceText& source) {
  return std::make_unique<BnfPrinter>(document, source);
}

}  // namespace lookahead::bnf
