#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/base/strings.hpp"
#include "protocol/uri.hpp"
#include "server/render/views/check_view.hpp"
#include "server/render/views/code_help.hpp"
#include "server/render/views/line_hashes.hpp"

namespace lookahead {
namespace {

/// A relative path stays relative, which is what code-scanning services match against a checkout.
std::string sarif_uri(std::string_view path) {
  while (path.starts_with("./")) path.remove_prefix(2);
  return concat(path.starts_with('/') ? "file://" : "", protocol::percent_encode(path));
}

/// SARIF reads `{0}` as a placeholder and `[text](1)` as a link.
std::string sarif_text(std::string_view text) {
  std::string escaped;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at).starts_with("](")) escaped += '\\';
    if (text[at] == '{' || text[at] == '}') escaped += text[at];
    escaped += text[at];
  }
  return escaped;
}

Json sarif_rule(Code code) {
  const std::string_view name = code_name(code);
  const CodeHelp help = code_help(name);
  const std::string silencing =
      concat("\n\nTo silence it, put `lookahead: allow ", name,
             "` in a comment above the rule, or list it in the setting `ignore`.");
  return {
      {"id", name},
      {"shortDescription", {{"text", help.summary}}},
      {"fullDescription", {{"text", help.description}}},
      {"help", {{"text", help.description + silencing}, {"markdown", help.markdown + silencing}}}};
}

/// GitHub shows a related location only where the message links to it.
std::string sarif_message(const SourceText& source, const Finding& finding) {
  const auto line_of = [&](Span span) { return concat("line ", source.line_of(span.begin) + 1); };
  std::string text = sarif_text(finding.message);
  // Other places are worded to follow the label: "may end here", "or go on here".
  if (!finding.related.empty() && !finding.label.empty()) {
    text += concat("\n", line_of(finding.span), ": ", sarif_text(finding.label));
  }
  for (std::size_t id = 0; id < finding.related.size(); ++id) {
    const Related& related = finding.related[id];
    text += concat("\n[", line_of(related.span), "](", id, ")");
    if (!related.label.empty()) text += concat(": ", sarif_text(related.label));
  }
  for (const std::string& note : finding.notes) text += concat("\n", sarif_text(note));
  return text;
}

Json sarif_location(const FileReport& report, Span span) {
  const LineColumn start = report.source->position_of(span.begin, ColumnUnit::Utf16);
  const LineColumn end = report.source->position_of(span.end, ColumnUnit::Utf16);
  Json location;
  location["physicalLocation"]["artifactLocation"]["uri"] = sarif_uri(report.path);
  location["physicalLocation"]["region"] = {{"startLine", start.line + 1},
                                            {"startColumn", start.column + 1},
                                            {"endLine", end.line + 1},
                                            {"endColumn", end.column + 1}};
  return location;
}

Json sarif_result(const FileReport& report, const Finding& finding) {
  const std::u8string cause(finding.cause.begin(), finding.cause.end());
  Json result{
      {"ruleId", code_name(finding.code)},
      {"level", finding.severity <= Severity::Warning ? severity_name(finding.severity) : "note"},
      {"message", {{"text", sarif_message(*report.source, finding)}}}};
  result["locations"].push_back(sarif_location(report, finding.span));
  result["partialFingerprints"]["cause/v1"] = concat(SequenceHash{}(cause));
  for (const Related& related : finding.related) {
    Json location = sarif_location(report, related.span);
    location["id"] = result["relatedLocations"].size();
    if (!related.label.empty()) location["message"]["text"] = sarif_text(related.label);
    result["relatedLocations"].push_back(std::move(location));
  }
  return result;
}

}  // namespace

Json check_sarif(const std::vector<FileReport>& reports) {
  Json run{{"columnKind", "utf16CodeUnits"}, {"results", Json::array()}};
  Json rules = Json::array();
  std::map<Code, std::size_t> rule_index;
  for (const FileReport& report : reports) {
    const auto line_of = [&](const Finding& each) {
      return report.source->line_of(each.span.begin);
    };
    std::set<std::uint32_t> lines;
    for (const Finding& finding : report.findings) lines.insert(line_of(finding));
    const auto hashes = line_hashes(*report.source, lines);
    for (std::size_t index = 0; index < report.findings.size(); ++index) {
      const Finding& finding = report.findings[index];
      const auto [rule, is_new] = rule_index.emplace(finding.code, rules.size());
      if (is_new) rules.push_back(sarif_rule(finding.code));
      Json result = sarif_result(report, finding);
      result["ruleIndex"] = rule->second;
      result["partialFingerprints"]["primaryLocationLineHash"] = hashes.at(line_of(finding));
      if (!report.known.empty())
        result["baselineState"] = report.known[index] ? "unchanged" : "new";
      run["results"].push_back(std::move(result));
    }
  }
  run["tool"]["driver"] = {
      {"name", "Lookahead"}, {"version", LOOKAHEAD_VERSION}, {"rules", std::move(rules)}};
  Json log{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"}, {"version", "2.1.0"}};
  log["runs"].push_back(std::move(run));
  return log;
}

}  // namespace lookahead
