// Parses one input as the grammar's generated parser would, and says where the grammar allows more.
//
// Where there is an LR table, it runs first. If it met no conflict, its answer is the only one.
// Otherwise Earley's algorithm runs too, held to the same precedence, and the two are compared:
// `a - b - c` under `e: e '-' e` has two trees, of which the generated parser builds one.

#include "analysis/run/input_parser.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/derive/shift_reduce.hpp"
#include "analysis/derive/top_down.hpp"
#include "analysis/derive/tree_text.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/snapshot/lexical_queries.hpp"
#include "analysis/snapshot/ll_queries.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead {
namespace {

bool parses_by_table(const Snapshot& snapshot) {
  return snapshot.traits().generates_lr_parser || !snapshot.precedence().ranks.empty();
}

std::shared_ptr<const Snapshot> restart_if_needed(const Snapshot& snapshot,
                                                  const ParseOptions& options) {
  const bool needs_tables =
      options.method != ParseMethod::General || options.trace || parses_by_table(snapshot);
  return options.rule && needs_tables ? restarted_at(snapshot, *options.rule) : nullptr;
}

/// An accepted input beats a rejected one, and a later error an earlier one.
bool gets_further(const ParseOutcome& a, const ParseOutcome& b) {
  return !b.accepted() && (a.accepted() || a.error->span.begin > b.error->span.begin);
}

ParseOutcome outcome_of_input(ParseResult result, const ParseMessages& messages) {
  ParseOutcome outcome{.trees = std::move(result.trees)};
  if (!outcome.accepted()) outcome.error = messages.error(result.failure);
  return outcome;
}

Scan scan_of_leaves(const Grammar& grammar, const Tree& tree, std::string_view input) {
  Scan scan{.end = static_cast<Offset>(input.size())};
  tree.walk([](TreeNodeId) {},
            [&](TreeNodeId id) {
              if (!tree[id].is_leaf() || is_end_token(grammar, tree[id].symbol)) return;
              scan.tokens.push_back({tree[id].symbol, tree[id].input});
            });
  return scan;
}

/// A textbook's `$` may be typed, or left out.
Scan without_typed_end(const Grammar& grammar, Scan scan) {
  if (!scan.fault && !scan.tokens.empty() && is_end_token(grammar, scan.tokens.back().token)) {
    scan.end = scan.tokens.back().span.begin;
    scan.tokens.pop_back();
  }
  return scan;
}

}  // namespace

InputParser::InputParser(const Snapshot& snapshot, ParseOptions options)
    : restarted_(restart_if_needed(snapshot, options)),
      snapshot_(restarted_ ? *restarted_ : snapshot),
      options_(std::move(options)),
      starts_(options_.rule && !restarted_ ? std::vector{*options_.rule} : input_starts(snapshot_)),
      lexicon_(lexicon_of(snapshot_, options_.stop)),
      scanner_(lexicon_, snapshot_.source_map().names(), options_.stop),
      exceptions_(snapshot_.grammar(), snapshot_.source_map().origins(), snapshot_.plain_document(),
                  lexicon_.skips_blanks, options_.stop) {
  if (starts_.empty()) throw MethodRefused("the grammar has no rules");
  if (options_.method != ParseMethod::General) starts_.resize(1);
  require_method(snapshot_, options_.method, first_start(), options_.stop);
  if (snapshot_.traits().precedence_by_order) {
    order_.emplace(snapshot_.grammar(), snapshot_.sets(options_.stop), snapshot_.source_map());
  }
}

const ParseTable& InputParser::table() const {
  const ParserKind kind = options_.lr.value_or(lr_target(snapshot_).value_or(ParserKind::Lalr1));
  return parse_table(snapshot_, kind, options_.stop);
}

LrRun InputParser::run_table(SymbolId start, const Scan& scan, Trace* trace) const {
  return parse_lr(table(), start, scan, trace, options_.stop, substitution_.substitutes());
}

