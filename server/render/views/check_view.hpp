#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/diagnostics/finding.hpp"
#include "analysis/lr/parse_table.hpp"
#include "server/render/views/view.hpp"

namespace lookahead {

/// Stored reports serve as baselines, so a change of meaning needs a new number.
constexpr unsigned report_version = 1;

struct CheckRequest {
  ViewRequest view;  ///< Its format is text, json or sarif.
  bool explain = false;
  std::function<void(std::size_t done, std::size_t total)> progress;
};

/// All that `check` says of one file. It outlives the Snapshot, so a big folder needs little
/// memory.
struct FileReport {
  std::string path;
  std::shared_ptr<const SourceText> source;
  std::string dialect;  ///< Empty for a settings file.
  std::vector<Parser> parsers;
  Findings findings;
  /// For each finding, whether a baseline has it too. Empty without a baseline.
  std::vector<bool> known;
  std::optional<Json> lr;  ///< The statistics of the LR target; its conflicts only for json.

  bool is_known(std::size_t finding) const { return finding < known.size() && known[finding]; }
};

Json diagnostic_json(const SourceText& source, const Finding& finding, ColumnUnit columns);

/// The table of the LR target; null if there is none, or it exceeds a limit.
const ParseTable* target_table(const Snapshot& snapshot, const Cancellation& stop);
Json lr_statistics(const Snapshot& snapshot, const ParseTable& table);

/// Of the findings that are not known.
std::size_t count_findings(const std::vector<FileReport>& reports, Severity severity);

FileReport check_file(const Snapshot& snapshot, const CheckRequest& request);

/// The findings that are not known. Hints take one line each, unless `request.explain`.
void write_findings(StyledText& out, const FileReport& report, const CheckRequest& request);
void write_summary(StyledText& out, const std::vector<FileReport>& reports);
Json check_json(std::vector<FileReport> reports, ColumnUnit columns = ColumnUnit::Utf16);
/// SARIF 2.1.0.
Json check_sarif(const std::vector<FileReport>& reports);

/// The whole of `check` for one file. It has failed if there are errors.
Answer check_grammar(const Snapshot& snapshot, const CheckRequest& request);

}  // namespace lookahead
