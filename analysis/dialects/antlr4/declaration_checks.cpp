// The header, the order of declarations, options, tokens, channels, modes and named actions.

#include <array>
#include <map>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/antlr4/file_check.hpp"

namespace lookahead::antlr4 {
namespace {

constexpr auto file_options = std::to_array<std::string_view>(
    {"TokenLabelType", "accessLevel", "caseInsensitive", "contextSuperClass", "exportMacro",
     "language", "superClass", "tokenVocab"});

constexpr auto target_languages = std::to_array<std::string_view>(
    {"CSharp", "Cpp", "Dart", "Go", "Java", "JavaScript", "PHP", "Python3", "Swift", "TypeScript"});

bool is_plain_name(std::string_view word) {
  return !word.empty() && is_letter(word[0]) && all_of(word, is_word_char);
}

class DeclarationChecker {
 public:
  explicit DeclarationChecker(FileCheck& file) : file_(file) {}

  void run() {
    check_header();
    check_order();
    check_has_rules();
    check_options();
    check_tokens();
    check_modes();
    check_channels();
    check_named_actions();
    for (const Span comma : declared_.trailing_commas) {
      file_.error(Code::SyntaxError, comma, "ANTLR allows no comma after the last name")
          .corrections = {file_.removal(comma, "the comma")};
    }
    for (const Rule& rule : written_.rules) {
      check_spelling(file_, rule.name);
      if (is_lexer_constant(rule.name.text)) refuse_constant(rule.name, "rule");
    }
  }

 private:
  static Span keyword_of(const Statement& statement) {
    const auto size = static_cast<Offset>(statement.keyword.size());
    return statement.keyword == "grammar" ? statement.span
                                          : Span{statement.span.begin, statement.span.begin + size};
  }

  void refuse_constant(const Name& name, std::string_view what) {
    file_.error(Code::BadDeclaration, name.span, in_quotes(name.text), " cannot name a ", what,
                ", as every lexer has a constant of that name");
  }

  /// Without `.g4`. Empty for standard input and for an editor's untitled buffer.
  std::string name_of_saved_file() const {
    const SnapshotInput& input = file_.snapshot.input();
    const std::string name(file_name_in(input.path));
    if (!name.ends_with(".g4")) return "";
    const std::string stem = name.substr(0, name.size() - 3);
    // Nothing is loaded in the usual case that the names agree.
    return stem == declared_.grammar.text || (input.load && input.load(name)) ? stem : "";
  }

  void check_header() {
    const Name& name = declared_.grammar;
    if (name.text.empty()) return report_missing_header();
    check_spelling(file_, name);
    const std::string stem = name_of_saved_file();
    if (stem.empty() || stem == name.text) return;
    Finding& finding =
        file_.error(Code::BadDeclaration, name.span, "ANTLR wants the grammar ",
                    in_quotes(name.text), " in ", name.text, ".g4, but this file is ", stem, ".g4");
    if (is_plain_name(stem)) finding.corrections = {file_.replacement(name.span, stem)};
  }

  void report_missing_header() {
    const auto is_error = [](const Problem& each) { return each.severity == Severity::Error; };
    if (any_of(written_.problems, is_error)) return;
    Finding& finding = file_.error(Code::SyntaxError,
                                   written_.rules.empty() ? Span() : written_.rules[0].name.span,
                                   "ANTLR needs a line such as 'grammar Name;' before the rules");
    const std::string stem = name_of_saved_file();
    if (!is_plain_name(stem)) return;
    const bool is_lexer = !written_.rules.empty() && !has_parser_rule(written_);
    const std::string line = concat(is_lexer ? "lexer " : "", "grammar ", stem, ";");
    finding.corrections = {
        {concat("Add '", line, "'"), {{{}, concat(line, file_.snapshot.source().line_ending())}}}};
  }

