#include "analysis/diagnostics/version_findings.hpp"
#include "server/cli/console.hpp"
#include "server/cli/grammar_file.hpp"
#include "server/render/views/excerpt.hpp"
#include "server/render/views/fix_view.hpp"

namespace lookahead::cli {

ExitStatus run_fix(const FixCommand& command) {
  const GrammarFile file = open_grammar(command.path, command.flags);
  if (report_reading_errors(file)) return ExitStatus::Failed;
  const Snapshot& snapshot = *file.snapshot;
  StyledText report(wants_colour(Stream::Error));
  if (const Findings errors = errors_of_meaning(snapshot, {}); !errors.empty()) {
    for (const Finding& each : errors) write_finding(report, command.path, snapshot.source(), each);
    print(report.str(), Stream::Error);
    return ExitStatus::Failed;
  }
  const Repair repair = repair_all(snapshot, {.keeps_trees = command.keep_trees});
  if (command.view.format == Format::Json) {
    print_answer(json_answer(repair_json(repair, command.view.columns)));
  } else {
    print_grammar_text(file, repair.result->source().text());
    write_repair(report, command.path, repair);
    print(report.str(), Stream::Error);
  }
  return repair.left == 0 ? ExitStatus::Fine : ExitStatus::Failed;
}

}  // namespace lookahead::cli
