#include "server/lsp/diagnostics.hpp"

#include <utility>

#include "analysis/base/strings.hpp"
#include "server/render/views/check_view.hpp"
#include "server/render/views/excerpt.hpp"

namespace lookahead::lsp {
namespace {

constexpr int unnecessary_tag = 1;

bool marks_dead_text(Code code) {
  return code == Code::UnusedToken || code == Code::UnreachableRule ||
         code == Code::UselessPrecedence || code == Code::DuplicateAlternative;
}

bool takes_unnecessary_tag(const Client& client) {
  const protocol::Params document = client.at()["textDocument"];
  return document["publishDiagnostics"]["tagSupport"].is_given() ||
         (client.pulls_diagnostics && document["diagnostic"]["tagSupport"].is_given());
}

/// It stands on the grammar's first line, since the settings file is seldom open.
Json project_diagnostic(const Client& client, const Revision& document,
                        const ProjectSettings& project, const Problem& problem) {
  const protocol::Range range =
      protocol::TextBuffer(project.source, client.position_encoding).range_of(problem.span);
  Finding finding = finding_of(problem);
  finding.span = document.text().source()->line_span(0);
  finding.message =
      concat(project.uri.path_from(document.uri().folder()), ":", range.start.line + 1, ":",
             range.start.character + 1, ": ", problem.message);
  Json diagnostic = diagnostic_json(client, document, finding);
  if (client.related_information) {
    const protocol::Location location{project.uri, range};
    diagnostic["relatedInformation"].push_back(
        {{"location", location}, {"message", "the setting is here"}});
  }
  return diagnostic;
}

Json pull_diagnostics(const DocumentRequest& request) {
  Json items = diagnostics_json(request.client, request.document, request.stop);
  const std::string id = std::to_string(std::hash<std::string>()(protocol::serialise(items)));
  if (request.params["previousResultId"].json() == id) {
    return {{"kind", "unchanged"}, {"resultId", id}};
  }
  return {{"kind", "full"}, {"resultId", id}, {"items", std::move(items)}};
}

}  // namespace

Json diagnostic_json(const Client& client, const Revision& document, const Finding& finding) {
  Json diagnostic;
  diagnostic["range"] = document.range_of(finding.span);
  diagnostic["severity"] = static_cast<int>(finding.severity);
  diagnostic["code"] = code_name(finding.code);
  diagnostic["source"] = "lookahead";
  if (!client.manual_uri.empty()) {
    diagnostic["codeDescription"]["href"] =
        concat(client.manual_uri, "diagnostics.md#", code_name(finding.code));
  }
  if (marks_dead_text(finding.code) && takes_unnecessary_tag(client)) {
    diagnostic["tags"].push_back(unnecessary_tag);
  }

  std::string message = finding.message;
  const auto relate = [&](Span span, const std::string& label) {
    if (client.related_information) {
      Json& related = diagnostic["relatedInformation"].emplace_back();
      related["location"] = document.location_of(span);
      related["message"] = label;
    } else {
      message += concat("\nline ", document.text().position_of(span.begin).line + 1, ": ", label);
    }
  };
  // Other places are worded to follow the label: "may end here", "or go on here".
  if (!finding.related.empty() && !finding.label.empty()) relate(finding.span, finding.label);
  for (const Related& related : finding.related) relate(related.span, related.label);
  for (const std::string& note : finding.notes) message += concat("\n", note);
  diagnostic["message"] = std::move(message);
  return diagnostic;
}

Json diagnostics_json(const Client& client, const Revision& document, const Cancellation& stop) {
  Json list = Json::array();
  if (document.kind() == DocumentKind::ProjectFile) {
    for (const Problem& problem :
         read_project_settings(document.uri(), document.text().source(), document.uri()).problems) {
      list.push_back(diagnostic_json(client, document, finding_of(problem)));
    }
  }
  if (document.kind() != DocumentKind::Grammar) return list;
  const ProjectSettings& project = document.project(stop);
  for (const Problem& problem : project.problems) {
    list.push_back(project_diagnostic(client, document, project, problem));
  }
  const auto findings = document.findings(stop);
  for (const Finding& finding : *findings) {
    list.push_back(diagnostic_json(client, document, finding));
  }
  return list;
}

Json status_json(const Revision& document, const Cancellation& stop) {
  const Snapshot& snapshot = document.snapshot(stop);
  std::size_t errors = document.project(stop).problems.size();
  std::size_t warnings = 0;
  std::size_t conflicts = 0;
  const auto findings = document.findings(stop);
  for (const Finding& finding : *findings) {
    errors += finding.severity == Severity::Error ? 1 : 0;
    warnings += finding.severity == Severity::Warning ? 1 : 0;
    conflicts += finding.code >= Code::LeftRecursion && finding.code <= Code::LlConflict ? 1 : 0;
  }
  Json status{{"uri", document.uri()},
              {"version", document.state().version.value_or(0)},
              {"dialect", snapshot.dialect().name},
              {"errors", errors},
              {"warnings", warnings}};
  for (const Parser parser : snapshot.targets()) status["parsers"].push_back(parser_name(parser));
  if (const ParseTable* table = target_table(snapshot, stop)) {
    conflicts += table->conflicts().size();
    status["lr"] = lr_statistics(snapshot, *table);
  }
  status["conflicts"] = conflicts;
  return status;
}

void add_pull_diagnostics(Features& features) {
  features.on_document("textDocument/diagnostic", Lane::Analysis, pull_diagnostics);
  if (!features.client.pulls_diagnostics) return;
  features.capabilities["diagnosticProvider"] = {{"identifier", "lookahead"},
                                                 {"interFileDependencies", true},
                                                 {"workspaceDiagnostics", false}};
}

}  // namespace lookahead::lsp
