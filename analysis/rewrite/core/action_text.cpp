#include "analysis/rewrite/core/action_text.hpp"

#include <algorithm>
#include <array>

#include "analysis/reader/host_code.hpp"

namespace lookahead::rewrite {
namespace {

/// Constants that mean the same whatever the type of the variable that held them.
bool is_typeless_constant(std::string_view text) {
  constexpr auto words =
      std::to_array<std::string_view>({"NULL", "NIL", "nullptr", "nil", "null", "true", "false"});
  return contains(words, text);
}

}  // namespace

Span inside_of(const EditableGrammar& grammar, const Node& code) {
  const std::string_view all = grammar.buffer();
  const std::string_view inside =
      trim(all.substr(code.name.span.begin + 1, code.name.span.size() - 2));
  const std::size_t begin = inside.empty() ? code.name.span.begin + 1 : inside.data() - all.data();
  return span_between(begin, begin + inside.size());
}

std::vector<Span> find_word(const EditableGrammar& grammar, const Node& code,
                            std::string_view word) {
  const std::string_view text = grammar.buffer().substr(0, code.name.span.end);
  const HostLanguage language = grammar.document().conventions.host_language;
  const CodeStops stops(language, word.substr(0, 1));
  const auto is_part = [&](char c) {
    return is_word_char(c) || (c == '\'' && language == HostLanguage::OCaml);
  };
  CodeScanner scanner(text, language);
  std::vector<Span> found;
  for (std::size_t at = code.name.span.begin + 1;
       (at = scanner.find(at, text.size(), stops)) < text.size(); ++at) {
    const std::size_t end = at + word.size();
    if (text.substr(at).starts_with(word) && end < text.size() && !is_part(text[end]) &&
        !is_part(text[at - 1])) {
      found.push_back(span_between(at, end));
    }
  }
  return found;
}

bool mentions(const EditableGrammar& grammar, const Alternative& alternative,
              std::string_view word) {
  return any_node(alternative, [&](const Node& node) {
    return node.is_code() && !find_word(grammar, node, word).empty();
  });
}

std::string without_layout(std::string_view code) {
  std::string text;
  char quote = 0;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (quote == 0 && is_space(c)) continue;
    const bool parts_words = quote == 0 && !text.empty() && is_space(code[at - 1]) &&
                             (is_word_char(c) ? is_word_char(text.back()) : c == text.back());
    text += concat(parts_words ? " " : "", c);
    if (quote != 0 && c == '\\' && at + 1 < code.size()) {
      text += code[++at];
    } else if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    }
  }
  return text;
}

std::vector<ActionReference> references_in(const EditableGrammar& grammar, const EditableRule& rule,
                                           const Alternative& alternative) {
  if (!alternative.has_code()) return {};
  const Node sequence = alternative.sequence();
  const Rule head{.name = rule.name, .label = alternative.label};
  std::vector<ActionReference> uses;
  for (const Reference& each :
       find_references(grammar.document(), grammar.buffer(), head, sequence)) {
    if (each.is_fault()) {
      refuse(grammar.text(each.span), " in an action of ", rule.quoted(), " refers to nothing");
    }
    ActionReference use{each, static_cast<std::size_t>(each.action - sequence.children.data()),
                        each.referent == Referent::Result || each.target == each.action};
    use.action = use.target = nullptr;
    uses.push_back(use);
  }
  return uses;
}

std::optional<std::string> assigned_value(const EditableGrammar& grammar, const Node& code,
                                          std::string_view target) {
  const std::string text = grammar.text(inside_of(grammar, code));
  if (!text.starts_with(target)) return std::nullopt;
  std::string_view rest = trim(std::string_view(text).substr(target.size()));
  if (!rest.starts_with('=') || rest.starts_with("==")) return std::nullopt;
  if (rest.ends_with(';')) rest.remove_suffix(1);
  return std::string(trim(rest.substr(1)));
}

bool is_constant(std::string_view expression) {
  if (expression.starts_with('-')) expression.remove_prefix(1);
  if (expression.empty()) return false;
  if (expression[0] == '"' || expression[0] == '\'') {
    return expression.find(expression[0], 1) == expression.size() - 1;
  }
  const bool is_number = is_digit(expression[0]);
  return is_typeless_constant(expression) || all_of(expression, [&](char c) {
           return is_number ? is_word_char(c) || c == '.' : is_word_char(c) && !is_lower(c);
         });
}

std::optional<std::string> constant_at(const EditableGrammar& grammar, Span use,
                                       const std::string& constant, std::string_view c_type) {
  constexpr Offset reach = 80;
  const Offset begin = use.begin - std::min(use.begin, reach);
  const std::string_view before = trim(grammar.buffer().substr(begin, use.begin - begin));
  const std::string_view after = trim(grammar.buffer().substr(use.end, reach));
  const auto is_before = [&](auto... marks) { return (before.ends_with(marks) || ...); };
  const auto is_after = [&](auto... marks) { return (after.starts_with(marks) || ...); };
  const bool may_change =
      (is_after("=") && !is_after("==")) || is_before("++", "--") ||
      (is_before("&") && !is_before("&&")) ||
      is_after("++", "--", ".", "[", "+=", "-=", "*=", "/=", "|=", "&=", "^=", "%=", "<<=", ">>=");
  if (may_change) return std::nullopt;
  const bool is_copied =
      is_before("=") && !is_before(":=", "==", "!=", "<=", ">=", "/=", "*=") && is_after(";");
  const bool is_passed = is_before("(", ",") && is_after(",", ")");
  // A name that is given to an int and passed on is a token or an enumerator.
  const bool is_int = c_type == "int" &&
                      (parse_number(constant).has_value() || (is_passed && is_upper(constant[0])));
  if (is_copied || is_int || (is_passed && is_typeless_constant(constant))) return constant;
  if (c_type.empty()) return std::nullopt;
  return concat("((", c_type, ") ", constant, ")");
}

}  // namespace lookahead::rewrite
