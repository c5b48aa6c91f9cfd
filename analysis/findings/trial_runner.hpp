#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/derive/earley.hpp"
#include "analysis/findings/trial.hpp"
#include "analysis/findings/trial_messages.hpp"

namespace lookahead {

/// Tries any number of inputs with one set of options. The Snapshot must outlive it.
class TrialRunner {
 public:
  /// Throws `MethodRefused`.
  TrialRunner(const Snapshot& snapshot, TrialOptions options);

  /// Not the one given if another start symbol needed other tables.
  const Snapshot& snapshot() const { return snapshot_; }
  SymbolId first_start() const { return starts_.front(); }

  /// Whether a sentence can be refused for its text, and not only for its tokens.
  bool has_exceptions() const { return !exceptions_.empty(); }

  Trial run(std::string_view input);
  /// Whether the general method accepts these tokens.
  bool accepts(const Scan& scan);

 private:
  /// A Trial, and the tokens that it was made with.
  struct Attempt {
    Trial trial;
    Scan scan;
  };

  Attempt read_and_parse(std::string_view input, const Scan& scan);
  std::optional<Attempt> with_other_tokens(std::string_view input, const Scan& scan);
  void add_notes(Trial& trial) const;
  std::optional<Scan> scan_as_names(std::string_view input, const Scan& as_text);
  Trial parse_any_start(std::string_view input, const Lattice& reading, const Scan* scan);
  Trial parse_from(SymbolId start, const TrialMessages& messages, const Scan* scan);
  void compare_with_generated(const LrRun& run, const TrialMessages& messages, Trial& trial) const;
  bool is_derived(SymbolId start, const Lattice& reading) const;
  Trial parse_by_method(std::string_view input, const Scan& scan);
  const ParseTable& table() const;

  std::shared_ptr<const Snapshot> restarted_;
  const Snapshot& snapshot_;
  TrialOptions options_;
  std::vector<SymbolId> starts_;
  const Lexicon& lexicon_;
  Scanner scanner_;
  Exceptions exceptions_;
  std::optional<OperatorOrder> order_;
};

}  // namespace lookahead