ParseOutcome InputParser::run(std::string_view input) {
  const Scan scan = without_typed_end(snapshot_.grammar(), substitution_.scan(scanner_, input));
  ParseOutcome outcome;
  if (options_.method == ParseMethod::General) {
    Attempt attempt = read_and_parse(input, scan);
    outcome = std::move(attempt.outcome);
    if (options_.trace) {
      const SymbolId start =
          outcome.accepted() ? outcome.trees[0][outcome.trees[0].root()].symbol : first_start();
      run_table(start, attempt.scan, &outcome.trace);
      outcome.notes.emplace_back("the trace is that of the LR parser; --method picks another");
    }
  } else if (outcome = parse_by_method(input, scan); !outcome.accepted()) {
    const Attempt general = read_and_parse(input, scan);
    outcome = parse_by_method(input, general.scan);
    if (general.outcome.accepted() && !outcome.accepted()) {
      outcome.notes.emplace_back("the grammar does derive this input: --method general shows how");
    }
  }
  add_notes(outcome);
  if (lexicon_.is_over_characters) outcome.letters = Letters::Joined;
  outcome.grammar_of_trees = {restarted_, &snapshot_.grammar()};
  return outcome;
}

void InputParser::add_notes(ParseOutcome& outcome) const {
  if (outcome.error && !outcome.error->token_without_text.empty()) {
    outcome.notes.push_back(
        concat("a token with no pattern is typed by its name; a comment can give it one, as in: ",
               "lookahead: token ", outcome.error->token_without_text, " /[a-z0-9]+/"));
  }
  if (outcome.error && !lexicon_.notes.empty()) {
    outcome.notes.push_back(concat("not all of the scanner is understood (",
                                   note_text(lexicon_, lexicon_.notes.front()),
                                   "); `lookahead show tokens` has the whole list"));
  }
  const bool is_general = options_.method == ParseMethod::General;
  const std::string& unchecked = is_general ? exceptions_.first_unchecked() : exceptions_.first();
  if (outcome.accepted() && !unchecked.empty()) {
    outcome.notes.push_back(concat("the exception in ", unchecked, " is not checked",
                                   is_general ? "" : " by this method"));
  }
  if (outcome.trace.is_cut) {
    outcome.notes.push_back(
        concat("the trace stops after ", with_separators(max_trace_rows), " steps"));
  }
}

bool InputParser::accepts(const Scan& scan) {
  const Lattice reading = lattice_of(scan);
  return parse_from(first_start(), {snapshot_, " ", reading}, &scan, /*explains=*/false).accepted();
}

// The longest match is tried first. A grammar without a scanner of its own may also split the text
// in any way, and any grammar may be given token names.
InputParser::Attempt InputParser::read_and_parse(std::string_view input, const Scan& scan) {
  std::optional<Attempt> best;
  const auto consider = [&](ParseOutcome outcome, const Scan& tokens) {
    if (best && !gets_further(outcome, best->outcome)) return false;
    best = {std::move(outcome), tokens};
    return true;
  };
  if (!lexicon_.is_over_characters) consider(parse_any_start(input, lattice_of(scan), &scan), scan);
  if (best && !best->outcome.accepted()) {
    if (auto other = with_other_tokens(input, scan))
      consider(std::move(other->outcome), other->scan);
  }
  if (best && best->outcome.accepted()) return std::move(*best);

  const bool has_scanner = lexicon_.has_written_patterns || snapshot_.traits().has_generator();
  if (lexicon_.is_over_characters || !has_scanner) {
    consider(parse_any_start(input, scanner_.all_tokenisations(input), nullptr), scan);
    if (best->outcome.accepted()) {
      best->scan = scan_of_leaves(snapshot_.grammar(), best->outcome.trees[0], input);
    }
  } else if (const std::optional<Scan> names = scan_as_names(input, scan)) {
    if (consider(parse_any_start(input, lattice_of(*names), &*names), *names)) {
      best->outcome.notes.emplace_back("the input is read as token names, not as text");
    }
  }
  return std::move(*best);
}

