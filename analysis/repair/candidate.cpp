#include "analysis/repair/candidate.hpp"

#include <utility>

#include "analysis/text/lines.hpp"

namespace lookahead {

FixCandidates repairs_for(const Snapshot& snapshot, const Finding& finding) {
  FixCandidates candidates;
  if (!is_writable(snapshot)) return candidates;
  add_ll_candidates(snapshot, finding, candidates);
  add_lr_candidates(snapshot, finding, candidates);
  add_symbol_candidates(snapshot, finding, candidates);
  return candidates;
}

const Name* written_rule_name(const Snapshot& snapshot, SymbolId symbol) {
  const Grammar& grammar = snapshot.grammar();
  if (grammar.is_token(symbol) || grammar.productions_of(symbol).empty()) return nullptr;
  const Rule* plain = snapshot.source_map().rule_of(grammar.productions_of(symbol)[0]);
  if (plain == nullptr || plain->origin == RuleOrigin::Foreign) return nullptr;
  const Rule* written = snapshot.document().rule_at(plain->name.span.end);
  return written == nullptr ? nullptr : &written->name;
}

const Node* written_alternative(const Snapshot& snapshot, ProductionId production) {
  const Node* plain = snapshot.source_map().node_of(production);
  const Rule* rule = plain == nullptr ? nullptr : snapshot.document().rule_at(plain->lead.begin);
  if (rule == nullptr) return nullptr;
  for (const Node& sequence : rule->body.children) {
    if (sequence.span == plain->span) return &sequence;
  }
  return nullptr;
}

const Node* written_element(const Snapshot& snapshot, Item item) {
  const Node* alternative = written_alternative(snapshot, item.production);
  if (alternative == nullptr) return nullptr;
  const SourceMap map = snapshot.source_map();
  const Span span = map.node(map.origins().productions[item.production].elements[item.dot]).span;
  return find_first(alternative->children, [&](const Node& each) { return each.span == span; });
}

TextEdit instruction_before(const Snapshot& snapshot, Offset offset, const std::string& words) {
  const SourceText& source = snapshot.source();
  const auto printer = snapshot.dialect().syntax->make_printer(snapshot.document(), source);
  const bool is_first = starts_line(source.text(), offset);
  return {{offset, offset},
          concat(is_first ? "" : source.line_ending(), printer->comment("lookahead: " + words),
                 source.line_ending(), offset == 0 ? "" : indent_at(source, offset))};
}

TextEdit set_in_comment(const Snapshot& snapshot, std::string_view name, std::string_view value) {
  const std::string setting = concat(name, "=", value);
  for (const Instruction& instruction : snapshot.instructions()) {
    if (instruction.kind != InstructionKind::Set) continue;
    for (const Span word : instruction_words(snapshot.source(), instruction.arguments, false)) {
      if (snapshot.source().slice(word).starts_with(concat(name, "="))) return {word, setting};
    }
  }
  return instruction_before(snapshot, 0, setting);
}

FixCandidate rewrite_candidate(std::string_view verb, std::string_view rewrite, const Name& rule,
                               FixCandidate::Kind kind) {
  return {concat(verb, " ", in_quotes(rule.text)), rewrite_change(rewrite, &rule), kind};
}

FixCandidate whole_grammar_candidate(std::string_view rewrite) {
  return {std::string(rewrite_named(rewrite)->title), rewrite_change(rewrite),
          FixCandidate::Kind::Alternative};
}

FixCandidate parsers_candidate(const Snapshot& snapshot, std::string title,
                               const std::vector<Parser>& parsers, FixCandidate::Kind kind) {
  std::vector<std::string> names;
  names.reserve(parsers.size());
  for (const Parser parser : parsers) names.push_back(parser_name(parser));
  const auto change = [&snapshot, names](EditableGrammar& editable) {
    editable.add_edit(set_in_comment(snapshot, "parser", join(names, ",")));
  };
  return {std::move(title), {fix_id("set-parsers", names), change}, kind};
}

}  // namespace lookahead
