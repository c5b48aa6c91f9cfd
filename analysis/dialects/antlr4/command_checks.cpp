// Lexer commands, and the token types that they leave to the parser.

#include <array>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/antlr4/file_check.hpp"

namespace lookahead::antlr4 {
namespace {

constexpr auto lexer_commands = std::to_array<std::string_view>(
    {"channel", "mode", "more", "popMode", "pushMode", "skip", "type"});

bool gives_no_token(std::string_view command) { return command == "skip" || command == "more"; }

bool changes_mode(std::string_view command) {
  return command == "mode" || command == "pushMode" || command == "popMode";
}

class CommandChecker {
 public:
  explicit CommandChecker(FileCheck& file) : file_(file) {
    for (const Name& mode : file.declarations.modes) modes_.insert(mode.text);
    for (const Rule& rule : file.plain.rules) {
      if (!rule.mode.empty()) modes_.insert(rule.mode);
    }
    for (const Name& channel : file.declarations.channels) channels_.insert(channel.text);
  }

  void check(const Rule& rule, const Node& alternative) {
    if (rule.kind == RuleKind::Syntax) return;
    std::set<std::string_view> earlier;
    for (const Node& node : alternative.children) {
      if (!is_command(node) || !check_command(node)) continue;
      check_against(earlier, node);
      earlier.insert(node.name.value);
    }
    if (rule.kind != RuleKind::Fragment) return;
    walk(alternative, [&](const Node& node) {
      if (node.kind != NodeKind::Action && !is_command(node)) return;
      file_.warning(Code::BadDeclaration, node.span, in_quotes(rule.name.text),
                    " is a fragment, so this ", is_command(node) ? "command" : "action",
                    " never runs");
    });
  }

 private:
  Span keyword_of(const Node& command) const {
    const std::size_t begin = command.span.begin + command.name.text.find(command.name.value);
    return span_between(begin, begin + command.name.value.size());
  }

  /// False if the command does not exist.
  bool check_command(const Node& command) {
    const std::string& written = command.name.value;
    // With a capital, a command goes to the target's template, and its argument is not checked.
    const std::string keyword = uncapitalised(written);
    const Span span = keyword_of(command);
    if (!contains(lexer_commands, keyword)) {
      file_.suggest(
          file_.error(Code::BadDeclaration, span, "ANTLR has no command ", in_quotes(written)),
          span, lexer_commands);
      return false;
    }
    const bool takes_argument = !gives_no_token(keyword) && keyword != "popMode";
    if (takes_argument && command.children.empty()) {
      Finding& finding = file_.error(Code::BadDeclaration, span, in_quotes(written),
                                     " needs an argument in brackets");
      if (keyword == "channel") finding.corrections = {file_.replacement(span, "channel(HIDDEN)")};
    } else if (!takes_argument && !command.children.empty()) {
      file_
          .error(Code::BadDeclaration, command.children[0].span, in_quotes(written),
                 " takes no argument")
          .corrections = {file_.removal({span.end, command.span.end}, "the argument")};
    } else if (takes_argument && keyword == written) {
      check_argument(keyword, command.children[0].name);
    }
    return true;
  }

  void check_argument(std::string_view keyword, const Name& argument) {
    const std::optional<std::uint32_t> number = parse_number(argument.text);
    if (!file_.knows_all_names() || (number && *number <= std::numeric_limits<std::int32_t>::max()))
      return;
    if (keyword == "type") return check_type(argument);
    const bool is_channel = keyword == "channel";
    const std::set<std::string_view>& known = is_channel ? channels_ : modes_;
    if (known.contains(argument.text)) return;
    if (is_channel && file_.has_imports() && !is_lexer_constant(argument.text)) return;
    Finding& finding = file_.error(Code::BadDeclaration, argument.span, "there is no ",
                                   is_channel ? "channel " : "mode ", in_quotes(argument.text));
    if (file_.may_suggest())
      file_.suggest(finding, argument.span, std::vector(known.begin(), known.end()));
  }

