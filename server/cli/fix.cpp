#include "analysis/diagnostics/version_findings.hpp"
#include "server/cli/console.hpp"
#include "server/cli/grammar_file.hpp"
#include "server/cli/progress_line.hpp"
#include "server/platform/files.hpp"
#include "server/render/views/excerpt.hpp"
#include "server/render/views/fix_view.hpp"
#include "server/render/views/unified_diff.hpp"

namespace lookahead::cli {
namespace {

/// Whether there were any. With such errors there is no parser that a fix could be judged by.
bool report_errors_of_meaning(const Snapshot& snapshot) {
  StyledText out(wants_colour(Stream::Error));
  const Findings errors = errors_of_meaning(snapshot, {});
  for (const Finding& each : errors)
    write_finding(out, snapshot.input().path, snapshot.source(), each);
  print(out.str(), Stream::Error);
  return !errors.empty();
}

}  // namespace

ExitStatus run_fix(const FixCommand& command) {
  if (command.write) require_file_to_write(command.path);
  const GrammarFile file = open_grammar(command.path, command.flags);
  const Snapshot& snapshot = *file.snapshot;
  if (report_reading_errors(file) || report_errors_of_meaning(snapshot)) return ExitStatus::Failed;

  ProgressLine progress;
  const Repair repair = repair_all(
      snapshot, {command.keep_trees, {}, [&](std::size_t done, std::size_t total) {
                   progress.update(concat("Repairing: ", done, " of ", total, " are gone"));
                 }});
  progress.clear();
  const std::string_view text = repair.result->source().text();
  require_encodable(file, text);
  if (command.write && !repair.steps.empty()) replace_grammar(file, text);
  std::string diff = command.diff ? unified_hunks(snapshot.source().text(), repair.edits) : "";
  if (!diff.empty()) diff.insert(0, concat("--- ", command.path, "\n+++ ", command.path, "\n"));

  if (command.view.format == Format::Json) {
    Json answer = repair_json(repair, command.view.columns);
    if (command.diff) answer["diff"] = diff;
    print_answer(json_answer(std::move(answer)));
  } else {
    if (!command.write) print_grammar_text(file, command.diff ? diff : text);
    StyledText report(wants_colour(Stream::Error));
    write_repair(report, command.path, repair);
    print(report.str(), Stream::Error);
  }
  return repair.left == 0 ? ExitStatus::Fine : ExitStatus::Failed;
}

}  // namespace lookahead::cli
