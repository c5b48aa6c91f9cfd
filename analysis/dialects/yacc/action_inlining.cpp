// Inlining joins the action of the callee with that of the caller, in the simplest way that keeps
// the meaning. With the caller `s: b X { f($1); }`:
//
//     b: '(' N ')' { $$ = $2; }     s: '(' N ')' X { f($2); }             a copy leaves no action,
//     b: N { $$ = 0; }              s: N X { f(0); }                      nor does a constant;
//     b: N { $$ = g($1); }          s: N { $$ = g($1); } X { f($2); }     the rest is mid-rule.
//
// A mid-rule action makes the parser decide as early as the rule did. An action that may run late
// is joined with the caller's instead: `s: N X { int b_value = g($1); f(b_value); }`.

#include "analysis/dialects/yacc/action_code.hpp"
#include "analysis/text/lines.hpp"

namespace lookahead::rewrite {
namespace {

class BisonInlining {
 public:
  BisonInlining(EditableGrammar& grammar, BisonCode& code, const Inlining& change)
      : grammar_(grammar),
        code_(code),
        change_(change),
        caller_(change.caller),
        callee_(change.callee),
        offset_(static_cast<std::int32_t>(change.at)) {}

  void run() {
    code_.refuse_reaching_back(caller_, change_.at + 1);
    const bool passes_through = caller_.body.size() == 1 &&
                                change_.rule.type == change_.callee_rule.type &&
                                code_.copied_position({change_.rule, caller_}) == 1;
    if (passes_through) return take_callee_action();
    copied_ = code_.copied_position({change_.callee_rule, callee_});
    if (change_.at == 0 && copied_ != 1 && code_.has_value(change_.rule)) {
      caller_ = code_.with_explicit_default({change_.rule, caller_});
    }
    for (const ActionReference& use : references_in(grammar_, change_.rule, caller_)) {
      if (use.is_at(change_.at + 1)) reads_.push_back(use);
    }
    find_constant();
    assemble();
  }

 private:
  void find_constant() {
    const Node* action = callee_.action();
    const bool is_unset =
        callee_.body.empty() && grammar_.actions().does_nothing(callee_) && !reads_.empty();
    const auto value = is_unset            ? zero_value()
                       : action == nullptr ? std::nullopt
                                           : assigned_value(grammar_, *action, "$$");
    if (!value || !is_constant(*value)) return;
    constant_ = *value;
    for (const ActionReference& use : reads_) {
      if (!use.is_location && !constant_for(use)) return constant_.clear();
    }
    if (is_unset) {
      grammar_.note(concat("an empty ", change_.callee_rule.quoted(),
                           " had no value, and now gives ", constant_));
    }
  }

  /// Yacc leaves the value of an empty alternative with no action undefined, so any will do.
  std::optional<std::string> zero_value() const {
    std::string type = code_.c_type(change_.callee_rule.type);
    constexpr std::string_view macro = "define YYSTYPE";
    const std::string_view text = grammar_.source().text();
    if (const std::size_t at = text.find(macro); type == "YYSTYPE" && at != text.npos) {
      type = trim(text.substr(at + macro.size(), text.find('\n', at) - at - macro.size()));
    }
    if (type.ends_with('*')) return "NULL";
    return type == "int" ? std::optional<std::string>("0") : std::nullopt;
  }

  std::optional<std::string> constant_for(const ActionReference& use) const {
    if (!use.type.empty() && grammar_.text(use.type) != change_.callee_rule.type)
      return std::nullopt;
    return constant_at(grammar_, use.span, constant_, code_.c_type(change_.callee_rule.type));
  }

  /// The caller is `a: b`, so the callee's alternative becomes the caller's as it is.
  void take_callee_action() {
    Alternative& result = change_.result;
    result.remove_action();
    if (callee_.action() != nullptr) result.ending.push_back(*callee_.action());
    code_.move_all({change_.callee_rule, callee_}, change_.rule, result, same_target);
  }

  Target callee_target(const ActionReference& use, const std::string& own_type) const {
    if (use.referent == Referent::Result && use.is_location) {
      if (is_joined_ && callee_.body.size() == 1) return {offset_ + 1};
      refuse("an action of ", change_.callee_rule.quoted(),
             " uses @$, which would cover other text");
    }
    if (use.referent == Referent::Result) {
      return is_joined_ ? Target{.constant = variable_} : code_.own_value(own_type);
    }
    return use.is_own ? Target{} : Target{use.number + offset_};
  }