  void check_type(const Name& argument) {
    const std::string& name = argument.text;
    const bool is_implicit = file_.written.kind == GrammarKind::Combined && name.starts_with("T__");
    if (name == "EOF" || is_implicit || file_.is_token_type(name)) return;
    Finding& finding = file_.error(Code::BadDeclaration, argument.span,
                                   "the lexer has no token type ", in_quotes(name));
    const Rule* rule = file_.rule_named(name);
    const NameTable& names = file_.snapshot.source_map().names();
    const std::optional<EntityId> id = names.find(argument);
    if (rule != nullptr && rule->kind != RuleKind::Syntax) {
      finding.message += rule->kind == RuleKind::Fragment
                             ? ", as that rule is a fragment"
                             : ", as that rule has the command 'type' or 'more' itself";
    } else if (id && names[*id].declaration) {
      finding.message += ", as the 'tokens' of a combined grammar are its parser's alone";
    } else if (file_.may_suggest()) {
      std::vector<std::string_view> types;
      for (const EntityId each : names.entities()) {
        if (file_.is_token_type(names[each].identifier)) types.emplace_back(names[each].identifier);
      }
      file_.suggest(finding, argument.span, types);
    }
  }

  void check_against(const std::set<std::string_view>& earlier, const Node& command) {
    const std::string& keyword = command.name.value;
    if (keyword == "pushMode" || keyword == "popMode" || is_upper(keyword[0])) return;
    const std::string_view* rival = find_first(earlier, [&](std::string_view other) {
      return other == keyword || (!changes_mode(other) && !changes_mode(keyword) &&
                                  (gives_no_token(other) || gives_no_token(keyword)));
    });
    if (rival == nullptr) return;
    Finding& finding = file_.warning(
        Code::BadDeclaration, keyword_of(command), "the command ", in_quotes(keyword),
        *rival == keyword ? " is given twice" : concat(" does not go with ", in_quotes(*rival)));
    finding.corrections = {file_.removal(command.span, "this command")};
    finding.corrections[0].is_users_choice = true;
  }

  FileCheck& file_;
  std::set<std::string_view> modes_{"DEFAULT_MODE"};
  std::set<std::string_view> channels_{"DEFAULT_TOKEN_CHANNEL", "HIDDEN"};
};

/// Tokens of parser rules that have a lexer rule, and yet no type.
void check_token_uses(FileCheck& file) {
  if (file.written.kind == GrammarKind::Lexer) return;
  std::map<std::pair<std::string_view, bool>, std::vector<std::string>> rules_of_literal;
  for (const Rule& rule : file.plain.rules) {
    const Name* alias = file.alias_of(rule);
    if (alias != nullptr && file.rule_named(rule.name.text) == &rule)
      rules_of_literal[{alias->text, alias->ignore_case}].push_back(in_quotes(rule.name.text));
  }
  std::map<std::string_view, std::string> shared_literals;
  for (const auto& [literal, rules] : rules_of_literal) {
    if (rules.size() > 1) shared_literals.emplace(literal.first, list_in_words(rules));
  }
  std::set<std::string_view> seen;
  for (const TokenDeclaration& token : file.written.tokens) seen.insert(token.name.text);
  file.for_each_alternative([&](const Rule& user, const Node& alternative) {
    if (user.kind != RuleKind::Syntax) return;
    walk(alternative, [&](const Node& node) {
      const Name& name = node.name;
      if (node.kind != NodeKind::Symbol) return;
      if (const auto shared = shared_literals.find(name.text); shared != shared_literals.end()) {
        file.error(Code::BadDeclaration, name.span, name.text, " is the text of ", shared->second,
                   ", so write the name of the one that is meant");
      }
      if (!is_token_name(name.text) || !seen.insert(name.text).second) return;
      const Rule* rule = file.rule_named(name.text);
      if (rule == nullptr || rule->kind != RuleKind::Token || file.is_token_type(name.text)) return;
      file.warning(Code::BadDeclaration, name.span, "the parser never gets ", in_quotes(name.text),
                   ", as its rule has the command 'type' or 'more'");
    });
  });
}

}  // namespace

void check_commands(FileCheck& file) {
  CommandChecker checker(file);
  file.for_each_alternative(
      [&](const Rule& rule, const Node& alternative) { checker.check(rule, alternative); });
  check_token_uses(file);
}

}  // namespace lookahead::antlr4
