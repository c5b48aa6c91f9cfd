#include "analysis/rewrite/core/operators.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "analysis/rewrite/core/steps.hpp"

namespace lookahead::rewrite {
namespace {

struct Custom {
  std::string_view word;
  std::string_view spellings;  ///< In lower case, and without underscores.
};

/// In the order of `Binding`.
constexpr auto customs = std::to_array<Custom>({
    {"open", "return throw raise yield print assert"},
    {"sequence", ", ; comma semi semicolon"},
    {"assignment",
     "= := <- += -= *= /= %= &= |= ^= <<= >>= **= //= assign asgn asgnop becomes pluseq minuseq"},
    {"implication", "-> => → ⇒ <-> <=> implies iff arrow"},
    {"conditional", "? : question qmark colon"},
    {"or", "|| ∨ or oror lor logor logicalor barbar pipepipe"},
    {"xor", "xor"},
    {"and", "&& ∧ and andand land logand logicaland ampamp"},
    {"not", ""},
    {"bitor", "| bitor pipe bar"},
    {"bitxor", "bitxor"},
    {"bitand", "& bitand amp ampersand"},
    {"equality", "== != === !== <> ≠ eq ne neq eqeq noteq equal equals notequal notequals is"},
    {"comparison",
     "< > <= >= ≤ ≥ lt gt le ge leq geq lte gte lteq gteq less greater lessequal greaterequal "
     "lessequals greaterequals relop cmp in like ilike between instanceof isnull notnull"},
    {"operation", ""},
    {"shift", "<< >> >>> shl shr lsh rsh lshift rshift leftshift rightshift"},
    {"sum", "+ - − plus minus add sub addop"},
    {"product",
     "* / % × ÷ · times star asterisk mul mult multiply div divide slash mod modulo "
     "percent rem mulop"},
    {"application", ""},
    {"unary", "! ~ ¬ not bang tilde bitnot uminus uplus neg unary"},
    {"power", "^ ** ↑ pow power caret"},
    {"postfix", "( [ . ++ -- lparen lbracket lp dot inc dec incr decr typecast"},
});

bool is_among_words(std::string_view word, std::string_view words) {
  return !word.empty() && concat(" ", words, " ").find(concat(" ", word, " ")) != std::string::npos;
}

/// `T_PLUS`, `PLUS_OP` and `Plus` are all "plus".
std::string bare_name(std::string_view identifier) {
  const std::string lower = ascii_lower(identifier);
  std::string bare;
  for (const std::string_view part : split(lower, '_')) {
    if (!is_among_words(part, "t tk tok token k kw op p sym")) bare += part;
  }
  return bare;
}

std::string spelling_of(const Entity& token) {
  const bool is_telling =
      token.text && token.text->is_literal() && token.text->value.find(' ') == std::string::npos;
  return is_telling ? ascii_lower(token.text->value) : bare_name(token.identifier);
}

std::string spelling_of(const Draft& draft, const Name& token) {
  const std::optional<EntityId> id = draft.names().find(token);
  return id ? spelling_of(draft.names()[*id]) : bare_name(token.text);
}

bool has_token(const Draft& draft, std::string_view spellings) {
  for (const EntityId id : draft.names().entities()) {
    const Entity& entity = draft.names()[id];
    if (entity.kind != EntityKind::Rule && is_among_words(spelling_of(entity), spellings)) {
      return true;
    }
  }
  return false;
}

/// As in SQL and Pascal.
bool compares_with_one_sign(const Draft& draft) {
  return has_token(draft, "=") && has_token(draft, "< lt <>") && !has_token(draft, "== eq eqeq");
}

Binding listed_binding(const Draft& draft, const Name& token) {
  const std::string spelling = spelling_of(draft, token);
  if (spelling == "=" && compares_with_one_sign(draft)) return Binding::Equality;
  if (spelling == "not" && (token.is_literal() || compares_with_one_sign(draft))) {
    return Binding::Not;
  }
  const bool is_caret = spelling == "^" || spelling == "caret";
  if (is_caret && has_token(draft, "& amp bitand")) return Binding::BitXor;
  for (std::size_t index = 0; index < customs.size(); ++index) {
    if (is_among_words(spelling, customs[index].spellings)) return static_cast<Binding>(index);
  }
  return spelling.ends_with("assign") ? Binding::Assignment : Binding::Unknown;
}

bool is_single_token(const Draft& draft, const Alternative& alternative) {
  return alternative.body.size() == 1 && alternative.body[0].kind == NodeKind::Symbol &&
         draft.find(alternative.body[0].name) == nullptr;
}

}  // namespace

Associativity usual_associativity(Binding binding) {
  if (binding == Binding::OpenEnded || binding == Binding::Not || binding == Binding::Unary ||
      binding == Binding::Postfix) {
    return Associativity::Unspecified;
  }
  const bool is_right = binding == Binding::Power ||
                        (binding >= Binding::Assignment && binding <= Binding::Conditional);
  return is_right ? Associativity::Right : Associativity::Left;
}

std::string_view binding_word(Binding binding) { return customs[index_of(binding)].word; }

Binding infix_binding(const Draft& draft, const Name& token) {
  const Binding binding = listed_binding(draft, token);
  // `a NOT IN b` and `a ~ b` compare.
  if (binding == Binding::Not || binding == Binding::Unary) return Binding::Comparison;
  return binding == Binding::OpenEnded ? Binding::Unknown : binding;
}

Binding postfix_binding(const Draft& draft, const Name& token) {
  const Binding binding = infix_binding(draft, token);
  const bool is_test = (binding == Binding::Equality || binding == Binding::Comparison) &&
                       is_letter(spelling_of(draft, token)[0]);
  return is_test && listed_binding(draft, token) != Binding::Unary ? binding : Binding::Postfix;
}

const Name* first_token(const Draft& draft, const Alternative& alternative, std::size_t first) {
  const Name* token = nullptr;
  for (std::size_t at = first; at < alternative.body.size() && token == nullptr; ++at) {
    if (!alternative.body[at].matches_input()) continue;
    walk(alternative.body[at], [&](const Node& node) {
      if (token == nullptr && node.kind == NodeKind::Symbol && draft.find(node.name) == nullptr) {
        token = &node.name;
      }
    });
  }
  return token;
}

Binding trailing_binding(const Draft& draft, const Alternative& alternative) {
  const std::vector<Node>& body = alternative.body;
  const auto size = std::count_if(body.begin(), body.end(),
                                  [](const Node& node) { return node.matches_input(); });
  const Name* second = first_token(draft, alternative, 1);
  if (draft.rule_of(body[0]) != nullptr) {
    if (second != nullptr) return infix_binding(draft, *second);
    if (size > 2) return Binding::Unknown;
    return draft.identity(body[0]) == draft.identity(body.back()) ? Binding::Application
                                                                  : Binding::Unary;
  }
  const Name* front = first_token(draft, alternative, 0);
  const Binding listed = front == nullptr ? Binding::Unknown : listed_binding(draft, *front);
  if (listed == Binding::Not || listed == Binding::OpenEnded) return listed;
  if (size == 2 || listed == Binding::Postfix) return Binding::Unary;
  const bool assigns =
      size == 3 && second != nullptr && infix_binding(draft, *second) == Binding::Assignment;
  return assigns ? Binding::Assignment : Binding::OpenEnded;
}

Slot slot_for(const Draft& draft, Binding binding) {
  const std::vector<PrecedenceDeclaration>& levels = draft.document().precedence;
  // Files stray from the custom, so the slot is the one that puts the fewest levels out of order.
  std::size_t best = 0;
  std::ptrdiff_t score = 0;
  std::ptrdiff_t best_score = 0;
  for (std::size_t level = 0; level < levels.size(); ++level) {
    Binding known = Binding::Unknown;
    for (const Name& token : levels[level].tokens) {
      if (known == Binding::Unknown) known = listed_binding(draft, token);
    }
    if (known == Binding::Unknown) continue;
    const Associativity usual = usual_associativity(binding);
    if (known == binding && (usual == Associativity::Unspecified ||
                             levels[level].associativity != Associativity::Unspecified)) {
      return {level, true};
    }
    score += known < binding ? 1 : -1;
    if (score > best_score) best = level + 1;
    best_score = std::max(best_score, score);
  }
  if (binding >= Binding::Unary && best_score == score) best = levels.size();
  return {best, false, binding};
}

Alternatives spell_out_operator(Draft& draft, const DraftRule& rule,
                                const Alternative& alternative) {
  if (alternative.body.size() != 3 || alternative.precedence() != nullptr) return {alternative};
  const Node& middle = alternative.body[1];
  const DraftRule* named = draft.rule_of(middle);
  if (named == nullptr && middle.kind != NodeKind::Choice) return {alternative};
  const Alternatives ways = named == nullptr ? alternatives_of(middle) : named->alternatives;
  const auto is_token = [&](const Alternative& way) { return is_single_token(draft, way); };
  if (!std::all_of(ways.begin(), ways.end(), is_token)) return {alternative};
  const auto binds_like_the_first = [&](const Alternative& way) {
    return infix_binding(draft, way.body[0].name) == infix_binding(draft, ways[0].body[0].name);
  };
  Alternatives opened{alternative};
  if (named != nullptr || !std::all_of(ways.begin(), ways.end(), binds_like_the_first)) {
    draft.attempt([&] { opened = open_element(draft, rule, alternative, 1); });
  }
  return opened;
}

std::string word_for_token(const Draft& draft, const Name& token) {
  constexpr auto signs = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"+", "plus"},   {"-", "minus"},    {"*", "star"},     {"/", "slash"},  {"(", "lparen"},
       {")", "rparen"}, {"[", "lbracket"}, {"]", "rbracket"}, {"{", "lbrace"}, {"}", "rbrace"},
       {",", "comma"},  {";", "semi"},     {":", "colon"},    {".", "dot"},    {"=", "equals"},
       {"<", "less"},   {">", "greater"},  {"!", "bang"},     {"&", "amp"},    {"|", "bar"}});
  const std::string spelling = spelling_of(draft, token);
  for (const auto& [sign, word] : signs) {
    if (sign == spelling) return std::string(word);
  }
  const bool is_word = !spelling.empty() && std::all_of(spelling.begin(), spelling.end(), is_lower);
  return is_word ? spelling : "token";
}

}  // namespace lookahead::rewrite