  Target caller_target(const ActionReference& use, std::int32_t size) const {
    if (use.is_own) return {};
    if (use.number <= offset_) return {use.number};
    if (use.number > offset_ + 1) return {use.number + size - 1};
    const std::string& type = change_.callee_rule.type;
    if (use.is_location && callee_.body.size() != 1) {
      refuse("an action of ", change_.rule.quoted(), " uses ", grammar_.text(use.span),
             ", the place of the whole ", change_.callee_rule.quoted());
    }
    if (use.is_location) return {offset_ + 1};
    if (!variable_.empty()) return {.constant = variable_};
    if (!constant_.empty()) return {.constant = *constant_for(use)};
    if (copied_) return {offset_ + *copied_, code_.type_at(callee_, *copied_) == type ? "" : type};
    if (size == 0)
      refuse(grammar_.text(use.span), " in ", change_.rule.quoted(), " would have no value");
    return {offset_ + size, code_.own_value(type).type};
  }

  /// Whether each of its statements works on `$$`, so that it is unlikely to matter when it runs.
  bool only_builds_value(const Node& action) const {
    return all_of(split(grammar_.buffer().substr(inside_of(grammar_, action).begin,
                                                 inside_of(grammar_, action).size()),
                        ';'),
                  [](std::string_view statement) {
                    return trim(statement).empty() || trim(statement).starts_with("$$");
                  });
  }

  /// False if the callee's action must stay where it is.
  bool prepare_joining(bool sets_value, bool is_read) {
    const Node& action = *callee_.action();
    const EditableRule& callee = change_.callee_rule;
    const std::span<const Node> later = std::span(caller_.body).subspan(change_.at + 1);
    const Node* rule =
        find_first(later, [&](const Node& each) { return grammar_.rule_of(each) != nullptr; });
    if (any_of(later, std::mem_fn(&Node::is_code)) || (is_read && !sets_value) ||
        (rule != nullptr && !only_builds_value(action))) {
      return false;
    }
    const bool is_result = caller_.action() != nullptr && callee.type == change_.rule.type &&
                           code_.copied_position({change_.rule, caller_}) == offset_ + 1 && is_read;
    const auto has_other_tag = [&](const ActionReference& use) {
      return !use.type.empty() && grammar_.text(use.type) != callee.type;
    };
    const auto sets_other_tag = [&](const ActionReference& use) {
      return use.is_own && has_other_tag(use);
    };
    if (sets_value && !is_result &&
        (code_.c_type(callee.type).empty() || any_of(reads_, has_other_tag) ||
         any_of(references_in(grammar_, callee, callee_), sets_other_tag))) {
      return false;
    }
    if (!later.empty()) code_.refuse_running_later(callee, action);
    if (rule != nullptr) {
      grammar_.note(concat("an action of ", callee.quoted(), " now runs after those of ",
                           in_quotes(rule->name.text)));
    }
    if (is_result) {
      caller_.remove_action();
      return true;
    }
    if (code_.has_value(change_.rule) && change_.at > 0 && caller_.action() == nullptr) {
      caller_ = code_.with_explicit_default({change_.rule, caller_});
    }
    if (sets_value) choose_variable();
    return true;
  }

  void choose_variable() {
    for (const char c : ascii_lower(change_.callee_rule.name.text))
      variable_ += is_word_char(c) ? c : '_';
    variable_ += "_value";
    const std::string base = variable_;
    for (unsigned number = 2;
         mentions(grammar_, caller_, variable_) || mentions(grammar_, callee_, variable_);) {
      variable_ = concat(base, number++);
    }
  }

  /// The callee's code, with the declaration of the variable that takes its value.
  std::string statements_of(const Node& action) const {
    const std::string code = grammar_.text(inside_of(grammar_, action));
    const bool is_one_statement = code.find(';') == code.size() - 1;
    // Its own variables must not hide the caller's.
    const std::string block =
        is_one_statement || caller_.action() == nullptr ? code : grammar_.text(action.name.span);
    if (variable_.empty()) return block;
    const std::string type = code_.c_type(change_.callee_rule.type);
    const std::string head = concat(type, type.ends_with(" *") ? "" : " ");
    return is_one_statement && assigned_value(grammar_, action, variable_)
               ? concat(head, code)
               : concat(head, variable_, "; ", block);
  }

