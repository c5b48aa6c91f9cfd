#include "analysis/dialects/menhir/checks.hpp"

#include <map>
#include <set>

#include "analysis/base/digraph.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead::menhir {
namespace {

/// The items at which a reachable rule comes back to itself behind symbols that can be empty.
std::vector<Item> find_hidden_left_recursion(const Grammar& grammar, const Sets& sets,
                                             const Usefulness& usefulness) {
  std::vector<Edge> edges;
  std::vector<Item> hidden;
  for (const ProductionId production : grammar.productions()) {
    if (!usefulness.reachable[grammar.lhs(production)]) continue;
    Item item{production, 0};
    for (const SymbolId symbol : grammar.rhs(production)) {
      edges.push_back({index_of(grammar.lhs(production)), index_of(symbol)});
      if (item.dot > 0) hidden.push_back(item);
      if (!sets.nullable[symbol]) break;
      ++item.dot;
    }
  }
  const Components components = strong_components(Digraph(grammar.symbol_count(), edges));
  std::erase_if(hidden, [&](Item item) {
    return components.of_node[index_of(grammar.lhs(item.production))] !=
           components.of_node[index_of(grammar.after_dot(item).front())];
  });
  return hidden;
}

/// No parser is made, so none prefers one reading.
void drop_default_choice(Finding& finding) {
  constexpr std::string_view mark = "   (what Menhir will do)";
  std::erase_if(finding.notes, [](const std::string& note) { return note.starts_with("choice:"); });
  for (std::string& note : finding.notes) {
    if (const std::size_t at = note.find(mark); at != note.npos) note.erase(at, mark.size());
  }
}

class GrammarChecker {
 public:
  GrammarChecker(const Snapshot& snapshot, const Cancellation& stop, Findings& findings)
      : snapshot_(snapshot), stop_(stop), findings_(findings) {}

  void run() {
    raise(Code::UnknownDirective, Severity::Error, [](const Finding&) { return true; });
    if (plain_.starts.empty()) return check_start_is_declared();
    if (is_whole_grammar(plain_)) check_start_types();
    // The `start` setting may have chosen a rule that Menhir does not start from.
    std::set<std::optional<SymbolId>> declared;
    for (const Name& start : plain_.starts) declared.insert(map_.symbol_of(start));
    if (!all_of(grammar_.starts(), [&](SymbolId each) { return declared.contains(each); })) return;
    for (const SymbolId start : grammar_.starts()) check_start_language(start);
    check_loops();
    // Weaker methods have lookaheads that Menhir's automaton lacks.
    const std::optional<ParserKind> method = lr_target(snapshot_);
    if (!method || *method < ParserKind::Lalr1) return;
    try {
      add_end_of_stream_findings(snapshot_, *method, stop_, findings_);
      const ParseTable& table = parse_table(snapshot_, *method, stop_);
      check_precedence_marks(table);
      if (*method != ParserKind::Lalr1) check_reductions_have_an_order(table, *method);
    } catch (const LimitExceeded&) {
      return;  // It is reported once, with the conflicts.
    }
  }

 private:
  void raise(Code code, Severity severity, const auto& applies) {
    for (Finding& finding : findings_) {
      if (finding.code == code && applies(finding)) finding.severity = severity;
    }
  }

  void check_start_is_declared() {
    if (!is_whole_grammar(plain_) || grammar_.starts().empty()) return;
    const SymbolId likely = grammar_.starts().front();
    if (map_.rule_of(grammar_.productions_of(likely).front())->origin != RuleOrigin::Written)
      return;
    const std::string& name = grammar_.name(likely);
    findings_.push_back({.code = Code::BadDeclaration,
                         .severity = Severity::Error,
                         .span = map_.span_of(likely),
                         .message = "the grammar has no start symbol",
                         .notes = {concat("fix: declare one, as in `%start <TYPE> ", name, "`")}});
  }

