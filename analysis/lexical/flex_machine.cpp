#include "analysis/lexical/flex_machine.hpp"

#include <algorithm>
#include <exception>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/flex_actions.hpp"
#include "analysis/reader/scanning.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_paths = 24;
constexpr unsigned max_evaluation_depth = 400;
/// The later elements of an array are never known, which bounds the memory.
constexpr std::int64_t max_elements = 1024;
/// A run may take this many steps, and more for each character that it has matched or read.
constexpr std::int64_t steps_of_any_run = 5'000;
constexpr std::int64_t steps_for_each_char = 300;

struct EndlessRun : std::exception {};

}  // namespace

/// Follows one path. At each unknown condition it takes the next of `choices`, or else true.
class FlexMachine::Run {
 public:
  Run(FlexMachine& machine, Span match, const std::vector<std::string>& modes,
      std::vector<bool>& choices)
      : machine_(machine),
        match_(match),
        choices_(choices),
        path_{.next = match.end, .modes = modes} {}

  FlexPath follow(const CNode& code) {
    evaluate(code);
    if (jump_ == Jump::Goto) throw EndlessRun();
    if (jump_ == Jump::Return) path_.result = returned_;
    return std::move(path_);
  }

 private:
  enum class Jump { None, Break, Continue, Goto, Return, Stop };

  CValue evaluate(const CNode& node) {
    if (jump_ != Jump::None) return {};
    count_step();
    if (++depth_ > max_evaluation_depth) throw EndlessRun();
    const CValue value = node.kind < CKind::Block ? expression(node) : statement(node);
    --depth_;
    return value;
  }

  void count_step() {
    enforce(flex_step_limit, ++machine_.steps_);
    if (machine_.steps_ % 4096 == 0) machine_.stop_.check();
    if (--steps_left_ < 0) throw EndlessRun();
  }

  CValue expression(const CNode& node) {
    const std::vector<CNode>& parts = node.children;
    switch (node.kind) {
      case CKind::Number:
        return {node.number};
      case CKind::Text:
        return {0, node.text};
      case CKind::Name:
        return read({node.number, -1});
      case CKind::Index:
        return element(node);
      case CKind::Unary:
        return unary(node);
      case CKind::Binary:
        return binary(node);
      case CKind::Assign:
      case CKind::Postfix:
        return assign(node);
      case CKind::Call:
        return call(node);
      case CKind::Method:
        return method(node);
      default:
        for (const CNode& part : parts) evaluate(part);
        return {};
    }
  }

  CValue statement(const CNode& node) {
    if (node.kind == CKind::Block) return block(node.children, 0);
    if (node.kind == CKind::If) return branch(node);
    if (node.kind == CKind::Loop) loop(node);
    if (node.kind == CKind::Switch) select(node);
    if (node.kind == CKind::Break) jump_ = Jump::Break;
    if (node.kind == CKind::Continue) jump_ = Jump::Continue;
    if (node.kind == CKind::Goto) {
      jump_ = Jump::Goto;
      label_ = node.text;
    } else if (node.kind == CKind::Return) {
      const CValue value = evaluate(node.children[0]);
      if (jump_ != Jump::None) return {};
      returned_ = value;
      jump_ = Jump::Return;
    }
    return {};
  }

  // Variables.

  CValue read(CPlace place) {
    const FlexProgram::Variable& variable = program_.variables[place.first];
    path_.reads_shared |= variable.is_shared;
    if (variable.is_volatile || place.second >= max_elements) return {};
    const auto written = path_.writes.find(place);
    return written == path_.writes.end() ? machine_.stored(place) : written->second;
  }

  CValue element(const CNode& node) {
    const CNode& array = node.children[0];
    const CValue base = evaluate(array);
    const CValue index = evaluate(node.children[1]);
    if (base.text) {
      const std::optional<std::string_view> rest = c_operation("+", base, index).string();
      return rest ? CValue{rest->empty() ? 0 : static_cast<unsigned char>(rest->front())}
                  : CValue();
    }
    const bool is_known = array.kind == CKind::Name && index.number && *index.number >= 0;
    return is_known ? read({array.number, *index.number}) : CValue();
  }

  /// Empty for what is not kept.
  std::optional<CPlace> place_of(const CNode& target) {
    if (target.kind == CKind::Name) return CPlace{target.number, -1};
    if (target.kind != CKind::Index) return std::nullopt;
    const CNode& array = target.children[0];
    // A scanner mostly writes to its text to change the case.
    const bool is_text = evaluate(array).text.has_value();
    folds_case_ |= is_text;
    const std::optional<std::int64_t> index = evaluate(target.children[1]).number;
    if (is_text || array.kind != CKind::Name || !index || *index < 0) return std::nullopt;
    return CPlace{array.number, *index};
  }

