#include "analysis/snapshot/lexical_queries.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/snapshot/flex_search.hpp"

namespace lookahead {
namespace {

/// What a scanner is made from, apart from the Document.
struct LexicalInputs {
  std::vector<TokenComment> comments;
  std::vector<Span> comment_spans;
  std::optional<FoundFile> flex_file;
};

/// A cache with the `lexical_fingerprint` that its values were made for.
struct LexicalCache {
  std::string fingerprint;
  std::shared_ptr<QueryCache> values = std::make_shared<QueryCache>();
};

const LexicalInputs& lexical_inputs(const Snapshot& snapshot) {
  static constexpr Query<LexicalInputs> query{"lexical inputs", DependsOn::Text};
  return snapshot.get(query, {}, [&] {
    LexicalInputs inputs{.flex_file = find_flex_file(snapshot)};
    const std::vector<Rule>& rules = snapshot.plain_document().rules;
    std::size_t before = 0;
    for (const Instruction& instruction : snapshot.instructions()) {
      if (instruction.kind != InstructionKind::Token) continue;
      while (before < rules.size() && rules[before].origin != RuleOrigin::Foreign &&
             rules[before].span.begin < instruction.span.begin) {
        ++before;
      }
      inputs.comments.push_back({snapshot.source().slice(instruction.arguments), before});
      inputs.comment_spans.push_back(instruction.arguments.empty() ? instruction.span
                                                                   : instruction.arguments);
    }
    return inputs;
  });
}

std::string lexical_fingerprint(const LexicalInputs& inputs) {
  std::string text;
  for (const TokenComment& comment : inputs.comments) {
    text += concat(comment.rules_before, " ", comment.text, "\n");
  }
  if (inputs.flex_file)
    text += concat("\n", inputs.flex_file->path, "\n", inputs.flex_file->source->text());
  return text;
}

LexiconSources lexicon_sources(const Snapshot& snapshot) {
  return {.grammar = snapshot.grammar(),
          .origins = snapshot.source_map().origins(),
          .document = snapshot.plain_document(),
          .comments = lexical_inputs(snapshot).comments,
          .blanks_always_count = snapshot.dialect().traits.blanks_are_significant};
}

}  // namespace

bool has_token_patterns(const Snapshot& snapshot) {
  const LexicalInputs& inputs = lexical_inputs(snapshot);
  if (!inputs.comments.empty() || inputs.flex_file) return true;
  const std::vector<Rule>& rules = snapshot.document().rules;
  const auto is_token_rule = [](const Rule& rule) { return rule.kind == RuleKind::Token; };
  if (any_of(rules, is_token_rule)) return true;
  const NameTable& names = snapshot.source_map().names();
  for (const EntityId id : names.entities()) {
    if (names[id].text && names[id].text->kind == NameKind::Pattern) return true;
  }
  return false;
}

bool has_named_lexer(const Snapshot& snapshot) {
  return snapshot.settings().lexer.empty() || lexical_inputs(snapshot).flex_file;
}

QueryCache& lexical_cache(const Snapshot& snapshot) {
  static constexpr Query<std::shared_ptr<QueryCache>> query{"lexical cache", DependsOn::Text};
  static constexpr Query<Latest<LexicalCache>> memo{"latest lexical cache", DependsOn::Shape};
  return *snapshot.get(query, {}, [&] {
    const auto& latest = snapshot.get(memo, {}, [] { return Latest<LexicalCache>(); });
    const LexicalCache fresh{lexical_fingerprint(lexical_inputs(snapshot))};
    const std::shared_ptr<const LexicalCache> known = latest.get();
    if (known && known->fingerprint == fresh.fingerprint) return known->values;
    latest.set(fresh);
    return fresh.values;
  });
}

const Lexicon& lexicon_of(const Snapshot& snapshot, const Cancellation& stop) {
  static constexpr Query<Lexicon> query{"lexicon", DependsOn::Shape};
  return lexical_cache(snapshot).get(query, {}, stop, [&] {
    LexiconSources sources = lexicon_sources(snapshot);
    if (const std::optional<FoundFile>& file = lexical_inputs(snapshot).flex_file) {
      sources.flex_path = file->path;
      sources.flex_text = file->source->text();
    }
    return build_lexicon(sources, stop);
  });
}

const Lexicon& lexicon_of_names(const Snapshot& snapshot, const Cancellation& stop) {
  static constexpr Query<Lexicon> query{"lexicon of names", DependsOn::Shape};
  return lexical_cache(snapshot).get(
      query, {}, stop, [&] { return build_lexicon_of_names(lexicon_sources(snapshot)); });
}

std::optional<Span> pattern_span(const Snapshot& snapshot, PatternSource source,
                                 std::uint32_t index) {
  if (source == PatternSource::Comment) return lexical_inputs(snapshot).comment_spans[index];
  if (source == PatternSource::Inline) return snapshot.source_map().span_of(id_at<SymbolId>(index));
  if (source != PatternSource::Rule) return std::nullopt;
  const Rule& rule = snapshot.plain_document().rules[index];
  return rule.origin == RuleOrigin::Foreign ? std::nullopt : std::optional(rule.name.span);
}

std::string note_text(const Lexicon& lexicon, const LexiconNote& note) {
  if (note.source != PatternSource::Flex) return note.message;
  return concat(lexicon.flex_path, ":", note.index + 1, ": ", note.message);
}

}  // namespace lookahead