  void check_order() {
    std::map<std::string_view, Span> first_of_kind;
    for (const Statement& statement : written_.statements) {
      const std::string& keyword = statement.keyword;
      if (keyword == "broken" || keyword == "mode") continue;
      const Span place = keyword_of(statement);
      const auto [first, is_first] = first_of_kind.try_emplace(keyword, place);
      const Rule* rule = written_.rules.empty() ? nullptr : &written_.rules[0];
      const bool is_late = rule != nullptr && rule->span.begin < place.begin;
      if (!is_first && keyword != "@" && keyword != "channels") {
        file_
            .error(Code::BadDeclaration, place, "a file can have only one ", in_quotes(keyword),
                   keyword == "grammar" ? "" : "; join the two")
            .related = {{first->second, "the first is here"}};
      } else if (keyword == "grammar" && (is_late || first_of_kind.size() > 1)) {
        file_.error(Code::SyntaxError, place, "this line must come before all else");
      } else if (is_late && !rule->broken) {
        file_
            .error(Code::SyntaxError, place, keyword == "@" ? "a named action" : in_quotes(keyword),
                   " must come before the first rule")
            .related = {{rule->name.span, "the first rule is here"}};
      }
    }
  }

  static bool has_parser_rule(const Document& document) {
    return any_of(document.rules, [](const Rule& rule) { return rule.kind == RuleKind::Syntax; });
  }

  void check_has_rules() {
    const Statement* header = find_first(
        written_.statements, [](const Statement& each) { return each.keyword == "grammar"; });
    if (header == nullptr || !file_.knows_all_names()) return;
    if (file_.plain.rules.empty() ||
        (written_.kind == GrammarKind::Parser && written_.rules.empty() && !file_.has_imports())) {
      file_.error(Code::BadDeclaration, header->span, "this grammar has no rules");
    } else if (written_.kind == GrammarKind::Combined && !has_parser_rule(file_.plain)) {
      file_
          .error(Code::BadDeclaration, header->span,
                 "this grammar has no parser rule; one of tokens alone is a 'lexer grammar'")
          .corrections = {as_lexer_grammar(*header)};
    }
  }

  static Correction as_lexer_grammar(const Statement& header) {
    return {"Make it a lexer grammar", {{{header.span.begin, header.span.begin}, "lexer "}}};
  }

  void check_options() {
    for (const Name& word : declared_.option_words) check_spelling(file_, word);
    for (const Option& option : written_.options) {
      const Span name = span_between(option.span.begin, option.span.begin + option.name.size());
      check_spelling(file_, {.text = option.name, .span = name});
      if (!contains(file_options, option.name)) {
        file_.suggest(file_.warning(Code::BadDeclaration, name, "ANTLR 4 has no option ",
                                    in_quotes(option.name)),
                      name, file_options);
      } else if (option.name == "language" && !contains(target_languages, option.value)) {
        file_.suggest(file_.error(Code::BadDeclaration, option.value_span,
                                  "ANTLR 4.13 has no target language ", in_quotes(option.value)),
                      option.value_span, target_languages);
      } else if (option.name == "caseInsensitive" && option.value != "true" &&
                 option.value != "false") {
        file_.warning(Code::BadDeclaration, option.value_span,
                      "'caseInsensitive' is either true or false");
      }
    }
  }

  void check_tokens() {
    std::set<std::string_view> seen{"EOF"};
    for (const TokenDeclaration& token : written_.tokens) {
      const Name& name = token.name;
      const Rule* rule = file_.rule_named(name.text);
      const bool is_known =
          !seen.insert(name.text).second || (rule != nullptr && rule->kind == RuleKind::Token);
      if (!is_token_name(name.text)) {
        file_.error(Code::BadDeclaration, name.span, in_quotes(name.text),
                    " cannot name a token, as it does not start with a capital");
      } else if (is_known && written_.kind != GrammarKind::Lexer) {
        file_.warning(Code::BadDeclaration, name.span, in_quotes(name.text), " is a token already");
      }
    }
  }

  /// Both become constants of the lexer, beside those of its tokens.
  void check_constant(const Name& name, std::string_view what) {
    check_spelling(file_, name);
    if (is_lexer_constant(name.text)) return refuse_constant(name, what);
    if (!file_.is_token_type(name.text)) return;
    file_.error(Code::BadDeclaration, name.span, in_quotes(name.text), " cannot name a ", what,
                ", as it names a token");
  }