  void check_start_types() {
    std::set<std::string_view> typed;
    for (const TypeDeclaration& type : plain_.types) typed.insert(type.name.text);
    for (const Name& start : snapshot_.document().starts) {
      const std::optional<SymbolId> symbol = map_.symbol_of(start);
      if (!symbol || grammar_.is_token(*symbol) || !typed.insert(start.text).second) continue;
      findings_.push_back(
          {.code = Code::BadDeclaration,
           .severity = Severity::Error,
           .span = start.span,
           .message = concat("the start symbol ", in_quotes(start.text), " needs a type"),
           .notes = {concat("fix: declare it, as in `%type <TYPE> ", start.text, "`")}});
    }
  }

  void check_start_language(SymbolId start) {
    // Another module may add alternatives.
    if (!is_whole_grammar(plain_)) return;
    if (!snapshot_.usefulness().productive[start]) {
      raise(Code::UnproductiveRule, menhir_only_,
            [&](const Finding& finding) { return contains(finding.subject.symbols, start); });
    } else if (snapshot_.sets(stop_).first[start].empty()) {
      findings_.push_back(
          {.code = Code::BadDeclaration,
           .severity = menhir_only_,
           .span = map_.span_of(start),
           .message = concat("the start symbol ", in_quotes(grammar_.name(start)),
                             " matches only the empty input, which Menhir refuses")});
    }
  }

  /// Menhir refuses the two kinds of loop in which a parser could reduce for ever.
  void check_loops() {
    std::set<SymbolId> in_cycles;
    raise(Code::Cycle, menhir_only_, [&](const Finding& finding) {
      in_cycles.insert(finding.subject.symbols.begin(), finding.subject.symbols.end());
      return any_of(finding.subject.symbols,
                    [&](SymbolId symbol) { return snapshot_.usefulness().reachable[symbol]; });
    });
    static constexpr Query<std::vector<Item>> query{"hidden left recursion", DependsOn::Numbers};
    const std::vector<Item>& loops = snapshot_.get(query, stop_, [&] {
      return find_hidden_left_recursion(grammar_, snapshot_.sets(stop_), snapshot_.usefulness());
    });
    std::set<SymbolId> looping;
    for (const Item item : loops) looping.insert(grammar_.lhs(item.production));
    for (const Item item : loops) {
      // Of `list(list(list(x)))`, only the innermost loop that goes wrong is reported.
      const SymbolId element = grammar_.rhs(item.production).front();
      const bool is_outer = is_library_rule(item.production) && looping.contains(element) &&
                            element != grammar_.lhs(item.production);
      if (!is_outer && in_cycles.insert(grammar_.lhs(item.production)).second)
        report_hidden_recursion(item);
    }
  }

  bool is_library_rule(ProductionId production) const {
    const Rule* rule = map_.rule_of(production);
    return rule != nullptr && rule->origin == RuleOrigin::Foreign;
  }

  void report_hidden_recursion(Item item) {
    const Span span = map_.span_of(item.production);
    if (span.empty()) return;
    const std::string rule = in_quotes(grammar_.name(grammar_.lhs(item.production)));
    const std::string empty = in_quotes(grammar_.name(grammar_.rhs(item.production).front()));
    const bool is_list = is_library_rule(item.production);
    findings_.push_back(
        {.code = Code::Cycle,
         .severity = menhir_only_,
         .span = span,
         .message = concat(
             rule,
             is_list ? " can go round without reading anything" : " has hidden left recursion",
             ", because ", empty, " can be empty"),
         .notes = {"effect: no lookahead can tell how often to go round, so Menhir refuses it",
                   concat("fix: let ", empty, " match at least one token",
                          is_list ? "" : ", and write the alternative also without it")},
         .cause = production_identity(snapshot_, item.production)});
  }