  CValue assign(const CNode& node) {
    const CValue operand = evaluate(node.children[1]);
    const std::optional<CPlace> place = place_of(node.children[0]);
    if (node.text.empty() && place) path_.writes[*place] = operand;
    if (node.text.empty()) return operand;
    if (!place) return {};
    const bool was_shared = path_.reads_shared;
    const CValue before = read(*place);
    path_.reads_shared = was_shared;
    const CValue after = path_.writes[*place] = c_operation(node.text, before, operand);
    return node.kind == CKind::Postfix ? before : after;
  }

  void forget(const CNode& target) {
    const CNode& name = target.kind == CKind::Index ? target.children[0] : target;
    if (name.kind == CKind::Name && target.kind != CKind::Index)
      path_.writes[{name.number, -1}] = {};
    folds_case_ |= target.kind == CKind::Index;
  }

  /// For code that may or may not run.
  void forget_what_changes(const CNode& node, unsigned calls = 0) {
    count_step();
    const bool changes = node.kind == CKind::Assign || node.kind == CKind::Postfix ||
                         (node.kind == CKind::Method && is_changing_method(node.text));
    if (changes) forget(node.children[0]);
    for (const CNode& child : node.children) forget_what_changes(child, calls);
    if (node.kind != CKind::Call || node.number < 0 || calls > 1) return;
    if (const auto& body = program_.functions[node.number].body)
      forget_what_changes(*body, calls + 1);
  }

  // Operators.

  CValue unary(const CNode& node) {
    const CNode& operand = node.children[0];
    if (node.text == "&") {
      forget(operand);
      return {};
    }
    const CValue value = evaluate(operand);
    if (node.text == "!") return value.truth() ? CValue{!*value.truth()} : CValue();
    return c_operation(node.text, {0}, value);
  }

  CValue binary(const CNode& node) {
    const CValue left = evaluate(node.children[0]);
    if (node.text != "&&" && node.text != "||")
      return c_operation(node.text, left, evaluate(node.children[1]));
    const bool decisive = node.text == "||";
    if (left.truth() == decisive) return {decisive};
    const std::optional<bool> right = evaluate(node.children[1]).truth();
    return right == decisive || (right && left.truth()) ? CValue{*right} : CValue();
  }

  // Control.

  bool choose() {
    if (chosen_ == choices_.size()) choices_.push_back(true);
    return choices_[chosen_++];
  }

  CValue block(const std::vector<CNode>& statements, std::size_t at) {
    CValue last;
    for (; at < statements.size() && jump_ == Jump::None; ++at) {
      last = evaluate(statements[at]);
      if (jump_ != Jump::Goto) continue;
      const CNode* target = find_first(statements, [&](const CNode& each) {
        return each.kind == CKind::Label && each.text == label_;
      });
      if (target == nullptr) break;
      jump_ = Jump::None;
      at = target - statements.data();
    }
    return last;
  }

  /// Whether the branches differ in more than the numbers that they store.
  bool is_worth_a_path(const CNode& node) const {
    const auto names_token = [](const auto& self, const CNode& each) -> bool {
      return (each.kind == CKind::Number && each.number >= first_token_value) ||
             any_of(each.children, [&](const CNode& child) { return self(self, child); });
    };
    return program_.matters(node) || names_token(names_token, node);
  }

  CValue branch(const CNode& node) {
    const std::vector<CNode>& parts = node.children;
    for (std::size_t at = 0; at + 1 < parts.size(); at += 2) {
      const std::optional<bool> truth = evaluate(parts[at]).truth();
      if (jump_ != Jump::None) return {};
      if (!truth && !is_worth_a_path(node)) {
        while (++at < parts.size()) forget_what_changes(parts[at]);
        return {};
      }
      if (truth ? *truth : choose()) return evaluate(parts[at + 1]);
    }
    return evaluate(parts.back());
  }

  /// A loop ends when its condition is not known. A search may first find what it looks for.
  void loop(const CNode& node) {
    bool is_last_turn = false;
    for (bool is_due = node.number == 1; jump_ == Jump::None; is_due = false) {
      const std::optional<bool> truth = is_due ? true : evaluate(node.children[0]).truth();
      if (!truth) forget_what_changes(node);
      if (truth == false || is_last_turn) return;
      is_last_turn = !truth;
      if (is_last_turn && !(can_return(node) && choose())) return;
      evaluate(node.children[1]);
      if (jump_ == Jump::Break) {
        jump_ = Jump::None;
        return;
      }
      if (jump_ == Jump::Continue) jump_ = Jump::None;
      evaluate(node.children[2]);
    }
  }

