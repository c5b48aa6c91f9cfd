#include "analysis/lexical/written_patterns.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/flex_actions.hpp"
#include "analysis/lexical/flex_file.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr Limit pattern_text_limit{1'000'000, "characters and operators in all patterns"};

/// The pattern, if a token rule is nothing else: only then may it have a context.
const Name* sole_pattern(const Node& body) {
  if (body.children.size() != 1 || body.children[0].children.size() != 1) return nullptr;
  const Node& only = body.children[0].children[0];
  return only.kind == NodeKind::Symbol && only.name.kind == NameKind::Pattern ? &only.name
                                                                              : nullptr;
}

class PatternCollector {
 public:
  explicit PatternCollector(const LexiconSources& sources) : sources_(sources) {}

  WrittenPatterns collect() {
    const std::vector<Rule>& rules = sources_.document.rules;
    std::uint32_t comment = 0;
    for (std::uint32_t index = 0; index <= rules.size(); ++index) {
      while (comment < sources_.comments.size() &&
             sources_.comments[comment].rules_before <= index) {
        add_comment(comment++);
      }
      if (index < rules.size() && rules[index].kind == RuleKind::Token) add_rule(index);
    }
    add_inline_patterns();
    if (!sources_.flex_text.empty()) add_flex_rules();
    for (ParsedPattern& parsed : found_.patterns) {
      if (contains(skipped_, parsed.pattern.entity)) parsed.pattern.effect = Effect::Skip;
    }
    return std::move(found_);
  }

 private:
  void note(const TokenPattern& pattern, std::string message, bool is_mistake = false) {
    found_.notes.push_back({pattern.source, pattern.index, std::move(message), is_mistake});
  }

  void set_token(TokenPattern& pattern, EntityId entity) const {
    pattern.name = names_[entity].shown;
    pattern.entity = entity;
    pattern.token = names_[entity].symbol;
  }

  void add_regex(TokenPattern pattern, std::string_view text, const RegexOptions& options) {
    Regex regex;
    try {
      regex = parse_regex(text, options);
    } catch (const std::runtime_error& fault) {  // BadPattern or LimitExceeded
      note(pattern,
           concat("the pattern ", clip(pattern.text, 60), " is not understood: ", fault.what()),
           pattern.source != PatternSource::Flex);
      return;
    }
    walk(regex.body, [&](const Node&) { enforce(pattern_text_limit, ++size_); });
    found_.patterns.push_back({std::move(pattern), nullptr, std::move(regex)});
  }

  void add_rule(std::uint32_t index) {
    const Rule& rule = sources_.document.rules[index];
    TokenPattern pattern{.source = PatternSource::Rule, .index = index, .modes = {rule.mode}};
    set_token(pattern, *names_.find(rule.name));
    if (rule.broken || names_[*pattern.entity].kind != EntityKind::Token) return;
    if (const Name* regex = sole_pattern(rule.body)) {
      pattern.text = regex->text;
      add_regex(std::move(pattern), regex->value, {.ignore_case = regex->ignore_case});
      return;
    }
    pattern.text = describe(rule.body);
    if (pattern.text.starts_with('('))
      pattern.text = pattern.text.substr(1, pattern.text.size() - 2);
    walk(rule.body, [&](const Node& node) {
      if (node.kind == NodeKind::Annotation) apply_command(node, pattern);
    });
    found_.is_whole_scanner = sources_.document.traits().token_rules_are_complete;
    found_.patterns.push_back({.pattern = std::move(pattern), .rule_body = &rule.body});
  }

  void apply_command(const Node& command, TokenPattern& pattern) const {
    const std::string keyword = ascii_lower(command.name.value);
    std::string argument = command.children.empty() ? "" : command.children[0].name.text;
    if (argument == "DEFAULT_MODE" || argument == "DEFAULT_TOKEN_CHANNEL" || argument == "0") {
      argument.clear();
    }
    if (keyword == "skip" || (keyword == "channel" && !argument.empty())) {
      pattern.effect = Effect::Skip;
    } else if (keyword == "more") {
      pattern.effect = Effect::More;
    } else if (keyword == "type") {
      pattern.entity = names_.find(NameKind::Identifier, argument);
      pattern.token = pattern.entity ? names_[*pattern.entity].symbol : std::nullopt;
    } else if (keyword == "mode") {
      pattern.changes.push_back({ModeChange::Kind::Set, argument});
    } else if (keyword == "pushmode") {
      pattern.changes.push_back({ModeChange::Kind::Push, argument});
    } else if (keyword == "popmode") {
      pattern.changes.push_back({ModeChange::Kind::Pop, {}});
    }
  }

  void add_inline_patterns() {
    for (const SymbolId token : sources_.grammar.tokens()) {
      const std::optional<EntityId> entity = sources_.origins.symbols[token].entity;
      if (!entity) continue;
      const std::optional<Name>& text = names_[*entity].text;
      if (!text || text->kind != NameKind::Pattern) continue;
      TokenPattern pattern{.text = text->text, .source = PatternSource::Inline};
      pattern.index = index_of(token);
      set_token(pattern, *entity);
      add_regex(std::move(pattern), text->value, {.ignore_case = text->ignore_case});
    }
  }

