#include "analysis/findings/trial_runner.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/derive/operator_parser.hpp"
#include "analysis/derive/top_down.hpp"
#include "analysis/derive/tree_text.hpp"
#include "analysis/findings/lexical_layers.hpp"
#include "analysis/findings/ll_layers.hpp"
#include "analysis/findings/lr_layers.hpp"
#include "analysis/lexical/token_text.hpp"

namespace lookahead {
namespace {

bool generates_lr_parser(const Snapshot& snapshot) {
  const Generator generator = snapshot.precedence().generator;
  return generator != Generator::None && generator != Generator::Antlr;
}

bool parses_by_table(const Snapshot& snapshot) {
  return generates_lr_parser(snapshot) || !snapshot.precedence().ranks.empty();
}

std::shared_ptr<const Snapshot> restart_if_needed(const Snapshot& snapshot,
                                                  const TrialOptions& options) {
  const bool needs_tables =
      options.method != ParseMethod::General || options.trace || parses_by_table(snapshot);
  return options.rule && needs_tables ? restarted_at(snapshot, *options.rule) : nullptr;
}

/// An accepted input beats a rejected one, and a later error an earlier one.
bool gets_further(const Trial& a, const Trial& b) {
  return !b.accepted() && (a.accepted() || a.error->span.begin > b.error->span.begin);
}

Trial trial_of(ParseResult result, const TrialMessages& messages) {
  Trial trial{.trees = std::move(result.trees)};
  if (!trial.accepted()) trial.error = messages.error(result.stuck);
  return trial;
}

Scan scan_of_leaves(const Grammar& grammar, const Tree& tree, std::string_view input) {
  Scan scan{.end = static_cast<Offset>(input.size())};
  tree.walk([](TreeNodeId) {},
            [&](TreeNodeId id) {
              if (!tree[id].is_leaf() || is_end_token(grammar, tree[id].symbol)) return;
              scan.lexemes.push_back({tree[id].symbol, tree[id].input});
            });
  return scan;
}

/// A textbook's `$` may be typed, or left out.
Scan without_typed_end(const Grammar& grammar, Scan scan) {
  if (!scan.fault && !scan.lexemes.empty() && is_end_token(grammar, scan.lexemes.back().token)) {
    scan.end = scan.lexemes.back().span.begin;
    scan.lexemes.pop_back();
  }
  return scan;
}

}  // namespace

TrialRunner::TrialRunner(const Snapshot& snapshot, TrialOptions options)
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
  if (snapshot_.precedence().generator == Generator::Antlr) {
    order_.emplace(snapshot_.grammar(), snapshot_.sets(options_.stop), snapshot_.source_map());
  }
}

const ParseTable& TrialRunner::table() const {
  const ParserKind kind = options_.lr.value_or(lr_target(snapshot_).value_or(ParserKind::Lalr1));
  return parse_table(snapshot_, kind, options_.stop);
}

Trial TrialRunner::run(std::string_view input) {
  const Scan scan = without_typed_end(snapshot_.grammar(), scanner_.scan(input));
  Trial trial;
  if (options_.method == ParseMethod::General) {
    Attempt attempt = read_and_parse(input, scan);
    trial = std::move(attempt.trial);
    if (options_.trace) {
      const SymbolId start =
          trial.accepted() ? trial.trees[0][trial.trees[0].root()].symbol : first_start();
      parse_lr(table(), start, attempt.scan, &trial.trace, options_.stop);
      trial.notes.emplace_back("the trace is that of the LR parser; --method picks another");
    }
  } else if (trial = parse_by_method(input, scan); !trial.accepted()) {
    const Attempt general = read_and_parse(input, scan);
    trial = parse_by_method(input, general.scan);
    if (general.trial.accepted() && !trial.accepted()) {
      trial.notes.emplace_back("the grammar does derive this input: --method general shows how");
    }
  }
  add_notes(trial);
  if (lexicon_.is_over_characters) trial.letters = Letters::Joined;
  trial.grammar_of_trees = {restarted_, &snapshot_.grammar()};
  return trial;
}

void TrialRunner::add_notes(Trial& trial) const {
  if (trial.error && !trial.error->token_without_text.empty()) {
    trial.notes.push_back(
        concat("a token with no pattern is typed by its name; a comment can give it one, as in: ",
               "lookahead: token ", trial.error->token_without_text, " /[a-z0-9]+/"));
  }
  if (trial.error && !lexicon_.notes.empty()) {
    trial.notes.push_back(concat("not all of the scanner is understood (",
                                 note_text(lexicon_, lexicon_.notes.front()),
                                 "); `lookahead show tokens` has the whole list"));
  }
  const bool is_general = options_.method == ParseMethod::General;
  const std::string& unchecked = is_general ? exceptions_.first_unchecked() : exceptions_.first();
  if (trial.accepted() && !unchecked.empty()) {
    trial.notes.push_back(concat("the exception in ", unchecked, " is not checked",
                                 is_general ? "" : " by this method"));
  }
  if (trial.trace.is_cut) {
    trial.notes.push_back(
        concat("the trace stops after ", with_separators(most_trace_rows), " steps"));
  }
}

