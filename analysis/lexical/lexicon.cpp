// Collects how text becomes tokens, from all that a file says about it: literals in the rules,
// token rules, /patterns/, `lookahead: token` comments and a Flex file. Each becomes a numbered
// pattern in one NFA, and of two matches of one length the lower number wins.
//
// A token with no pattern matches its literal, or else its own name, so every grammar can be tried
// at once: with `sum: NUM '+' NUM`, the input `NUM + NUM` scans. Those patterns come first, so that
// a keyword beats a pattern for names.

#include "analysis/lexical/lexicon.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/lexical/written_patterns.hpp"

namespace lookahead {
namespace {

class LexiconBuilder {
 public:
  explicit LexiconBuilder(const LexiconSources& sources)
      : sources_(sources),
        nfa_([this](const Name& name) { return token_rules_named(name); }),
        has_pattern_(grammar_.token_count()) {}

  Lexicon build(const Cancellation& stop) {
    WrittenPatterns written = find_written_patterns(sources_);
    lexicon_.notes = std::move(written.notes);
    lexicon_.at_end = std::move(written.at_end);
    lexicon_.flex_path = sources_.flex_path;
    lexicon_.flex_text = sources_.flex_text;
    lexicon_.token_prefix = token_prefix_of(sources_.document);
    lexicon_.has_whole_scanner = written.is_whole_scanner;
    lexicon_.has_written_patterns = !written.patterns.empty();
    lexicon_.is_over_characters =
        sources_.blanks_always_count || has_char_tokens(grammar_, sources_.origins);
    for (const ParsedPattern& parsed : written.patterns) {
      if (parsed.pattern.token) has_pattern_[*parsed.pattern.token] = true;
      // The alias of a token that an action returns need not be its text.
      for (const SymbolId other : parsed.pattern.other_tokens) {
        if (literal_of(sources_.origins, other) != nullptr) has_pattern_[other] = true;
      }
    }
    if (written.returns_before_reading) find_start_tokens();
    for (const auto& [entity, word] : written.keywords) {
      const std::optional<SymbolId> token = names_[entity].symbol;
      if (token && !has_pattern_[*token]) add_text(*token, word, PatternSource::Name, true);
    }
    for (const SymbolId token : grammar_.tokens()) {
      if (is_typed(token) && !has_pattern_[token]) add_own_text(token, written.looks_up_keywords);
    }
    for (ParsedPattern& parsed : written.patterns) {
      stop.check();
      add_written(std::move(parsed));
    }
    if (lexicon_.is_over_characters) {
      inspect_char_classes();
    } else if (!written.is_whole_scanner) {
      add_other_spellings();
    }
    return with_automaton();
  }

  Lexicon build_of_names() {
    for (const SymbolId token : grammar_.tokens()) {
      if (grammar_.is_hidden(token) || token == end_of_input) continue;
      for (const std::string& name : spellings_of(token))
        add_text(token, name, PatternSource::Name);
    }
    for (const SymbolId token : grammar_.tokens()) {
      const Name* literal = literal_of(sources_.origins, token);
      if (literal != nullptr && token != end_of_input && !is_space(literal->value[0])) {
        add_text(token, literal->value, PatternSource::Literal, literal->ignore_case);
      }
    }
    return with_automaton();
  }

 private:
  std::vector<const Node*> token_rules_named(const Name& name) const {
    std::vector<const Node*> bodies;
    const std::optional<EntityId> entity = names_.find(name);
    if (!entity || names_[*entity].kind == EntityKind::Rule) return bodies;
    for (const std::uint32_t index : names_[*entity].rules) {
      bodies.push_back(&sources_.document.rules[index].body);
    }
    return bodies;
  }

  /// Each alternative of the start rule must begin with a token that no pattern gives.
  void find_start_tokens() {
    if (grammar_.starts().size() != 1) return;
    std::vector<SymbolId> tokens;
    for (const ProductionId production : grammar_.productions_of(grammar_.starts()[0])) {
      const std::span<const SymbolId> rhs = grammar_.rhs(production);
      if (!rhs.empty() && grammar_.role(rhs[0]) == Role::Error) continue;
      if (rhs.empty() || !grammar_.is_token(rhs[0]) || has_pattern_[rhs[0]]) return;
      if (literal_of(sources_.origins, rhs[0]) != nullptr) return;
      if (!contains(tokens, rhs[0])) tokens.push_back(rhs[0]);
    }
    lexicon_.start_tokens = std::move(tokens);
  }

  bool has_generator() const { return sources_.document.traits().has_generator(); }

  bool is_typed(SymbolId token) const {
    const Role role = grammar_.role(token);
    return role == Role::Token || role == Role::Undefined ||
           (role == Role::WrittenEnd && !has_generator());
  }

  /// Its name, and its literal with the quotes.
  std::vector<std::string> spellings_of(SymbolId token) const {
    const std::string& shown = grammar_.name(token);
    std::vector<std::string> spellings{shown};
    const auto add = [&](const std::string& spelling) {
      if (!spelling.empty() && spelling != shown) spellings.push_back(spelling);
    };
    if (const std::optional<EntityId> id = sources_.origins.symbols[token].entity) {
      add(names_[*id].identifier);
      if (names_[*id].text) add(names_[*id].text->text);
    }
    if (shown.size() > 2 && shown.front() == '<' && shown.back() == '>') {
      add(shown.substr(1, shown.size() - 2));
    }
    return spellings;
  }

  void add(TokenPattern pattern, const Node& node) {
    pattern.start = nfa_.add(node, id_at<PatternId>(lexicon_.patterns.size())).start;
    lexicon_.patterns.add(std::move(pattern));
  }