  void select(const CNode& node) {
    const CValue value = evaluate(node.children[0]);
    const std::vector<CNode>& body = node.children[1].children;
    std::size_t start = body.size();
    for (std::size_t at = 0; at < body.size() && jump_ == Jump::None; ++at) {
      if (body[at].kind != CKind::Case) continue;
      if (body[at].children.empty()) {
        start = at;
        continue;
      }
      const std::optional<bool> fits =
          c_operation("==", value, evaluate(body[at].children[0])).truth();
      if (!(fits ? *fits : choose())) continue;
      start = at;
      break;
    }
    block(body, start);
    if (jump_ == Jump::Break) jump_ = Jump::None;
  }

  // Calls.

  std::vector<CValue> arguments_of(const CNode& node) {
    std::vector<CValue> arguments;
    arguments.reserve(node.children.size());
    for (const CNode& each : node.children) arguments.push_back(evaluate(each));
    return arguments;
  }

  static bool is_changing_method(std::string_view name) {
    return name.starts_with("push") || name.starts_with("pop") || name == "append" ||
           name == "clear" || name == "assign";
  }

  /// A variable with these methods is a stack. Its own value is its size.
  CValue method(const CNode& node) {
    const std::vector<CValue> values = arguments_of(node);
    const std::string& name = node.text;
    const CNode& object = node.children[0];
    if (values[0].text || !values[0].number || object.kind != CKind::Name) {
      if (is_changing_method(name)) forget(object);
      return library_call(name, values);
    }
    const std::int64_t size = *values[0].number;
    if (name == "size" || name == "empty") return {name == "size" ? size : size == 0};
    if (name == "top" || name == "back")
      return size > 0 ? read({object.number, size - 1}) : CValue();
    if (name.starts_with("push") && values.size() == 2) {
      path_.writes[{object.number, size}] = values[1];
      path_.writes[{object.number, -1}] = {size + 1};
    } else if (name.starts_with("pop") || name == "clear") {
      path_.writes[{object.number, -1}] = {name == "clear" ? 0
                                                           : std::max<std::int64_t>(size - 1, 0)};
    } else if (is_changing_method(name)) {
      forget(object);
    }
    return library_call(name, CValues(values).subspan(1));
  }

  CValue call(const CNode& node) {
    const std::vector<CValue> values = arguments_of(node);
    if (jump_ != Jump::None) return {};
    const std::string& name = node.text;
    path_.reports_error |= names_an_error(name);
    if (node.number >= 0) return own_call(program_.functions[node.number], values);
    if (name == "exit" || name == "abort" || name == "throw") {
      path_.reports_error = true;
      jump_ = Jump::Stop;
    } else if (name.starts_with("str") && (name.ends_with("cpy") || name.ends_with("cat"))) {
      if (values.size() < 2 || node.children[0].kind != CKind::Name) return {};
      path_.writes[{node.children[0].number, -1}] = name == "strcpy" ? values[1] : CValue();
    } else if (const auto value = flex_call(name, values.empty() ? CValue() : values[0])) {
      return *value;
    }
    return library_call(name, values);
  }

  using CValues = std::span<const CValue>;

  CValue library_call(std::string_view name, CValues values) {
    // Such a function changes the case of its argument.
    const std::string lower = ascii_lower(name);
    const bool folds = lower.find("lower") != lower.npos || lower.find("upper") != lower.npos ||
                       lower == "strlwr" || lower == "strupr" || lower == "transform";
    folds_case_ |= folds && !lower.starts_with("is");
    if (folds && !values.empty() && values[0].text) return values[0];
    for (const CValue& each : values) {
      if (each.number >= first_token_value) path_.passed_token = each.number;
    }
    return c_function_value(name, values, folds_case_);
  }

  CValue own_call(const FlexProgram::Function& function, CValues values) {
    if (!function.body) return {};
    for (std::size_t at = 0; at < function.parameters.size(); ++at) {
      path_.writes[{static_cast<std::int64_t>(function.parameters[at]), -1}] =
          at < values.size() ? values[at] : CValue();
    }
    evaluate(*function.body);
    if (jump_ != Jump::Return) return {};
    jump_ = Jump::None;
    return returned_;
  }

