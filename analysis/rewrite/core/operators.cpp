#include "analysis/rewrite/core/operators.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "analysis/rewrite/core/primitives.hpp"

namespace lookahead::rewrite {
namespace {

bool is_among_words(std::string_view word, std::string_view words) {
  return !word.empty() && concat(" ", words, " ").find(concat(" ", word, " ")) != std::string::npos;
}

/// The first that tells of its alias, its text in the scanner and its name.
std::string spelling_of(const EditableGrammar& grammar, const Entity& token) {
  std::string alias = token.text && token.text->is_literal() ? token.text->value : "";
  // An alias is for messages, and may bring its own quotes.
  if (alias.size() > 2 && alias.front() == '\'' && alias.back() == '\'')
    alias = alias.substr(1, alias.size() - 2);
  const std::string name = spelling_in_name(token.identifier);
  for (const std::string& text :
       {ascii_lower(alias), ascii_lower(grammar.scanned_text(token.identifier)), name,
        spelling_in_name(alias)}) {
    if (class_of_spelling(text) != OperatorClass::Unknown) return text;
  }
  return alias.empty() || alias.find(' ') != std::string::npos ? name : ascii_lower(alias);
}

std::string spelling_of(const EditableGrammar& grammar, const Name& token) {
  const std::optional<EntityId> id = grammar.names().find(token);
  return id ? spelling_of(grammar, grammar.names()[*id]) : spelling_in_name(token.text);
}

bool has_token(const EditableGrammar& grammar, std::string_view spellings) {
  for (const EntityId id : grammar.names().entities()) {
    const Entity& entity = grammar.names()[id];
    if (entity.kind != EntityKind::Rule &&
        is_among_words(spelling_of(grammar, entity), spellings)) {
      return true;
    }
  }
  return false;
}

/// Whether `=` compares, as in SQL and Pascal.
bool compares_with_one_sign(const EditableGrammar& grammar) {
  return has_token(grammar, "=") && has_token(grammar, "< lt <> less <=") &&
         !has_token(grammar, "== eq eqeq");
}

OperatorClass listed_class(const EditableGrammar& grammar, const Name& token) {
  const std::string spelling = spelling_of(grammar, token);
  if (spelling == "=" && compares_with_one_sign(grammar)) return OperatorClass::Equality;
  if (spelling == "not" && (token.is_literal() || compares_with_one_sign(grammar))) {
    return OperatorClass::Not;
  }
  const bool is_caret = spelling == "^" || spelling == "caret";
  if (is_caret && has_token(grammar, "& amp bitand")) return OperatorClass::BitXor;
  return class_of_spelling(spelling);
}

/// A token that is only called EQ assigns in `name EQ e`, where it cannot follow every operand.
bool assigns(const EditableGrammar& grammar, const Alternative& alternative, const Name& token) {
  return listed_class(grammar, token) == OperatorClass::Assignment ||
         (is_among_words(spelling_of(grammar, token), "eq equal equals") &&
          grammar.structural_key(alternative.body[0]) !=
              grammar.structural_key(alternative.body.back()));
}

bool has_arithmetic_from(const EditableGrammar& grammar, std::size_t level) {
  return any_of(std::span(grammar.document().precedence).subspan(level), [&](const auto& each) {
    return any_of(each.tokens, [&](const Name& token) {
      return listed_class(grammar, token) == OperatorClass::Product;
    });
  });
}

/// `wanted` if one of its tokens has that class, and else the middle one of their classes.
OperatorClass class_of_level(const EditableGrammar& grammar, const PrecedenceDeclaration& level,
                             OperatorClass wanted) {
  std::vector<OperatorClass> classes;
  for (const Name& token : level.tokens) classes.push_back(listed_class(grammar, token));
  std::erase(classes, OperatorClass::Unknown);
  if (classes.empty()) return OperatorClass::Unknown;
  sort(classes);
  return contains(classes, wanted) ? wanted : classes[(classes.size() - 1) / 2];
}

}  // namespace

Associativity usual_associativity(OperatorClass op_class) {
  if (op_class == OperatorClass::OpenEnded || op_class == OperatorClass::Not ||
      op_class == OperatorClass::Unary || op_class == OperatorClass::Postfix) {
    return Associativity::Unspecified;
  }
  const bool is_right =
      op_class == OperatorClass::Power ||
      (op_class >= OperatorClass::Assignment && op_class <= OperatorClass::Conditional);
  return is_right ? Associativity::Right : Associativity::Left;
}

OperatorClass infix_class(const EditableGrammar& grammar, const Name& token) {
  const OperatorClass op_class = listed_class(grammar, token);
  // `a NOT IN b` and `a ~ b` compare.
  if (op_class == OperatorClass::Not || op_class == OperatorClass::Unary)
    return OperatorClass::Comparison;
  return op_class == OperatorClass::OpenEnded ? OperatorClass::Unknown : op_class;
}

OperatorClass postfix_class(const EditableGrammar& grammar, const Name& token) {
  const OperatorClass op_class = infix_class(grammar, token);
  const bool is_test =
      (op_class == OperatorClass::Equality || op_class == OperatorClass::Comparison) &&
      is_letter(spelling_of(grammar, token)[0]);
  return is_test && listed_class(grammar, token) != OperatorClass::Unary ? op_class
                                                                         : OperatorClass::Postfix;
}

const Name* first_token(const EditableGrammar& grammar, const Alternative& alternative,
                        std::size_t first) {
  const Name* token = nullptr;
  for (std::size_t at = first; at < alternative.body.size() && token == nullptr; ++at) {
    if (!alternative.body[at].matches_input()) continue;
    walk(alternative.body[at], [&](const Node& node) {
      if (token == nullptr && node.kind == NodeKind::Symbol && grammar.find(node.name) == nullptr) {
        token = &node.name;
      }
    });
  }
  return token;
}

const Name* sign_of(const EditableGrammar& grammar, const Alternative& alternative) {
  const Name* first = first_token(grammar, alternative, 0);
  if (first == nullptr || listed_class(grammar, *first) != OperatorClass::Postfix ||
      grammar.rule_of(alternative.body[0]) == nullptr)
    return first;
  for (std::size_t at = alternative.body.size(); at-- > 0;) {
    const Name* last = first_token(grammar, alternative, at);
    if (last != nullptr) return assigns(grammar, alternative, *last) ? last : first;
  }
  return first;
}

OperatorClass trailing_class(const EditableGrammar& grammar, const Alternative& alternative) {
  const std::vector<Node>& body = alternative.body;
  const auto size = count_if(body, [](const Node& node) { return node.matches_input(); });
  const Name* second = first_token(grammar, alternative, 1);
  if (grammar.rule_of(body[0]) != nullptr) {
    if (second != nullptr) {
      const Name& sign = *sign_of(grammar, alternative);
      return assigns(grammar, alternative, sign) ? OperatorClass::Assignment
                                                 : infix_class(grammar, sign);
    }
    if (size > 2) return OperatorClass::Unknown;
    return grammar.structural_key(body[0]) == grammar.structural_key(body.back())
               ? OperatorClass::Application
               : OperatorClass::Unary;
  }
  const Name* front = first_token(grammar, alternative, 0);
  const OperatorClass listed =
      front == nullptr ? OperatorClass::Unknown : listed_class(grammar, *front);
  if (listed == OperatorClass::Not || listed == OperatorClass::OpenEnded) return listed;
  if (size == 2 || listed == OperatorClass::Postfix) return OperatorClass::Unary;
  return size == 3 && second != nullptr &&
                 infix_class(grammar, *second) == OperatorClass::Assignment
             ? OperatorClass::Assignment
             : OperatorClass::OpenEnded;
}

LevelPosition conventional_level(const EditableGrammar& grammar, OperatorClass op_class) {
  const std::vector<PrecedenceDeclaration>& levels = grammar.document().precedence;
  // Files stray from the convention, so the best place is the one that puts the fewest levels out
  // of order.
  std::size_t best = 0;
  std::ptrdiff_t score = 0;
  std::ptrdiff_t best_score = 0;
  for (std::size_t level = 0; level < levels.size(); ++level) {
    const OperatorClass known = class_of_level(grammar, levels[level], op_class);
    if (known == OperatorClass::Unknown) continue;
    // A sign that is declared below the products does not say where unary operators go.
    if (known == OperatorClass::Unary && has_arithmetic_from(grammar, level)) continue;
    const Associativity usual = usual_associativity(op_class);
    // On that level it would forbid chains that the parser accepts now.
    if (known == op_class && usual != Associativity::Unspecified &&
        levels[level].associativity == Associativity::NonAssociative) {
      return {level, false, op_class};
    }
    if (known == op_class && (usual == Associativity::Unspecified ||
                              levels[level].associativity != Associativity::Unspecified)) {
      return {level, true};
    }
    score += known < op_class ? 1 : -1;
    if (score > best_score) best = level + 1;
    best_score = std::max(best_score, score);
  }
  if (op_class >= OperatorClass::Unary && best_score == score) best = levels.size();
  return {best, false, op_class};
}

std::string word_for_token(const EditableGrammar& grammar, const Name& token) {
  constexpr auto signs = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"+", "plus"},   {"-", "minus"},    {"*", "star"},     {"/", "slash"},  {"(", "lparen"},
       {")", "rparen"}, {"[", "lbracket"}, {"]", "rbracket"}, {"{", "lbrace"}, {"}", "rbrace"},
       {",", "comma"},  {";", "semi"},     {":", "colon"},    {".", "dot"},    {"=", "equals"},
       {"<", "less"},   {">", "greater"},  {"!", "bang"},     {"&", "amp"},    {"|", "bar"}});
  const std::string spelling = spelling_of(grammar, token);
  for (const auto& [sign, word] : signs) {
    if (sign == spelling) return std::string(word);
  }
  const bool is_word = !spelling.empty() && all_of(spelling, is_lower);
  return is_word ? spelling : "token";
}

}  // namespace lookahead::rewrite