  void run_first(const std::string& statements, Alternative& result) {
    const Node* action = result.action();
    const bool needs_line_end = statements.find("//") != std::string::npos;
    if (action == nullptr || inside_of(grammar_, *action).empty()) {
      return result.set_action(
          grammar_.code_node(concat("{ ", statements, needs_line_end ? "\n}" : " }")));
    }
    const Offset begin = inside_of(grammar_, *action).begin;
    const std::string gap = grammar_.text({action->name.span.begin + 1, begin});
    const std::string end = has_line_break(gap) ? gap : needs_line_end ? "\n" : " ";
    result.set_action(grammar_.edited(*action, {{{begin, begin}, statements + end}}));
  }

  void assemble() {
    const bool is_read =
        any_of(reads_, [](const ActionReference& use) { return !use.is_location; });
    const bool keeps_action = !copied_ && constant_.empty() && callee_.action() != nullptr &&
                              !inside_of(grammar_, *callee_.action()).empty();
    if (keeps_action && is_read)
      callee_ = code_.with_explicit_default({change_.callee_rule, callee_});
    const bool sets_value = keeps_action && code_.sets_value({change_.callee_rule, callee_});
    is_joined_ =
        keeps_action && change_.time == ActionTime::Late && prepare_joining(sets_value, is_read);
    if (sets_value && !is_joined_ && code_.frees_values()) {
      refuse("%destructor would free the values that the action of ", change_.callee_rule.quoted(),
             " has taken");
    }
    const std::string own_type = sets_value ? change_.callee_rule.type : "";

    Alternative& result = change_.result;
    const Alternative layout = result;
    std::vector<Node> middle = callee_.body;
    if (keeps_action) middle.push_back(*callee_.action());
    for (std::size_t index = 0; index < middle.size(); ++index) {
      if (!middle[index].is_code()) continue;
      const bool is_final = index == callee_.body.size();
      const std::size_t from =
          is_final ? index + (callee_.action() - callee_.ending.data()) : index;
      middle[index] =
          code_.moved({change_.callee_rule, callee_}, from, {change_.rule, layout},
                      [&](const ActionReference& use) { return callee_target(use, own_type); });
      if (is_final && !is_joined_) middle[index] = code_.as_mid_rule(middle[index], own_type);
    }
    const std::string early = is_joined_ ? statements_of(middle.back()) : "";
    if (is_joined_) middle.pop_back();
    result.body = caller_.with(change_.at, change_.at + 1, middle).body;
    result.remove_action();
    if (caller_.action() != nullptr) result.ending.push_back(*caller_.action());
    code_.move_all({change_.rule, caller_}, change_.rule, result, [&](const ActionReference& use) {
      return caller_target(use, static_cast<std::int32_t>(middle.size()));
    });
    if (is_joined_) return run_first(early, result);
    if (result.action() == nullptr && !result.body.empty() && result.body.back().is_code()) {
      const bool can_be_final = keeps_action && !sets_value && !code_.has_value(change_.rule);
      result.ending.push_back(can_be_final ? result.body.back()
                                           : code_.closing_action({change_.rule, result}));
      if (can_be_final) result.body.pop_back();
    }
  }

  EditableGrammar& grammar_;
  BisonCode& code_;
  const Inlining& change_;
  Alternative caller_;
  Alternative callee_;
  std::int32_t offset_;
  std::vector<ActionReference> reads_;  ///< The caller's references to the callee.
  std::optional<std::int32_t> copied_;
  std::string constant_;
  bool is_joined_ = false;  ///< The callee's action runs at the start of the caller's.
  std::string variable_;    ///< It then holds the callee's value, unless `$$` does.
};

}  // namespace

void join_bison_actions(EditableGrammar& grammar, BisonCode& code, const Inlining& change) {
  BisonInlining(grammar, code, change).run();
}

}  // namespace lookahead::rewrite