std::optional<InputParser::Attempt> InputParser::with_other_tokens(std::string_view input,
                                                                   const Scan& scan) {
  if (scan.other_tokens.empty()) return std::nullopt;
  Attempt attempt{parse_any_start(input, lattice_of(scan, OtherTokens::With), nullptr), scan};
  if (!attempt.outcome.accepted()) return attempt;
  attempt.scan = scan_of_leaves(snapshot_.grammar(), attempt.outcome.trees[0], input);
  attempt.outcome = parse_any_start(input, lattice_of(attempt.scan), &attempt.scan);
  const std::vector<InputToken>& chosen = attempt.scan.tokens;
  const auto changed =
      std::mismatch(chosen.begin(), chosen.end(), scan.tokens.begin(), scan.tokens.end(),
                    [](const InputToken& a, const InputToken& b) { return a.token == b.token; })
          .first;
  if (changed != chosen.end()) {
    attempt.outcome.notes.push_back(
        concat("the scanner's code has a choice of tokens for ",
               quoted_input(input.substr(changed->span.begin, changed->span.size())), ", and ",
               in_quotes(snapshot_.grammar().name(changed->token)), " is taken because it fits"));
  }
  return attempt;
}

std::optional<Scan> InputParser::scan_as_names(std::string_view input, const Scan& as_text) {
  const Grammar& grammar = snapshot_.grammar();
  const SourceMap map = snapshot_.source_map();
  Scan scan =
      Scanner(lexicon_of_names(snapshot_, options_.stop), map.names(), options_.stop).scan(input);
  // Literals alone are real text, which the real scanner has the say on.
  const auto is_name = [&](const InputToken& input_token) {
    const Name* literal = literal_of(map.origins(), input_token.token);
    const auto same = std::partition_point(
        as_text.tokens.begin(), as_text.tokens.end(),
        [&](const InputToken& each) { return each.span.begin < input_token.span.begin; });
    const bool differs = same == as_text.tokens.end() || same->token != input_token.token;
    const std::string_view text = input.substr(input_token.span.begin, input_token.span.size());
    const bool is_literal = literal != nullptr &&
                            (literal->ignore_case ? ascii_lower(text) == ascii_lower(literal->value)
                                                  : text == literal->value);
    return differs && !is_literal;
  };
  if (scan.fault || none_of(scan.tokens, is_name)) return {};
  return without_typed_end(grammar, std::move(scan));
}

ParseOutcome InputParser::parse_any_start(std::string_view input, const Lattice& reading,
                                          const Scan* scan) {
  const ParseMessages messages{snapshot_, input, reading};
  ParseOutcome best = parse_from(first_start(), messages, scan);
  for (std::size_t next = 1; next < starts_.size() && !best.accepted(); ++next) {
    ParseOutcome outcome = parse_from(starts_[next], messages, scan);
    if (!gets_further(outcome, best)) continue;
    best = std::move(outcome);
    best.notes.push_back(concat("of the grammar's start rules, ",
                                in_quotes(snapshot_.grammar().name(starts_[next])),
                                " fits best; --rule picks one"));
  }
  return best;
}

ParseOutcome InputParser::parse_from(SymbolId start, const ParseMessages& messages,
                                     const Scan* scan, bool explains) {
  const Cancellation& stop = options_.stop;
  const bool is_productive = snapshot_.usefulness().productive[start];
  const ParseTable* guide = is_productive && parses_by_table(snapshot_) ? &table() : nullptr;
  std::optional<LrRun> run;
  if (guide != nullptr && scan != nullptr) run = run_table(start, *scan);
  ParseOutcome outcome;
  if (run && run->first_substitution) {
    // Only the table knows where one token stands in for another.
    const auto [token, substitute] = *run->first_substitution;
    outcome = outcome_of_input(std::move(run->result), messages);
    outcome.notes.push_back(concat(
        "the parser takes ", in_quotes(snapshot_.grammar().name(token.token)), " for ",
        in_quotes(snapshot_.grammar().name(substitute)), " where its table has no action for it"));
  } else if (run && !run->last_conflict && !run->loops && exceptions_.empty()) {
    // With no conflict on its way, the table allows no other tree.
    outcome = outcome_of_input(std::move(run->result), messages);
  } else {
    EarleyGrammar grammar{snapshot_.grammar(), snapshot_.sets(stop), snapshot_.usefulness(), start,
                          guide};
    if (order_ && guide == nullptr) grammar.order = &*order_;
    if (!exceptions_.empty()) grammar.exceptions = &exceptions_;
    grammar.text = messages.input;
    outcome = outcome_of_input(parse_general(grammar, messages.reading, stop), messages);
    if (run && outcome.accepted() && snapshot_.traits().generates_lr_parser) {
      compare_with_generated(*run, messages, outcome);
    }
  }
  if (!is_productive) {
    outcome.notes.push_back(
        concat(in_quotes(snapshot_.grammar().name(start)), " derives no sentence at all"));
  } else if (explains && run && !outcome.accepted() && run->last_by_precedence &&
             is_derived(start, messages.reading)) {
    outcome.notes.push_back(
        concat("the grammar derives this input, but its declared precedence makes the generated "
               "parser reject it: ",
               messages.decision(*run->last_by_precedence)));
  }
  return outcome;
}