bool TrialRunner::accepts(const Scan& scan) {
  const Lattice reading = lattice_of(scan);
  return parse_from(first_start(), {snapshot_, " ", reading}, &scan).accepted();
}

// First by the longest match. A grammar without a scanner of its own may also split the text in any
// way, and any grammar may be given token names.
TrialRunner::Attempt TrialRunner::read_and_parse(std::string_view input, const Scan& scan) {
  std::optional<Attempt> best;
  const auto consider = [&](Trial trial, const Scan& tokens) {
    if (best && !gets_further(trial, best->trial)) return false;
    best = {std::move(trial), tokens};
    return true;
  };
  if (!lexicon_.is_over_characters) consider(parse_any_start(input, lattice_of(scan), &scan), scan);
  if (best && !best->trial.accepted()) {
    if (auto other = with_other_tokens(input, scan)) consider(std::move(other->trial), other->scan);
  }
  if (best && best->trial.accepted()) return std::move(*best);

  const bool has_scanner =
      lexicon_.has_written_patterns || snapshot_.precedence().generator != Generator::None;
  if (lexicon_.is_over_characters || !has_scanner) {
    consider(parse_any_start(input, scanner_.all_readings(input), nullptr), scan);
    if (best->trial.accepted()) {
      best->scan = scan_of_leaves(snapshot_.grammar(), best->trial.trees[0], input);
    }
  } else if (const std::optional<Scan> names = scan_as_names(input, scan)) {
    if (consider(parse_any_start(input, lattice_of(*names), &*names), *names)) {
      best->trial.notes.emplace_back("the input is read as token names, not as text");
    }
  }
  return std::move(*best);
}

std::optional<TrialRunner::Attempt> TrialRunner::with_other_tokens(std::string_view input,
                                                                   const Scan& scan) {
  if (scan.other_tokens.empty()) return std::nullopt;
  Attempt attempt{parse_any_start(input, lattice_of(scan, OtherTokens::With), nullptr), scan};
  if (!attempt.trial.accepted()) return attempt;
  attempt.scan = scan_of_leaves(snapshot_.grammar(), attempt.trial.trees[0], input);
  attempt.trial = parse_any_start(input, lattice_of(attempt.scan), &attempt.scan);
  const std::vector<InputToken>& chosen = attempt.scan.lexemes;
  const auto changed =
      std::mismatch(chosen.begin(), chosen.end(), scan.lexemes.begin(), scan.lexemes.end(),
                    [](const InputToken& a, const InputToken& b) { return a.token == b.token; })
          .first;
  if (changed != chosen.end()) {
    attempt.trial.notes.push_back(
        concat("the scanner's code has a choice of tokens for ",
               quoted_input(input.substr(changed->span.begin, changed->span.size())), ", and ",
               in_quotes(snapshot_.grammar().name(changed->token)), " is taken because it fits"));
  }
  return attempt;
}

std::optional<Scan> TrialRunner::scan_as_names(std::string_view input, const Scan& as_text) {
  const Grammar& grammar = snapshot_.grammar();
  const SourceMap map = snapshot_.source_map();
  Scan scan =
      Scanner(lexicon_of_names(snapshot_, options_.stop), map.names(), options_.stop).scan(input);
  // Literals alone are real text, which the real scanner has the say on.
  const auto is_name = [&](const InputToken& lexeme) {
    const Name* literal = literal_of(map.origins(), lexeme.token);
    const auto same = std::partition_point(
        as_text.lexemes.begin(), as_text.lexemes.end(),
        [&](const InputToken& each) { return each.span.begin < lexeme.span.begin; });
    const bool is_news = same == as_text.lexemes.end() || same->token != lexeme.token;
    const std::string_view text = input.substr(lexeme.span.begin, lexeme.span.size());
    const bool is_literal = literal != nullptr &&
                            (literal->ignore_case ? ascii_lower(text) == ascii_lower(literal->value)
                                                  : text == literal->value);
    return is_news && !is_literal;
  };
  if (scan.fault || std::none_of(scan.lexemes.begin(), scan.lexemes.end(), is_name)) return {};
  return without_typed_end(grammar, std::move(scan));
}

Trial TrialRunner::parse_any_start(std::string_view input, const Lattice& reading,
                                   const Scan* scan) {
  const TrialMessages messages{snapshot_, input, reading};
  Trial best = parse_from(first_start(), messages, scan);
  for (std::size_t next = 1; next < starts_.size() && !best.accepted(); ++next) {
    Trial trial = parse_from(starts_[next], messages, scan);
    if (!gets_further(trial, best)) continue;
    best = std::move(trial);
    best.notes.push_back(concat("of the grammar's start rules, ",
                                in_quotes(snapshot_.grammar().name(starts_[next])),
                                " fits best; --rule picks one"));
  }
  return best;
}

