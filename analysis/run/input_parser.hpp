#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/derive/earley.hpp"
#include "analysis/run/parse_input.hpp"
#include "analysis/run/parse_messages.hpp"
#include "analysis/run/substitution.hpp"

namespace lookahead {

/// Tries any number of inputs with one set of options. The Snapshot must outlive it.
class InputParser {
 public:
  /// Throws `MethodRefused`.
  InputParser(const Snapshot& snapshot, ParseOptions options);

  /// Not the one given if another start symbol needed other tables.
  const Snapshot& snapshot() const { return snapshot_; }
  SymbolId first_start() const { return starts_.front(); }

  /// Whether a sentence can be refused for its text, and not only for its tokens.
  bool has_exceptions() const { return !exceptions_.empty(); }

  ParseOutcome run(std::string_view input);
  /// Whether the general method accepts these tokens.
  bool accepts(const Scan& scan);

 private:
  /// A ParseOutcome, and the tokens that it was made with.
  struct Attempt {
    ParseOutcome outcome;
    Scan scan;
  };

  Attempt read_and_parse(std::string_view input, const Scan& scan);
  std::optional<Attempt> with_other_tokens(std::string_view input, const Scan& scan);
  void add_notes(ParseOutcome& outcome) const;
  std::optional<Scan> scan_as_names(std::string_view input, const Scan& as_text);
  ParseOutcome parse_any_start(std::string_view input, const Lattice& reading, const Scan* scan);
  /// To explain why an input is rejected may take cubic time.
  ParseOutcome parse_from(SymbolId start, const ParseMessages& messages, const Scan* scan,
                          bool explains = true);
  void compare_with_generated(const LrRun& run, const ParseMessages& messages,
                              ParseOutcome& outcome) const;
  bool is_derived(SymbolId start, const Lattice& reading) const;
  ParseOutcome parse_by_method(std::string_view input, const Scan& scan);
  const ParseTable& table() const;
  LrRun run_table(SymbolId start, const Scan& scan, Trace* trace = nullptr) const;

  std::shared_ptr<const Snapshot> restarted_;
  const Snapshot& snapshot_;
  ParseOptions options_;
  std::vector<SymbolId> starts_;
  const Lexicon& lexicon_;
  Scanner scanner_;
  Exceptions exceptions_;
  Substitution substitution_{snapshot_};
  std::optional<OperatorOrder> order_;
};

}  // namespace lookahead