  TokenPattern pattern_for(SymbolId token, std::string text, PatternSource source) const {
    return {.name = grammar_.name(token),
            .text = std::move(text),
            .source = source,
            .entity = sources_.origins.symbols[token].entity,
            .token = token};
  }

  void add_text(SymbolId token, const std::string& text, PatternSource source,
                bool ignore_case = false) {
    TokenPattern pattern = pattern_for(token, on_one_line(text), source);
    // A textbook glues its symbols together; a generator's names are words.
    pattern.is_whole_word = source != PatternSource::Literal && has_generator() &&
                            text.size() > 1 && is_word_char(text.back());
    const Name literal{.value = text, .kind = NameKind::String, .ignore_case = ignore_case};
    add(std::move(pattern), {.kind = NodeKind::Symbol, .name = literal});
  }

  void add_own_text(SymbolId token, bool is_name_in_any_case) {
    const CharSet& chars = sources_.origins.symbols[token].chars;
    if (!chars.empty()) {
      add(pattern_for(token, chars.to_string(), PatternSource::Literal), chars_node(chars));
    } else if (const Name* literal = literal_of(sources_.origins, token)) {
      add_text(token, literal->value, PatternSource::Literal, literal->ignore_case);
    } else {
      add_text(token, grammar_.name(token), PatternSource::Name, is_name_in_any_case);
    }
  }

  void add_other_spellings() {
    for (const SymbolId token : grammar_.tokens()) {
      if (!is_typed(token)) continue;
      const Name* literal = literal_of(sources_.origins, token);
      if (has_pattern_[token]) {
        if (literal != nullptr) add_text(token, literal->value, PatternSource::Spelling);
        continue;
      }
      for (const std::string& spelling : spellings_of(token)) {
        if (literal != nullptr || spelling != grammar_.name(token)) {
          add_text(token, spelling, PatternSource::Spelling);
        }
      }
    }
  }

  void add_written(ParsedPattern parsed) {
    TokenPattern& pattern = parsed.pattern;
    const auto id = id_at<PatternId>(lexicon_.patterns.size());
    const auto note = [&](const auto&... parts) {
      lexicon_.notes.push_back(
          {pattern.source, pattern.index, concat(in_quotes(pattern.name), parts...)});
    };
    try {
      const Node& body = parsed.rule_body != nullptr ? *parsed.rule_body : parsed.regex.body;
      const NfaPart part = nfa_.add(body, id);
      pattern.start = part.start;
      if (const std::optional<Node>& trailing = parsed.regex.trailing) {
        pattern.context = {part.start, nfa_.add(*trailing, id).start};
        pattern.start = nfa_.add({.children = {body, *trailing}}, id).start;
      }
      pattern.at_line_start = parsed.regex.at_line_start;
      pattern.is_of_bytes = parsed.regex.is_of_bytes;
      pattern.may_decline = pattern.may_decline || part.has_predicate;
      pattern.is_bounded = part.recursion_bound > 0;
      if (part.has_predicate) note(" has a predicate, which is taken to be true");
      if (pattern.is_bounded) {
        note(" is recursive, and is followed ", counted(part.recursion_bound, "level"), " deep");
      }
      lexicon_.patterns.add(std::move(pattern));
    } catch (const std::runtime_error& fault) {  // BadPattern or LimitExceeded
      note(" is not understood: ", fault.what());
    }
  }

  /// Blanks are skipped only if the grammar never says where they go.
  void inspect_char_classes() {
    const CharSet blanks = blank_chars();
    lexicon_.skips_blanks = !sources_.blanks_always_count;
    for (const Rule& rule : sources_.document.rules) {
      if (rule.kind != RuleKind::Syntax) continue;
      walk(rule.body, [&](const Node& node) {
        lexicon_.class_chars.merge(node.chars);
        const bool is_blank_class = !node.chars.empty() && node.chars.minus(blanks).empty();
        const std::string& text = node.name.value;
        const bool is_blank_text = node.name.is_literal() && !text.empty() && trim(text).empty();
        const bool has_space = node.chars.contains(' ') || text.find(' ') != std::string::npos;
        if ((is_blank_class || is_blank_text) && has_space) lexicon_.skips_blanks = false;
      });
    }
  }

  static CharSet blank_chars() {
    CharSet blanks('\t', '\r');
    blanks.add(' ', ' ');
    return blanks;
  }

  Lexicon with_automaton() {
    if (lexicon_.skips_blanks) {
      // One at a time, so that a line end that is a token is never swallowed.
      add({.name = "white space", .source = PatternSource::Blank, .effect = Effect::Skip},
          chars_node(blank_chars()));
    }
    lexicon_.nfa = nfa_.take_nfa();
    return std::move(lexicon_);
  }

  const LexiconSources& sources_;
  const Grammar& grammar_ = sources_.grammar;
  const NameTable& names_ = sources_.origins.names;
  NfaBuilder nfa_;
  IdVector<SymbolId, bool> has_pattern_;
  Lexicon lexicon_;
};

}  // namespace

std::vector<NfaStateId> Lexicon::starts(std::string_view mode, bool at_line_start) const {
  std::vector<NfaStateId> states;
  for (const TokenPattern& pattern : patterns) {
    if (pattern.at_line_start && !at_line_start) continue;
    const bool is_active = pattern.source == PatternSource::Blank || contains(pattern.modes, mode);
    if (is_active) states.push_back(pattern.start);
  }
  return states;
}

Lexicon build_lexicon(const LexiconSources& sources, const Cancellation& stop) {
  return LexiconBuilder(sources).build(stop);
}

Lexicon build_lexicon_of_names(const LexiconSources& sources) {
  return LexiconBuilder(sources).build_of_names();
}

}  // namespace lookahead
