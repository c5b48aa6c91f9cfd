#include "server/render/views/check_view.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check.hpp"
#include "analysis/repair/fixes.hpp"
#include "analysis/snapshot/conflict_queries.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "server/render/views/excerpt.hpp"

namespace lookahead {
namespace {

void add_verdict_json(const Grammar& grammar, const Explanation& explanation, Json& entry) {
  entry["verdict"] = verdict_name(explanation.verdict);
  if (explanation.verdict == Verdict::WeakMethod) {
    entry["method"] = parser_name({explanation.method});
  }
  if (explanation.verdict == Verdict::MoreLookahead) entry["k"] = explanation.k;
  Json& trees = entry["trees"] = Json::array();
  for (const ConflictDerivation& derivation : explanation.derivations) {
    trees.push_back(tree_json(grammar, derivation.tree));
  }
}

/// `explanations` may be null.
Json conflicts_json(const ParseTable& table, const std::vector<Explanation>* explanations) {
  Json entries = Json::array();
  for (const Conflict& conflict : table.conflicts()) {
    entries.push_back({{"state", table.number(conflict.state).value_or(0)},
                       {"token", table.grammar().name(conflict.token)}});
    if (explanations == nullptr) continue;
    add_verdict_json(table.grammar(), (*explanations)[entries.size() - 1], entries.back());
  }
  return entries;
}

std::optional<Json> lr_report(const Snapshot& snapshot, const CheckRequest& request) {
  const ParseTable* table = target_table(snapshot, request.view.stop);
  if (table == nullptr) return std::nullopt;
  Json report = lr_statistics(snapshot, *table);
  if (request.view.format != Format::Json) return report;
  try {
    const CheckOptions search{.stop = request.view.stop};
    report["conflicts"] = conflicts_json(
        *table,
        request.explain ? &explain_conflicts(snapshot, *lr_target(snapshot), search) : nullptr);
    return report;
  } catch (const LimitExceeded&) {
    return std::nullopt;  // One of the findings says so.
  }
}

/// "g.y (yacc, LALR(1): 12 states, 1 shift/reduce conflict)".
std::string describe_checked(const FileReport& report) {
  std::vector<std::string> parts{report.dialect};
  for (const Parser parser : report.parsers) parts.push_back(parser_title(parser));
  std::string text = concat(report.path, " (", join(parts, ", "));
  if (report.lr) {
    const auto figure = [&](const char* key) { return report.lr->at(key).get<std::size_t>(); };
    text += concat("; ", counted(figure("states"), "state"));
    if (figure("shiftReduce") > 0) text += concat(", ", figure("shiftReduce"), " shift/reduce");
    if (figure("reduceReduce") > 0) text += concat(", ", figure("reduceReduce"), " reduce/reduce");
  }
  return text + ")";
}

}  // namespace

Json diagnostic_json(const SourceText& source, const Finding& finding, ColumnUnit columns) {
  Json entry{{"code", code_name(finding.code)},
             {"severity", severity_name(finding.severity)},
             {"message", finding.message},
             {"range", range_json(source, finding.span, columns)},
             {"cause", finding.cause}};
  if (!finding.label.empty()) entry["label"] = finding.label;
  if (!finding.notes.empty()) entry["notes"] = finding.notes;
  for (const Related& related : finding.related) {
    entry["related"].push_back(
        {{"message", related.label}, {"range", range_json(source, related.span, columns)}});
  }
  return entry;
}

const ParseTable* target_table(const Snapshot& snapshot, const Cancellation& stop) {
  const std::optional<ParserKind> method = lr_target(snapshot);
  if (!method || snapshot.grammar().starts().empty()) return nullptr;
  try {
    return &parse_table(snapshot, *method, stop);
  } catch (const LimitExceeded&) {
    return nullptr;
  }
}

Json lr_statistics(const Snapshot& snapshot, const ParseTable& table) {
  return {{"parser", parser_name({*lr_target(snapshot)})},
          {"states", table.numbered_states().size()},
          {"shiftReduce", table.shift_reduce_count()},
          {"reduceReduce", table.reduce_reduce_count()}};
}

std::size_t count_findings(const std::vector<FileReport>& reports, Severity severity) {
  std::size_t count = 0;
  for (const FileReport& report : reports) {
    for (std::size_t index = 0; index < report.findings.size(); ++index) {
      if (report.findings[index].severity == severity && !report.is_known(index)) ++count;
    }
  }
  return count;
}

FileReport check_file(const Snapshot& snapshot, const CheckRequest& request) {
  const CheckOptions options{request.explain ? Explanations::Search : Explanations::None,
                             request.view.stop, request.progress};
  Findings findings = check(snapshot, options);
  add_fix_notes(snapshot, request.explain ? Effort::Thorough : Effort::Quick, options.stop,
                findings);
  return {.path = snapshot.input().path,
          .source = snapshot.input().source,
          .dialect = std::string(snapshot.dialect().name),
          .parsers = {snapshot.targets().begin(), snapshot.targets().end()},
          .findings = std::move(findings),
          .lr = lr_report(snapshot, request)};
}

void write_findings(StyledText& out, const FileReport& report, const CheckRequest& request) {
  bool needs_gap = false;
  for (std::size_t index = 0; index < report.findings.size(); ++index) {
    if (report.is_known(index)) continue;
    const Finding& finding = report.findings[index];
    const bool is_brief = finding.severity == Severity::Hint && !request.explain;
    if (std::exchange(needs_gap, is_brief) && !is_brief) out.line();
    (is_brief ? write_finding_briefly : write_finding)(out, report.path, *report.source, finding);
  }
  if (needs_gap) out.line();
}

void write_summary(StyledText& out, const std::vector<FileReport>& reports) {
  std::vector<const FileReport*> grammars;
  std::size_t known = 0;
  for (const FileReport& report : reports) {
    if (!report.dialect.empty()) grammars.push_back(&report);
    known += static_cast<std::size_t>(std::count(report.known.begin(), report.known.end(), true));
  }
  std::vector<std::string> counts;
  for (const auto& [severity, noun] : {std::pair{Severity::Error, "error"},
                                       {Severity::Warning, "warning"},
                                       {Severity::Information, "note"},
                                       {Severity::Hint, "hint"}}) {
    const std::size_t count = count_findings(reports, severity);
    if (count > 0) counts.push_back(counted(count, concat(known > 0 ? "new " : "", noun)));
  }
  if (counts.empty()) {
    out.add(known > 0 ? "No new problems" : "No problems", Tone::Good);
  } else {
    out.add(list_in_words(counts), Tone::Strong);
  }
  out.add(" in ").add(grammars.size() == 1 ? describe_checked(*grammars[0])
                                           : counted(grammars.size(), "file"));
  out.line(known > 0 ? concat("; ", with_separators(known), " known from the baseline") : "");
}

Json check_json(std::vector<FileReport> reports, ColumnUnit columns) {
  Json whole{{"version", report_version}, {"files", Json::array()}};
  for (FileReport& report : reports) {
    Json file{{"path", report.path}, {"diagnostics", Json::array()}};
    file["dialect"] = report.dialect.empty() ? "settings" : report.dialect;
    for (const Parser parser : report.parsers) file["parsers"].push_back(parser_name(parser));
    for (std::size_t index = 0; index < report.findings.size(); ++index) {
      Json entry = diagnostic_json(*report.source, report.findings[index], columns);
      if (!report.known.empty()) entry["new"] = !report.is_known(index);
      file["diagnostics"].push_back(std::move(entry));
    }
    if (report.lr) file["lr"] = std::move(*report.lr);
    whole["files"].push_back(std::move(file));
  }
  return whole;
}

Answer check_grammar(const Snapshot& snapshot, const CheckRequest& request) {
  const Format format = request.view.format;
  if (format > Format::Sarif) throw CannotAnswer("check gives text, json and sarif");
  std::vector<FileReport> reports;
  reports.push_back(check_file(snapshot, request));
  Answer answer{.failed = count_findings(reports, Severity::Error) > 0};
  if (format == Format::Text) {
    StyledText out(request.view.colour);
    write_findings(out, reports[0], request);
    write_summary(out, reports);
    answer.text = out.str();
  } else {
    answer.json.emplace(format == Format::Sarif
                            ? check_sarif(reports)
                            : check_json(std::move(reports), request.view.columns));
  }
  return answer;
}

}  // namespace lookahead
