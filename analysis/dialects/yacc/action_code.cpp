#include "analysis/dialects/yacc/action_code.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/text/lines.hpp"

namespace lookahead::rewrite {
namespace {

const Node& node_at(const Alternative& alternative, std::size_t index) {
  const std::size_t count = alternative.body.size();
  return index < count ? alternative.body[index] : alternative.ending[index - count];
}

/// Whether `name` stands for that position and no other; 0 is the result.
bool names_only(const EditableGrammar& grammar, const Scope& scope, const std::string& name,
                std::int32_t position) {
  const std::vector<Node>& body = scope.alternative.body;
  for (std::size_t each = 0; each <= body.size(); ++each) {
    const Span label = each == 0 ? scope.alternative.label : body[each - 1].label;
    const std::string& own = each == 0 ? scope.rule.name.text : body[each - 1].name.text;
    const bool answers = (label.empty() ? own : grammar.text(label)) == name;
    if (answers != std::cmp_equal(each, position)) return false;
  }
  return position >= 0;
}

bool is_result_value(const ActionReference& use) {
  return use.referent == Referent::Result && !use.is_location;
}

std::string tagged(const std::string& type) {
  if (type.find('<') != std::string::npos) {
    refuse("an action would need $<", type, ">, and Bison takes no brackets in such a tag");
  }
  return type.empty() ? "$" : concat("$<", type, ">");
}

}  // namespace

bool has_statement(const Document& document, std::initializer_list<std::string_view> keywords) {
  return any_of(document.statements,
                [&](const Statement& each) { return contains(keywords, each.keyword); });
}

BisonCode::BisonCode(EditableGrammar& grammar)
    : grammar_(grammar),
      is_typed_(any_of(grammar.document().types,
                       [](const TypeDeclaration& each) { return !each.type.empty(); })),
      frees_values_(has_statement(grammar.document(), {"%destructor"})) {}

std::string BisonCode::value_type() const {
  const Option* option = grammar_.document().option("api.value.type");
  return option == nullptr ? "" : option->value;
}

Node BisonCode::moved(const Scope& from, std::size_t index, const Scope& into, const Move& move) {
  std::vector<TextEdit> edits;
  for (const ActionReference& use : references_in(grammar_, from.rule, from.alternative)) {
    if (use.code != index) continue;
    const Target target = move(use);
    if (is_go() && target.position.value_or(0) < 0) refuse("goyacc has no $", *target.position);
    const std::string type = use.type.empty() ? target.type : grammar_.text(use.type);
    const bool keeps_name =
        use.form == ReferenceForm::Name && !target.is_nameless &&
        (target.type.empty() || !use.type.empty()) &&
        (target.position ? *target.position > 0 : use.referent == Referent::Result) &&
        names_only(grammar_, into, grammar_.text(use.key), target.position.value_or(0));
    if (keeps_name && target.constant.empty()) continue;
    std::string text = concat(use.is_location ? "@" : tagged(type),
                              target.position ? concat(*target.position) : "$");
    if (!target.constant.empty()) text = target.constant;
    if (text != grammar_.text(use.span)) edits.push_back({use.span, std::move(text)});
  }
  return grammar_.edited(node_at(from.alternative, index), std::move(edits));
}

void BisonCode::move_all(const Scope& from, const EditableRule& rule, Alternative& result,
                         const Move& move) {
  const Alternative layout = result;
  const std::size_t count = from.alternative.body.size() + from.alternative.ending.size();
  for (std::size_t index = 0; index < count; ++index) {
    const Node& old = node_at(from.alternative, index);
    if (!old.is_code()) continue;
    for (std::vector<Node>* nodes : {&result.body, &result.ending}) {
      const auto found = std::find(nodes->begin(), nodes->end(), old);
      if (found == nodes->end()) continue;
      *found = moved(from, index, {rule, layout}, move);
      break;
    }
  }
}

Target BisonCode::own_value(const std::string& type) const {
  return {.type = value_type().empty() ? type : "", .is_nameless = true};
}

Node BisonCode::as_mid_rule(const Node& action, const std::string& type) {
  // `<type>{...}` needs Bison 3.1, and only `$<type>$` works in other Yaccs.
  const bool is_typed = !type.empty() && !value_type().empty();
  Node node =
      grammar_.code_node(grammar_.text(action.name.span), is_typed ? concat("<", type, ">") : "");
  node.id = action.id;
  return node;
}

Node BisonCode::copy_action(std::int32_t position, const std::string& type) {
  std::string value = concat(tagged(type), position);
  if (value_type() == "variant" && grammar_.document().option("api.value.automove") == nullptr) {
    value = concat("std::move(", value, ")");
  }
  return grammar_.code_node(concat("{ $$ = ", value, is_go() ? " }" : "; }"));
}

Node BisonCode::closing_action(const Scope& scope) {
  if (!has_value(scope.rule)) return grammar_.code_node("{}");
  return copy_action(1, type_at(scope.alternative, 1) == scope.rule.type ? "" : scope.rule.type);
}

std::string BisonCode::type_at(const Alternative& alternative, std::int32_t position) const {
  if (position <= 0) return "";
  const Node& element = alternative.body[position - 1];
  if (!element.is_code()) return grammar_.type_of(element.name);
  const std::string prefix(trim(grammar_.text({element.span.begin, element.name.span.begin})));
  return prefix.starts_with('<') ? prefix.substr(1, prefix.size() - 2) : "";
}

std::string BisonCode::c_type(const std::string& tag) const {
  if (grammar_.document().conventions.host_language != HostLanguage::C) return "";
  if (value_type() == "union" || value_type() == "variant") return tag;
  if (!is_typed_) {
    const bool is_defined = grammar_.source().text().find("YYSTYPE") != std::string_view::npos;
    return !value_type().empty() ? value_type() : is_defined ? "YYSTYPE" : "int";
  }
  for (const Statement& statement : grammar_.document().statements) {
    if (statement.keyword != "%union" || tag.empty()) continue;
    const std::string text = grammar_.text(statement.span);
    for (const Span member : find_word(grammar_, {.name = {.span = statement.span}}, tag)) {
      const std::size_t at = member.begin - statement.span.begin;
      if (!trim(std::string_view(text).substr(at + tag.size())).starts_with(';')) continue;
      const std::size_t begin = text.find_last_of(";{\n", at) + 1;
      const std::string type(trim(std::string_view(text).substr(begin, at - begin)));
      return type.find_first_of(",/}") == std::string::npos ? type : "";
    }
  }
  return "";
}

/// Finds the rules whose values are read, and how far below itself each rule reaches.
void BisonCode::find_value_uses() {
  if (std::exchange(has_value_uses_, true)) return;
  std::vector<const EditableRule*> changed;
  for (const Rule& rule : grammar_.document().rules) {
    for (const Node& sequence : rule.body.children) {
      for (const Reference& each :
           find_references(grammar_.document(), grammar_.buffer(), rule, sequence)) {
        const EditableRule* target =
            each.target == nullptr ? nullptr : grammar_.rule_of(*each.target);
        if (target != nullptr && read_.insert(target).second) changed.push_back(target);
        if (each.referent != Referent::Stack) continue;
        std::size_t& depth = reach_[grammar_.find(rule.name)];
        depth = std::max<std::size_t>(depth, 1 - static_cast<std::int64_t>(each.number));
      }
    }
  }
  while (!is_typed_ && !changed.empty()) {
    const EditableRule* rule = changed.back();
    changed.pop_back();
    for (const Alternative& each : rule->as_written()) {
      const EditableRule* first = each.body.empty() ? nullptr : grammar_.rule_of(each.body[0]);
      if (first != nullptr && read_.insert(first).second) changed.push_back(first);
    }
  }
  for (bool grew = !reach_.empty(); std::exchange(grew, false);) {
    for (const EditableRule& rule : grammar_.all_rules()) {
      for (const Alternative& each : rule.alternatives) {
        for (std::size_t index = 0; index < each.body.size(); ++index) {
          const std::size_t depth = reach(each.body[index]);
          if (depth <= index || depth - index <= reach_[&rule]) continue;
          reach_[&rule] = depth - index;
          grew = true;
        }
      }
    }
  }
}

std::optional<std::int32_t> BisonCode::copied_position(const Scope& scope) const {
  const Node* action = scope.alternative.action();
  if (action == nullptr || inside_of(grammar_, *action).empty()) {
    return scope.alternative.body.empty() ? std::nullopt : std::optional(1);
  }
  const std::optional<std::string> value = assigned_value(grammar_, *action, "$$");
  for (const ActionReference& use : references_in(grammar_, scope.rule, scope.alternative)) {
    if (value == grammar_.text(use.span) && action->span.contains(use.span) && !use.is_own &&
        !use.is_location && use.number > 0 &&
        type_at(scope.alternative, use.number) == scope.rule.type) {
      return use.number;
    }
  }
  return std::nullopt;
}

bool BisonCode::has_value(const EditableRule& rule) {
  if (is_typed_) return !rule.type.empty();
  find_value_uses();
  return read_.contains(&rule.origin()) || !reach_.empty();
}

bool BisonCode::sets_value(const Scope& scope) const {
  const bool sets = any_of(references_in(grammar_, scope.rule, scope.alternative), is_result_value);
  if (sets && is_typed_ && scope.rule.type.empty()) {
    refuse(scope.rule.quoted(), " has a value but no %type");
  }
  return sets;
}

Alternative BisonCode::with_explicit_default(const Scope& scope) {
  Alternative spelled = scope.alternative;
  if (spelled.body.empty()) return spelled;
  const bool same_type = type_at(spelled, 1) == scope.rule.type;
  const Node copy = copy_action(1, same_type ? "" : scope.rule.type);
  const Node* action = spelled.action();
  if (action == nullptr) {
    spelled.set_action(copy);
    return spelled;
  }
  // The default is made before any action runs, so it counts until the action assigns to $$.
  const std::vector<ActionReference> uses = references_in(grammar_, scope.rule, spelled);
  const ActionReference* first = find_first(uses, is_result_value);
  const std::string_view after =
      first == nullptr ? "" : trim(grammar_.buffer().substr(first->span.end, 40));
  const bool assigns = after.starts_with('=') && !after.starts_with("==");
  if (assigns || value_type() == "variant" || (!same_type && first == nullptr)) return spelled;
  const Offset begin = inside_of(grammar_, *action).begin;
  const std::string before = grammar_.text({action->name.span.begin + 1, begin});
  std::string statement = grammar_.text(inside_of(grammar_, copy));
  statement += concat(is_go() ? ";" : "", has_line_break(before) ? before : " ");
  spelled.set_action(grammar_.edited(*action, {{{begin, begin}, statement}}));
  return spelled;
}

std::size_t BisonCode::reach(const Node& symbol) {
  find_value_uses();
  return value_at(reach_, grammar_.rule_of(symbol));
}

void BisonCode::set_reach(const EditableRule& rule, std::size_t depth) {
  find_value_uses();
  reach_[&rule] = depth;
}

void BisonCode::refuse_running_later(const EditableRule& rule, const Node& action) const {
  for (const std::string_view name :
       {"yytext", "yyleng", "yylval", "yylloc", "yychar", "yyclearin"}) {
    if (!action.is_code() || find_word(grammar_, action, name).empty()) continue;
    refuse("an action of ", rule.quoted(), " uses ", name, ", which would be of a later token");
  }
}

void BisonCode::refuse_reaching_back(const Alternative& alternative, std::size_t first) {
  for (std::size_t index = first; index < alternative.body.size(); ++index) {
    if (reach(alternative.body[index]) <= index - first) continue;
    refuse("the actions of ", in_quotes(alternative.body[index].name.text),
           " use $0 or $-n, and so depend on what stands before it");
  }
}

}  // namespace lookahead::rewrite