  /// Empty unless Flex has a function of that name.
  std::optional<CValue> flex_call(std::string_view name, const CValue& argument) {
    std::vector<std::string>& modes = path_.modes;
    if (name == "YYText") return CValue{0, text_in(machine_.buffer(), match_)};
    if (name == "YYLeng") return CValue{match_.size()};
    if (name == "YY_START") return number_of(modes.back());
    if (name == "yy_top_state") return modes.size() > 1 ? number_of(modes.end()[-2]) : CValue();
    if (name == "input" || name == "yyinput") return next_char();
    if (name == "BEGIN") {
      modes.back() = condition_of(argument);
    } else if (name == "yy_push_state") {
      modes.push_back(condition_of(argument));
    } else if (name == "yy_pop_state") {
      if (modes.size() > 1) modes.pop_back();
    } else if (name == "yymore") {
      path_.wants_more = true;
    } else if (name == "yyless") {
      if (!argument.number || *argument.number < 0 || *argument.number > match_.size())
        return CValue();
      path_.next = match_.end = match_.begin + static_cast<Offset>(*argument.number);
    } else if (name == "unput" || name == "yyunput") {
      put_back(argument);
    } else if (name == "REJECT") {
      path_.rejects = true;
      jump_ = Jump::Stop;
    } else if (name == "yyterminate") {
      returned_ = {0};
      jump_ = Jump::Return;
    } else {
      return std::nullopt;
    }
    return CValue();
  }

  CValue number_of(const std::string& condition) const {
    const std::vector<std::string>& all = program_.conditions;
    return {std::find(all.begin(), all.end(), condition) - all.begin()};
  }

  /// One that is not known is taken to be INITIAL.
  std::string condition_of(const CValue& value) const {
    const bool exists = value.number >= 0 && value.number < std::ssize(program_.conditions);
    return exists ? program_.conditions[*value.number] : "";
  }

  CValue next_char() {
    // The end is EOF in older versions of Flex and 0 in newer ones, and code tests for either.
    if (path_.next == machine_.buffer_.size()) return {++reads_past_end_ % 2 == 1 ? -1 : 0};
    steps_left_ += path_.next >= furthest_ ? steps_for_each_char : 0;
    const auto put = path_.unput.find(path_.next);
    const char c = put == path_.unput.end() ? machine_.buffer_[path_.next] : put->second;
    furthest_ = std::max(furthest_, ++path_.next);
    return {static_cast<unsigned char>(c)};
  }

  /// As in Flex, the character takes the place of the last one that was read.
  void put_back(const CValue& value) {
    if (path_.next == 0 || !value.number || *value.number <= 0) return;
    path_.unput[--path_.next] = static_cast<char>(*value.number);
  }

  FlexMachine& machine_;
  const FlexProgram& program_ = machine_.program_;
  Span match_;
  std::vector<bool>& choices_;
  FlexPath path_;
  std::size_t chosen_ = 0;
  Jump jump_ = Jump::None;
  std::string_view label_;
  CValue returned_;
  bool folds_case_ = false;
  unsigned depth_ = 0;
  unsigned reads_past_end_ = 0;
  Offset furthest_ = 0;
  std::int64_t steps_left_ = steps_of_any_run + steps_for_each_char * match_.size();
};

std::vector<FlexPath> FlexMachine::paths_of(const CNode& code, Span match,
                                            const std::vector<std::string>& modes) {
  std::vector<FlexPath> paths;
  std::vector<bool> choices;
  for (std::size_t runs = 0; runs < max_paths; ++runs) {
    try {
      paths.push_back(Run(*this, match, modes, choices).follow(code));
    } catch (const EndlessRun&) {  // Another path may still come to an end.
    }
    while (!choices.empty() && !choices.back()) choices.pop_back();
    if (choices.empty()) return paths;
    choices.back() = false;
  }
  return {};
}

CValue FlexMachine::stored(CPlace place) const {
  const auto found = memory_.find(place);
  if (found != memory_.end()) return found->second;
  const FlexProgram::Variable& variable = program_.variables[place.first];
  if (place.second < 0 || variable.initial == 0) return {variable.initial};
  if (place.second >= std::ssize(variable.elements)) return {};
  const CNode& element = variable.elements[place.second];
  if (element.kind == CKind::Text) return {0, element.text};
  return element.kind == CKind::Number ? CValue{element.number} : CValue();
}

void FlexMachine::take(const FlexPath& chosen, const std::vector<FlexPath>& rivals) {
  std::vector<CPlace> doubtful;
  const auto compare = [&](const FlexPath& writer, const FlexPath& other) {
    for (const auto& [place, value] : writer.writes) {
      const auto theirs = other.writes.find(place);
      if (value != (theirs == other.writes.end() ? stored(place) : theirs->second))
        doubtful.push_back(place);
    }
  };
  for (const FlexPath& rival : rivals) {
    compare(chosen, rival);
    compare(rival, chosen);
  }
  for (const auto& [place, value] : chosen.writes) {
    if (place.second < max_elements) memory_[place] = value;
  }
  for (const CPlace& place : doubtful) memory_[place] = {};
  for (const auto& [at, c] : chosen.unput) buffer_[at] = c;
}

}  // namespace lookahead