  /// Reports the first such declaration outside a lexer grammar.
  bool is_refused_outside_lexer(const std::vector<Name>& names, std::string_view what) {
    if (names.empty() || written_.kind == GrammarKind::Lexer) return false;
    file_.error(Code::BadDeclaration, names[0].span, "only a lexer grammar can have ", what)
        .notes = {"antlr: move the lexer rules to a 'lexer grammar', and name it in 'tokenVocab'"};
    return true;
  }

  void check_modes() {
    const std::vector<Name>& modes = declared_.modes;
    if (is_refused_outside_lexer(modes, "modes")) return;
    const std::vector<Rule>& rules = written_.rules;
    auto rule = rules.begin();
    for (std::size_t index = 0; index < modes.size(); ++index) {
      const Name& mode = modes[index];
      if (mode.text != "DEFAULT_MODE") check_constant(mode, "mode");
      while (rule != rules.end() && rule->span.begin < mode.span.begin) ++rule;
      if (index == 0 && rule == rules.begin() && file_.knows_all_names())
        file_.error(Code::SyntaxError, mode.span, "a rule must come before the first mode");
      const std::size_t end =
          index + 1 < modes.size() ? modes[index + 1].span.begin : file_.text.size();
      bool has_token = !file_.knows_all_names();
      for (; rule != rules.end() && rule->span.begin < end; ++rule)
        has_token |= rule->kind != RuleKind::Fragment;
      if (has_token) continue;
      file_.error(Code::BadDeclaration, mode.span, "the mode ", in_quotes(mode.text),
                  " needs a rule that is no fragment");
    }
  }

  void check_channels() {
    if (is_refused_outside_lexer(declared_.channels, "channels of its own")) return;
    std::set<std::string_view> modes;
    for (const Name& mode : declared_.modes) modes.insert(mode.text);
    for (const Name& channel : declared_.channels) {
      check_constant(channel, "channel");
      if (!modes.contains(channel.text)) continue;
      file_.error(Code::BadDeclaration, channel.span, in_quotes(channel.text),
                  " cannot name a channel, as it names a mode");
    }
  }

  bool has_lexer() const {
    return any_of(file_.plain.rules, [](const Rule& rule) {
      return rule.kind != RuleKind::Syntax ||
             any_within(rule.body, [](const Node& node) { return node.name.is_literal(); });
    });
  }

  /// In a combined grammar, an action with no scope goes to both the parser and the lexer.
  void check_named_actions() {
    if (declared_.actions.empty()) return;
    const bool is_shared = written_.kind == GrammarKind::Combined && has_lexer();
    const std::string_view own = written_.kind == GrammarKind::Lexer ? "lexer" : "parser";
    std::map<std::pair<std::string_view, std::string_view>, const NamedAction*> seen;
    for (const NamedAction& action : declared_.actions) {
      check_spelling(file_, action.name);
      const auto first_in = [&](std::string_view scope) {
        return seen.try_emplace({scope, action.name.text}, &action).first->second;
      };
      const NamedAction* first = first_in(action.scope.empty() ? own : action.scope);
      if (first == &action && action.scope.empty() && is_shared) first = first_in("lexer");
      if (first == &action) continue;
      Finding& finding = file_.error(Code::BadDeclaration, action.name.span, "the action ",
                                     in_quotes(action.name.text), " is defined twice");
      finding.related = {{first->name.span, "first defined here"}};
      if (!is_shared || first->scope == action.scope) continue;
      finding.notes = {"antlr: an action with no scope goes to both the parser and the lexer"};
    }
  }

  FileCheck& file_;
  const Document& written_ = file_.written;
  const Declarations& declared_ = file_.declarations;
};

}  // namespace

void check_declarations(FileCheck& file) { DeclarationChecker(file).run(); }

}  // namespace lookahead::antlr4
