#include "analysis/lexical/flex_program.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/flex_actions.hpp"
#include "analysis/lexical/flex_file.hpp"

namespace lookahead {
namespace {

/// How many functions deep calls are followed.
constexpr unsigned max_function_depth = 6;

constexpr auto steering_calls = std::to_array<std::string_view>(
    {"BEGIN", "REJECT", "input", "yyinput", "unput", "yyunput", "yyless", "yymore", "yy_push_state",
     "yy_pop_state", "yyterminate"});

constexpr auto c_constants =
    std::to_array<std::pair<std::string_view, std::int64_t>>({{"true", 1},
                                                              {"false", 0},
                                                              {"TRUE", 1},
                                                              {"FALSE", 0},
                                                              {"NULL", 0},
                                                              {"nullptr", 0},
                                                              {"EOF", -1},
                                                              {"YY_NULL", 0},
                                                              {"YYEOF", 0},
                                                              {"INITIAL", 0},
                                                              {"INT_MAX", 0x7FFFFFFF}});

/// Flex's variables, each with the function that the C++ scanner has for it.
constexpr auto flex_variables =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"yytext", "YYText"},
                                                                  {"yyleng", "YYLeng"},
                                                                  {"YY_START", "YY_START"},
                                                                  {"YYSTATE", "YY_START"}});

class FlexCompiler {
 public:
  FlexCompiler(std::string_view text, const NameTable& names, std::string_view token_prefix)
      : file_(read_flex_file(text)), names_(names), token_prefix_(token_prefix) {}

  FlexProgram compile() {
    program_.conditions = file_.conditions;
    CTokens written;
    for (const std::string_view code : file_.code) append(written, preprocessor_.read(code));
    const CTokens prologue = preprocessor_.read(file_.prologue);
    code_ = preprocessor_.expand(written);
    const CDefinitions definitions = find_c_definitions(code_);
    for (const CFunction& function : definitions.functions)
      functions_.try_emplace(function.name, function);
    for (const CCode declaration : definitions.declarations) declare(declaration);

    // What the prologue declares is in scope in every action.
    if (!prologue.empty())
      program_.prologue = compile_code(preprocessor_.expand(prologue), nullptr);
    if (preprocessor_.defines("YY_USER_INIT"))
      program_.setup = compile_code(preprocessor_.expand(CTokens{"YY_USER_INIT"}), nullptr);
    for (const FlexRule& rule : file_.rules) add_action(rule);
    settle_variables();
    return std::move(program_);
  }

 private:
  using Scope = std::map<std::string, std::size_t, std::less<>>;

  struct Use {
    bool is_declared = false;  ///< In this file, and outside functions.
    bool is_static = false;
    bool is_set = false;
    bool is_raised = false;
    bool is_lowered = false;
  };

  void add_action(const FlexRule& rule) {
    CTokens tokens;
    if (preprocessor_.defines("YY_USER_ACTION") && !rule.is_for_end())
      tokens = {"{", "YY_USER_ACTION", "}"};
    append(tokens, preprocessor_.read(rule.action));
    Scope locals;
    if (std::optional<CNode> code = compile_code(preprocessor_.expand(tokens), &locals))
      program_.actions.emplace(rule.line, std::move(*code));
  }

  std::optional<CNode> compile_code(CCode code, Scope* locals) {
    try {
      CNode block = parse_c_statements(code);
      resolve(block, locals);
      return block;
    } catch (const UnreadableCode&) {
      unfollowed_.emplace_back(code.begin(), code.end());
      return std::nullopt;
    }
  }

  std::size_t new_variable() {
    program_.variables.emplace_back();
    uses_.emplace_back();
    return uses_.size() - 1;
  }

  std::size_t global(const std::string& name) {
    const auto [entry, is_new] = globals_.try_emplace(name);
    if (is_new) entry->second = new_variable();
    return entry->second;
  }