  std::optional<EntityId> entity_spelled(std::string_view name) const {
    for (const EntityId id : names_.entities()) {
      const Entity& entity = names_[id];
      if (entity.shown == name || entity.identifier == name ||
          entity.shown == concat("<", name, ">")) {
        return id;
      }
    }
    return std::nullopt;
  }

  /// `NAME /pattern/[i] [skip]`, `NAME "literal" [skip]` or `NAME skip`.
  void add_comment(std::uint32_t index) {
    std::string_view text = sources_.comments[index].text;
    const bool skips = text.ends_with(" skip") || text.ends_with("\tskip");
    if (skips) text = trim(text.substr(0, text.size() - 4));
    const std::string_view name = text.substr(0, text.find_first_of(" \t"));
    text = trim(text.substr(name.size()));
    TokenPattern pattern{concat(name), concat(text), PatternSource::Comment, index};
    if (skips) pattern.effect = Effect::Skip;

    const std::optional<EntityId> entity = entity_spelled(name);
    const bool ignore_case = text.ends_with("/i") || text.ends_with("\"i");
    if (ignore_case) text.remove_suffix(1);
    const bool is_delimited = text.size() > 1 && text.front() == text.back();
    if (entity && names_[*entity].kind == EntityKind::Rule) {
      return note(pattern, concat(in_quotes(name), " is a rule, not a token"), true);
    }
    if (entity) set_token(pattern, *entity);
    if (entity && skips && text.empty()) {
      skipped_.push_back(*entity);
    } else if (is_delimited && (text[0] == '/' || text[0] == '"')) {
      if (!entity && !skips) note(pattern, unknown_token(name), true);
      const FlexDefinitions none;
      const bool is_literal = text[0] == '"';
      add_regex(std::move(pattern), is_literal ? text : text.substr(1, text.size() - 2),
                {ignore_case, is_literal ? &none : nullptr});
    } else {
      note(pattern, "expected a name and a pattern, as in: token NUM /[0-9]+/", true);
    }
  }

  std::string unknown_token(std::string_view name) const {
    std::vector<std::string_view> tokens;
    for (const EntityId id : names_.entities()) {
      if (names_[id].kind != EntityKind::Rule) tokens.emplace_back(names_[id].identifier);
    }
    const std::string hint = did_you_mean(name, tokens);
    return concat("the grammar has no token ", in_quotes(name),
                  hint.empty() ? "; add 'skip' after the pattern to pass over such text" : hint);
  }

  void add_flex_rules() {
    const FlexFile file = read_flex_file(sources_.flex_text);
    const FlexActionReader actions(sources_.flex_text, names_, token_prefix_of(sources_.document));
    found_.returns_before_reading = file.prologue.find("return") != std::string::npos;
    found_.is_whole_scanner = true;
    bool hides_tokens = false;
    for (const FlexRule& rule : file.rules) {
      FlexAction action = actions.read(rule.action);
      TokenPattern pattern{clip(rule.pattern, 40), concat(rule.pattern), PatternSource::Flex,
                           rule.line, action.effect};
      if (action.token) set_token(pattern, *action.token);
      for (const EntityId other : action.other_tokens) {
        pattern.other_tokens.push_back(*names_[other].symbol);
      }
      pattern.modes = rule.conditions;
      pattern.may_decline = action.may_decline;
      for (ModeChange& change : action.changes) {
        if (!contains(file.conditions, change.mode)) change.mode.clear();
        pattern.changes.push_back(std::move(change));
      }
      if (rule.is_for_end()) {
        // What is returned at the end need not be a token.
        if (pattern.effect == Effect::Fail && !action.doubts.empty()) pattern.effect = Effect::End;
        for (const std::string& mode : rule.conditions) found_.at_end.try_emplace(mode, pattern);
        continue;
      }
      found_.looks_up_keywords = found_.looks_up_keywords || action.looks_up_keywords;
      hides_tokens = hides_tokens || !action.doubts.empty();
      for (const std::string& doubt : action.doubts) {
        note(pattern, concat("the action of ", clip(rule.pattern, 40), " ", doubt));
      }
      add_regex(std::move(pattern), rule.pattern, {file.ignore_case, &file.definitions});
    }
    if (hides_tokens) found_.keywords = actions.keywords();
  }

  const LexiconSources& sources_;
  const NameTable& names_ = sources_.origins.names;
  WrittenPatterns found_;
  std::vector<EntityId> skipped_;
  std::size_t size_ = 0;
};

}  // namespace

WrittenPatterns find_written_patterns(const LexiconSources& sources) {
  return PatternCollector(sources).collect();
}

std::string token_prefix_of(const Document& document) {
  const Option* prefix = document.option("api.token.prefix");
  return prefix == nullptr ? "" : concat(trim(prefix->value));
}

bool is_scanner_for(std::string_view flex_text, const Document& document, const NameTable& names) {
  const FlexActionReader actions(flex_text, names, token_prefix_of(document));
  int balance = 0;
  for (const FlexRule& rule : read_flex_file(flex_text).rules) {
    if (rule.is_for_end()) continue;
    const FlexAction action = actions.read(rule.action);
    if (action.token || action.effect == Effect::OwnChar) ++balance;
    if (action.effect == Effect::Fail && !action.doubts.empty()) --balance;
  }
  return balance > 0;
}

}  // namespace lookahead