  /// Menhir settles a reduce/reduce conflict for the alternative that is written first. That needs
  /// one file, and one first: the productions that an alternative expands to have no order.
  std::string why_unordered(const Cell& cell) const {
    if (cell.shift || cell.is_error) return "";
    enum class Home { Here, Library, OtherModule };
    std::vector<std::pair<Home, std::uint32_t>> places;
    for (const ProductionId production : cell.reductions) {
      const Node& sequence = *map_.node_of(production);
      const std::optional<std::uint32_t> in_library = place_in_library(sequence);
      places.emplace_back(in_library              ? Home::Library
                          : sequence.lead.empty() ? Home::OtherModule
                                                  : Home::Here,
                          in_library.value_or(sequence.lead.begin));
    }
    sort(places);
    if (places.front().first != places.back().first) {
      return any_of(places, [](auto place) { return place.first == Home::Library; })
                 ? "one of the alternatives is in its standard library"
                 : "the alternatives are in different files";
    }
    const bool is_tie = places[0] == places[1] && places[0].first != Home::OtherModule;
    return is_tie ? "both are expanded from one alternative" : "";
  }

  void check_reductions_have_an_order(const ParseTable& table, ParserKind method) {
    for (Finding& finding : findings_) {
      if (group_of(snapshot_, finding) == nullptr || finding.subject.parser.kind != method)
        continue;
      for (const std::size_t index : finding.subject.conflicts) {
        const std::string why = why_unordered(table.conflicts()[index].cell);
        if (why.empty()) continue;
        drop_default_choice(finding);
        finding.notes.insert(finding.notes.begin(),
                             concat("refused: Menhir cannot settle this conflict, as ", why));
        finding.severity = Severity::Error;
        break;
      }
    }
  }

  void check_precedence_marks(const ParseTable& table) {
    if (!is_whole_grammar(plain_)) return;
    // Ocamlyacc is silent on precedence that it does not need.
    const Severity severity = menhir_only_ == Severity::Error ? Severity::Warning : Severity::Hint;
    raise(Code::UselessPrecedence, severity, [](const Finding&) { return true; });
    if (any_of(plain_.rules, [](const Rule& rule) { return rule.broken; })) return;
    std::set<ProductionId> compared;
    for (const Resolution& resolution : table.resolutions()) compared.insert(resolution.production);
    for (const Conflict& conflict : table.conflicts()) {
      for (const ProductionId each : conflict.cell.reductions) {
        if (conflict.cell.shift && compare_precedence(table.precedence(), each, conflict.token)) {
          compared.insert(each);
        }
      }
    }
    // One mark stands in all the productions that a template or an %inline rule expands to.
    std::map<Span, std::optional<ProductionId>> idle;
    for (const ProductionId production : grammar_.productions()) {
      const Node* sequence = map_.node_of(production);
      if (sequence == nullptr || !snapshot_.usefulness().useful[production]) continue;
      for (const Node& node : sequence->children) {
        if (node.kind != NodeKind::Precedence) continue;
        const auto entry = idle.emplace(node.name.span, production).first;
        if (compared.contains(production)) entry->second.reset();
      }
    }
    for (const auto& [span, production] : idle) {
      if (!production || span.empty()) continue;
      const std::string mark = concat("%prec ", snapshot_.source().slice(span));
      findings_.push_back(
          {.code = Code::UselessPrecedence,
           .severity = severity,
           .span = span,
           .message = concat("this `", mark, "` settles no conflict"),
           .cause = concat(mark, ": ", production_identity(snapshot_, *production))});
    }
  }

  const Snapshot& snapshot_;
  const Document& plain_ = snapshot_.plain_document();
  const Grammar& grammar_ = snapshot_.grammar();
  const SourceMap map_ = snapshot_.source_map();
  const Severity menhir_only_ = menhir_only_severity(plain_);
  const Cancellation& stop_;
  Findings& findings_;
};

}  // namespace

void check_grammar(const Snapshot& snapshot, const CheckOptions& options, Findings& findings) {
  GrammarChecker(snapshot, options.stop, findings).run();
}

}  // namespace lookahead::menhir
