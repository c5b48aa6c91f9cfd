#include "analysis/rewrite/core/operator_names.hpp"

#include <array>
#include <unordered_map>
#include <utility>
#include <vector>

#include "analysis/base/id.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead::rewrite {
namespace {

struct ConventionalOperators {
  std::string_view word;
  std::string_view spellings;  ///< In lower case, and without underscores.
};

/// In the order of `OperatorClass`.
constexpr auto conventional_operators = std::to_array<ConventionalOperators>({
    {"open", "return throw raise yield print assert"},
    {"sequence", ", ; comma semi semicolon"},
    {"assignment",
     "= := <- += -= *= /= %= &= |= ^= <<= >>= **= //= assign assignment asgn becomes"},
    {"implication", "-> => → ⇒ <-> <=> implies imply implication iff arrow"},
    {"conditional", "? : question qmark colon ternary"},
    {"or", "|| ∨ or oror lor logor barbar pipepipe disjunction"},
    {"xor", "xor exor"},
    {"and", "&& ∧ and andand land logand ampamp conjunction"},
    {"not", ""},
    {"bitor", "| bitor bor pipe"},
    {"bitxor", "bitxor bxor"},
    {"bitand", "& bitand band amp ampersand"},
    {"equality",
     "== != === !== <> ~= ≠ eq ne neq eqeq noteq equ eql equal equals equality notequal notequals "
     "inequality different is"},
    {"comparison",
     "< > <= >= ≤ ≥ lt gt le ge leq geq lte gte lteq gteq ls gr lss gtr grt less greater lesser "
     "smaller lessthan "
     "greaterthan lessequal greaterequal lessequals greaterequals rel relational relation cmp comp "
     "compare comparison in like ilike between instanceof isnull notnull"},
    {"operation", ""},
    {"shift", "<< >> >>> shl shr lsh rsh lshift rshift leftshift rightshift shift"},
    {"sum", "+ - − plus minus add sub sum addition additive subtract subtraction dash"},
    {"product",
     "* / % // × ÷ · times star cross asterisk mul mult mlt multiply multiplication multiplicative "
     "product "
     "div divide divided division slash mod modulo modulus percent rem remainder"},
    {"unary", "! ~ ¬ not bang tilde bitnot uminus uplus neg negation unary"},
    {"power", "^ ** ↑ pow power caret exp exponent exponentiation"},
    {"application", ""},
    {"postfix",
     "( [ . ++ -- lparen lbracket lp dot inc dec incr decr increment decrement typecast"},
});

using Parts = std::vector<std::string>;

/// `T_lessThan` has the parts t, less and than.
Parts parts_of_name(std::string_view name) {
  Parts parts(1);
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool is_hump = at > 0 && is_upper(name[at]) && is_lower(name[at - 1]);
    if ((is_hump || !is_letter(name[at])) && !parts.back().empty()) parts.emplace_back();
    if (is_letter(name[at])) parts.back() += ascii_lower(name.substr(at, 1));
  }
  constexpr auto fillers = std::to_array<std::string_view>(
      {"", "t", "tk", "tkn", "tok", "token", "k", "kw", "op", "oper", "operator", "p", "sym"});
  std::erase_if(parts, [&](const std::string& part) { return contains(fillers, part); });
  return parts;
}

bool is_known_spelling(std::string_view word) {
  return class_of_spelling(word) != OperatorClass::Unknown;
}

/// `TPLUS`, `TCEQ` and `ADDOP` have their affixes with nothing between.
std::string without_affixes(const std::string& word) {
  for (const std::string_view prefix : {"", "t", "tc", "tk", "tok", "op"}) {
    for (const std::string_view suffix : {"", "op", "sym"}) {
      const std::size_t affixes = prefix.size() + suffix.size();
      if (word.size() <= affixes || !word.starts_with(prefix) || !word.ends_with(suffix)) continue;
      std::string stem = word.substr(prefix.size(), word.size() - affixes);
      // Too many words end in `in` or `is`, such as `tin`.
      if (is_known_spelling(stem) && (affixes == 0 || (stem != "in" && stem != "is"))) return stem;
    }
  }
  return word.ends_with("assign") ? "assign" : word;
}

/// `PLUSEQ` has two words with nothing between.
Parts known_words_in(const std::string& part) {
  constexpr std::size_t min_word_size = 2;
  if (std::string stem = without_affixes(part); is_known_spelling(stem)) return {std::move(stem)};
  for (std::size_t cut = min_word_size; cut + min_word_size <= part.size(); ++cut) {
    Parts words{without_affixes(part.substr(0, cut)), part.substr(cut)};
    if (all_of(words, is_known_spelling)) return words;
  }
  return {};
}

}  // namespace

std::string_view class_word(OperatorClass op_class) {
  return conventional_operators[index_of(op_class)].word;
}

OperatorClass class_of_spelling(std::string_view spelling) {
  static const auto classes = [] {
    std::unordered_map<std::string_view, OperatorClass> all;
    for (std::size_t index = 0; index < conventional_operators.size(); ++index) {
      for (const std::string_view each : split(conventional_operators[index].spellings, ' ')) {
        if (!each.empty()) all.emplace(each, static_cast<OperatorClass>(index));
      }
    }
    return all;
  }();
  const auto found = classes.find(spelling);
  return found == classes.end() ? OperatorClass::Unknown : found->second;
}

std::string spelling_in_name(std::string_view name) {
  // In plain BNF, a bare sign is a name too.
  if (!any_of(name, is_letter)) return std::string(name);
  Parts parts = parts_of_name(name);
  const std::string whole = join(parts, "");
  if (std::string stem = without_affixes(whole); is_known_spelling(stem)) return stem;
  const bool is_bitwise = contains(parts, "bit") || contains(parts, "bitwise");
  parts = flat_map(parts, known_words_in);
  const auto has = [&](OperatorClass op_class) {
    return any_of(parts,
                  [&](const std::string& part) { return class_of_spelling(part) == op_class; });
  };
  if (parts.empty()) return whole;
  if (has(OperatorClass::Assignment)) return "assign";
  if (parts.size() == 1) {
    return is_bitwise && is_known_spelling("bit" + parts[0]) ? "bit" + parts[0] : parts[0];
  }
  if (parts == Parts{"plus", "plus"} || parts == Parts{"minus", "minus"}) return "++";
  if (parts == Parts{"less", "less"} || parts == Parts{"greater", "greater"}) return "<<";
  if (parts == Parts{"star", "star"}) return "**";
  if (has(OperatorClass::Comparison)) return "<=";
  if (!has(OperatorClass::Equality)) return whole;
  return has(OperatorClass::Sum) || has(OperatorClass::Product) || contains(parts, "colon")
             ? "assign"
             : "==";
}

}  // namespace lookahead::rewrite