  void declare(CCode declaration) {
    if (contains(declaration, "extern") || contains(declaration, "typedef")) return;
    try {
      for (CNode& statement : parse_c_statements(declaration).children) {
        for (CNode& each : statement.children) {
          if (each.kind != CKind::Declare) continue;
          const bool is_own = contains(declaration, "static") || contains(declaration, "const");
          define(global(each.text), each, is_own);
        }
      }
    } catch (const UnreadableCode&) {  // Its variables stay unknown.
    }
  }

  /// Of a variable that lasts as long as the scanner.
  void define(std::size_t variable, CNode& declaration, bool is_static) {
    uses_[variable].is_declared = true;
    uses_[variable].is_static = is_static;
    CNode value{CKind::Number};
    if (!declaration.children.empty()) value = std::move(declaration.children[0]);
    const bool is_negated = value.kind == CKind::Unary && value.text == "-";
    CNode& constant = is_negated ? value.children[0] : value;
    if (constant.kind == CKind::Name) resolve_constant(constant);
    if (value.kind == CKind::Unknown) {
      for (CNode& element : value.children) {
        if (element.kind == CKind::Name) resolve_constant(element);
      }
      program_.variables[variable].elements = std::move(value.children);
    }
    if (constant.kind == CKind::Number)
      program_.variables[variable].initial = is_negated ? -constant.number : constant.number;
  }

  bool resolve_constant(CNode& name) const {
    const auto& conditions = file_.conditions;
    const auto condition = std::find(conditions.begin(), conditions.end(), name.text);
    const auto token = flex_token_named(name.text, names_, token_prefix_);
    const auto* constant =
        find_first(c_constants, [&](auto each) { return each.first == name.text; });
    const bool is_qualified = name.number == 1;
    if (condition != conditions.end() && !is_qualified) {
      name.number = condition - conditions.begin();
    } else if (token) {
      name.number = names_[*token].is_end ? 0 : first_token_value + index_of(*token);
    } else if (constant != nullptr) {
      name.number = constant->second;
    } else {
      return false;
    }
    name.kind = CKind::Number;
    return true;
  }

  void resolve_name(CNode& name, const Scope* locals) {
    if (locals != nullptr && locals->contains(name.text)) {
      name.number = static_cast<std::int64_t>(locals->at(name.text));
    } else if (const auto* own =
                   find_first(flex_variables, [&](auto each) { return each.first == name.text; })) {
      name = {.kind = CKind::Call, .text = concat(own->second), .number = -1};
    } else if (!resolve_constant(name)) {
      name.number = static_cast<std::int64_t>(global(name.text));
    }
  }

  void resolve_declaration(CNode& node, Scope* locals) {
    const std::size_t variable = locals == nullptr ? global(node.text) : new_variable();
    if (locals != nullptr) (*locals)[node.text] = variable;
    if (node.number == 1) {
      define(variable, node, true);
      node = {};
      return;
    }
    CNode value = node.children.empty() ? CNode() : std::move(node.children[0]);
    resolve(value, locals);
    uses_[variable].is_static = true;
    node = {CKind::Assign};
    node.children.push_back({.kind = CKind::Name, .number = static_cast<std::int64_t>(variable)});
    node.children.push_back(std::move(value));
  }

  void resolve(CNode& node, Scope* locals) {
    if (node.kind == CKind::Name) return resolve_name(node, locals);
    if (node.kind == CKind::Declare) return resolve_declaration(node, locals);
    for (CNode& child : node.children) resolve(child, locals);
    if (node.kind == CKind::Call) resolve_call(node);
    if (node.kind == CKind::Assign || node.kind == CKind::Postfix) note_change(node);
    if (node.kind == CKind::Method && node.children[0].kind == CKind::Name) {
      Use& use = uses_[node.children[0].number];
      use.is_raised |= node.text.starts_with("push");
      use.is_lowered |= node.text.starts_with("pop");
    }
  }

  void note_change(const CNode& assignment) {
    const CNode* target = assignment.children.data();
    if (target->kind == CKind::Index) target = target->children.data();
    if (target->kind != CKind::Name) return;
    Use& use = uses_[target->number];
    use.is_set = true;
    use.is_raised |= assignment.text == "+";
    use.is_lowered |= assignment.text == "-";
  }