bool InputParser::is_derived(SymbolId start, const Lattice& reading) const {
  // Without its precedence a grammar is often ambiguous enough to take cubic time.
  constexpr std::size_t max_input_for_a_note = 1000;
  if (reading.fault || reading.places.size() > max_input_for_a_note) return false;
  const EarleyGrammar bare{snapshot_.grammar(), snapshot_.sets(options_.stop),
                           snapshot_.usefulness(), start};
  return parse_general(bare, reading, options_.stop).accepted();
}

void InputParser::compare_with_generated(const LrRun& run, const ParseMessages& messages,
                                         ParseOutcome& outcome) const {
  if (is_glr(snapshot_.plain_document())) {
    if (outcome.trees.size() == 1) return;
    const auto [one, other] = snapshot_.traits().lr.glr_tie_breakers;
    outcome.notes.push_back(concat("the generated GLR parser finds both trees, and needs ", one,
                                   " or ", other, " to go on"));
  } else if (!run.result.accepted()) {
    outcome.generated_error = messages.error(run.result.failure);
    outcome.notes.push_back(
        concat("the grammar derives this input, but the generated parser would reject it: ",
               "in a conflict ", messages.cause_of_rejection(run)));
  } else if (outcome.trees.size() > 1) {
    if (!look_alike(outcome.trees[0], run.result.trees[0]))
      outcome.trees[1] = std::move(outcome.trees[0]);
    outcome.trees[0] = run.result.trees[0];
    outcome.notes.push_back(concat(
        "the generated parser would build the first tree, never the second: ", "in a conflict ",
        messages.decision(*run.last_conflict)));
  }
}

ParseOutcome InputParser::parse_by_method(std::string_view input, const Scan& scan) {
  const Grammar& grammar = snapshot_.grammar();
  const Cancellation& stop = options_.stop;
  const Lattice reading = lattice_of(scan);
  const ParseMessages messages{snapshot_, input, reading};
  const TopDownGrammar top_down{grammar, snapshot_.sets(stop), first_start()};
  Trace rows;
  Trace* trace = options_.trace ? &rows : nullptr;
  ParseOutcome outcome;
  if (options_.method == ParseMethod::Ll1) {
    outcome = outcome_of_input(parse_ll1(top_down, ll_table(snapshot_, stop), scan, trace, stop),
                               messages);
  } else if (options_.method == ParseMethod::Backtracking) {
    outcome = outcome_of_input(parse_backtracking(top_down, scan, trace, stop), messages);
  } else if (options_.method == ParseMethod::Operator) {
    const OperatorRelations relations(grammar, snapshot_.usefulness(), snapshot_.precedence());
    outcome = outcome_of_input(
        parse_by_operators(grammar, relations, first_start(), scan, trace, stop), messages);
  } else {
    LrRun run = run_table(first_start(), scan, trace);
    outcome = outcome_of_input(std::move(run.result), messages);
    if (run.last_conflict) {
      outcome.notes.push_back(concat("the table has a conflict, which is settled as ",
                                     conventional_generator(),
                                     " would: ", messages.decision(*run.last_conflict)));
    }
  }
  outcome.trace = std::move(rows);
  return outcome;
}

ParseOutcome parse_input(const Snapshot& snapshot, std::string_view input,
                         const ParseOptions& options) {
  return InputParser(snapshot, options).run(input);
}

}  // namespace lookahead