Trial TrialRunner::parse_from(SymbolId start, const TrialMessages& messages, const Scan* scan) {
  const Cancellation& stop = options_.stop;
  const bool is_productive = snapshot_.usefulness().productive[start];
  const ParseTable* guide = is_productive && parses_by_table(snapshot_) ? &table() : nullptr;
  std::optional<LrRun> run;
  if (guide != nullptr && scan != nullptr) run = parse_lr(*guide, start, *scan, nullptr, stop);
  Trial trial;
  if (run && !run->last_conflict && !run->loops && exceptions_.empty()) {
    // With no conflict on its way, the table allows no other tree.
    trial = trial_of(std::move(run->result), messages);
  } else {
    EarleyGrammar grammar{snapshot_.grammar(), snapshot_.sets(stop), snapshot_.usefulness(), start,
                          guide};
    if (order_ && guide == nullptr) grammar.order = &*order_;
    if (!exceptions_.empty()) grammar.exceptions = &exceptions_;
    grammar.text = messages.input;
    trial = trial_of(parse_general(grammar, messages.reading, stop), messages);
    if (run && trial.accepted() && generates_lr_parser(snapshot_)) {
      compare_with_generated(*run, messages, trial);
    }
  }
  if (!is_productive) {
    trial.notes.push_back(
        concat(in_quotes(snapshot_.grammar().name(start)), " derives no sentence at all"));
  } else if (run && !trial.accepted() && run->last_by_precedence &&
             is_derived(start, messages.reading)) {
    trial.notes.push_back(
        concat("the grammar derives this input, but its declared precedence makes the generated "
               "parser reject it: ",
               messages.decision(*run->last_by_precedence)));
  }
  return trial;
}

bool TrialRunner::is_derived(SymbolId start, const Lattice& reading) const {
  // Without its precedence a grammar is often ambiguous enough to take cubic time.
  constexpr std::size_t longest_input_for_a_note = 1000;
  if (reading.fault || reading.places.size() > longest_input_for_a_note) return false;
  const EarleyGrammar bare{snapshot_.grammar(), snapshot_.sets(options_.stop),
                           snapshot_.usefulness(), start};
  return parse_general(bare, reading, options_.stop).accepted();
}

void TrialRunner::compare_with_generated(const LrRun& run, const TrialMessages& messages,
                                         Trial& trial) const {
  if (snapshot_.plain_document().option("glr-parser") != nullptr) {
    if (trial.trees.size() == 1) return;
    trial.notes.emplace_back(
        "the generated GLR parser finds both trees, and needs %dprec or %merge to go on");
  } else if (!run.result.accepted()) {
    trial.generated_error = messages.error(run.result.stuck);
    trial.notes.push_back(
        concat("the grammar derives this input, but the generated parser would reject it: ",
               "in a conflict ", messages.cause_of_rejection(run)));
  } else if (trial.trees.size() > 1) {
    if (!look_alike(trial.trees[0], run.result.trees[0]))
      trial.trees[1] = std::move(trial.trees[0]);
    trial.trees[0] = run.result.trees[0];
    trial.notes.push_back(concat(
        "the generated parser would build the first tree, never the second: ", "in a conflict ",
        messages.decision(*run.last_conflict)));
  }
}

Trial TrialRunner::parse_by_method(std::string_view input, const Scan& scan) {
  const Grammar& grammar = snapshot_.grammar();
  const Cancellation& stop = options_.stop;
  const Lattice reading = lattice_of(scan);
  const TrialMessages messages{snapshot_, input, reading};
  const TopDownGrammar top_down{grammar, snapshot_.sets(stop), first_start()};
  Trace rows;
  Trace* trace = options_.trace ? &rows : nullptr;
  Trial trial;
  if (options_.method == ParseMethod::Ll1) {
    trial = trial_of(parse_ll1(top_down, ll_table(snapshot_, stop), scan, trace, stop), messages);
  } else if (options_.method == ParseMethod::Backtracking) {
    trial = trial_of(parse_backtracking(top_down, scan, trace, stop), messages);
  } else if (options_.method == ParseMethod::Operator) {
    const OperatorRelations relations(grammar, snapshot_.usefulness(), snapshot_.precedence());
    trial = trial_of(parse_by_operators(grammar, relations, first_start(), scan, trace, stop),
                     messages);
  } else {
    LrRun run = parse_lr(table(), first_start(), scan, trace, stop);
    trial = trial_of(std::move(run.result), messages);
    if (run.last_conflict) {
      trial.notes.push_back(concat("the table has a conflict, which is settled as Yacc would: ",
                                   messages.decision(*run.last_conflict)));
    }
  }
  trial.trace = std::move(rows);
  return trial;
}

Trial try_input(const Snapshot& snapshot, std::string_view input, const TrialOptions& options) {
  return TrialRunner(snapshot, options).run(input);
}

}  // namespace lookahead