  void resolve_call(CNode& call) {
    call.number = -1;
    const auto function = functions_.find(call.text);
    if (function != functions_.end() && !contains(steering_calls, call.text)) {
      call.number = compile_function(function->second);
    } else if (call.text.starts_with("make_")) {
      CNode token{CKind::Name, call.text.substr(5), {}, 1};
      if (!resolve_constant(token)) return;
      call = {CKind::Block, "", std::move(call.children)};
      call.children.push_back(std::move(token));
    }
  }

  std::int64_t compile_function(const CFunction& function) {
    if (const auto known = compiled_.find(function.name); known != compiled_.end())
      return known->second;
    if (depth_ == max_function_depth) return -1;
    const std::int64_t index = compiled_[function.name] = std::ssize(program_.functions);
    program_.functions.emplace_back();
    FlexProgram::Function compiled;
    Scope locals;
    for (const std::string_view parameter : function.parameters) {
      compiled.parameters.push_back(locals[concat(parameter)] = new_variable());
      uses_.back().is_static = true;
    }
    ++depth_;
    compiled.body = compile_code(function.body, &locals);
    --depth_;
    compiled.steers_scanner = compiled.body && program_.matters(*compiled.body, false);
    program_.functions[index] = std::move(compiled);
    return index;
  }

  /// A function that only sets a variable to its first value again does no harm.
  void note_unfollowed_changes(CCode code) {
    for (std::size_t at = 0; at < code.size(); ++at) {
      const auto found = globals_.find(code[at]);
      if (found == globals_.end()) continue;
      FlexProgram::Variable& variable = program_.variables[found->second];
      const std::string_view sign = token_at(code, at + 1);
      const std::string_view value = token_at(code, at + 2);
      const std::int64_t initial = variable.initial.value_or(0);
      const bool resets = token_at(code, at + 3) == ";" &&
                          (value == concat(initial) || value == (initial == 0 ? "false" : "true"));
      const std::string_view before = token_at(code, at - 1);
      variable.is_volatile |= (sign == "=" && !resets) || sign == "++" || sign == "--" ||
                              sign == "+=" || sign == "-=" || before == "++" || before == "--";
    }
  }

  void settle_variables() {
    for (const auto& [name, function] : functions_) {
      if (!compiled_.contains(name)) note_unfollowed_changes(function.body);
    }
    for (const CTokens& code : unfollowed_) note_unfollowed_changes(code);
    for (std::size_t index = 0; index < uses_.size(); ++index) {
      const Use& use = uses_[index];
      FlexProgram::Variable& variable = program_.variables[index];
      variable.is_shared = !use.is_static;
      // A counter that is declared elsewhere surely starts at 0. What the scanner only reads is set
      // by the parser.
      if (use.is_raised && use.is_lowered) {
        if (!use.is_declared) variable.initial = 0;
      } else if (!use.is_set && !use.is_static) {
        variable.initial.reset();
      }
    }
  }

  const FlexFile file_;
  const NameTable& names_;
  std::string_view token_prefix_;
  CPreprocessor preprocessor_;
  CTokens code_;
  std::map<std::string_view, CFunction> functions_;
  std::map<std::string_view, std::int64_t> compiled_;
  std::vector<CTokens> unfollowed_;
  Scope globals_;
  std::vector<Use> uses_;  ///< By variable.
  unsigned depth_ = 0;
  FlexProgram program_;
};

}  // namespace

bool FlexProgram::matters(const CNode& node, bool counts_jumps) const {
  if (node.kind >= CKind::Goto && counts_jumps) return true;
  if (node.kind == CKind::Call && (node.number < 0 ? contains(steering_calls, node.text)
                                                   : functions[node.number].steers_scanner))
    return true;
  return any_of(node.children, [&](const CNode& child) { return matters(child, counts_jumps); });
}

bool can_return(const CNode& code) {
  return code.kind == CKind::Return || code.text == "yyterminate" ||
         any_of(code.children, can_return);
}

FlexProgram compile_flex_file(std::string_view text, const NameTable& names,
                              std::string_view token_prefix) {
  return FlexCompiler(text, names, token_prefix).compile();
}

}  // namespace lookahead
