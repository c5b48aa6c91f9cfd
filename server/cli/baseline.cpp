#include "server/cli/baseline.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"
#include "server/platform/files.hpp"

namespace lookahead::cli {
namespace {

constexpr std::size_t max_baseline = 1'000'000'000;

Severity stored_severity(const std::string& name) {
  for (const Severity severity : {Severity::Warning, Severity::Information, Severity::Hint}) {
    if (severity_name(severity) == name) return severity;
  }
  return Severity::Error;
}

/// As it comes back from a report, in which each bad byte became U+FFFD.
std::string as_stored(const std::string& cause) {
  return is_valid_utf8(cause) ? cause : Json::parse(dump_json(cause)).get<std::string>();
}

/// A syntax error's cause is its message, and version 0.1 gave a vaguer one for these.
struct Rewording {
  std::string_view part_of_new;
  std::string_view start_of_old;
};

constexpr auto rewordings = std::to_array<Rewording>({
    {"is for the C preprocessor", "unexpected '#'"},
    {"makes this file a template", "unexpected '@'"},
    {"this file is JSON", "unexpected "},
    {"needs the rule's name before it", "unexpected '='"},
    {"before its colon, and nothing else", "expected "},
});

bool is_earlier_wording(const std::string& stored, const Finding& finding) {
  return any_of(rewordings, [&](const Rewording& each) {
    return stored.starts_with(each.start_of_old) &&
           finding.cause.find(each.part_of_new) != std::string::npos;
  });
}

const Json& array_at(const Json& object, const char* key) {
  const Json& value = object.at(key);
  if (!value.is_array()) throw std::invalid_argument(concat("'", key, "' is not an array"));
  return value;
}

}  // namespace

Baseline::Baseline(const std::string& path) {
  const std::string text = read_text_file(path, max_baseline).text;
  try {
    const Json report = Json::parse(text);
    if (report.is_object() && report.contains("runs")) throw std::invalid_argument("it is SARIF");
    read(report);
  } catch (const std::exception& error) {
    std::string_view cause = error.what();
    if (cause.starts_with("[json.")) cause.remove_prefix(cause.find("] ") + 2);
    throw FileError(concat("cannot use '", path, "' as a baseline: ", cause,
                           "\nA baseline is what 'lookahead check --format json' prints."));
  }
}

void Baseline::read(const Json& report) {
  if (report.value("version", report_version) > report_version) {
    throw std::invalid_argument("a newer Lookahead wrote it");
  }
  for (const Json& file : array_at(report, "files")) {
    const Uri path = uri_of_local_path(file.at("path").get<std::string>());
    if (file.value("dialect", "") != "settings") grammars_.push_back(path);
    Entries& entries = by_path_[path];
    for (const Json& entry : array_at(file, "diagnostics")) {
      const Json& cause = entry.at(entry.contains("cause") ? "cause" : "message");
      entries.emplace(std::pair(entry.at("code").get<std::string>(), cause.get<std::string>()),
                      stored_severity(entry.value("severity", "")));
    }
  }
}

void Baseline::mark_known(FileReport& report, bool is_only_grammar) const {
  report.known.assign(report.findings.size(), false);
  const bool is_pair = is_only_grammar && grammars_.size() == 1;
  const auto file = by_path_.find(is_pair ? grammars_[0] : uri_of_local_path(report.path));
  if (file == by_path_.end()) return;
  Entries unused = file->second;
  for (std::size_t index = 0; index < report.findings.size(); ++index) {
    const Finding& finding = report.findings[index];
    const auto [first, last] =
        unused.equal_range({std::string(code_name(finding.code)), as_stored(finding.cause)});
    const auto entry = std::find_if(
        first, last, [&](const auto& each) { return each.second <= finding.severity; });
    if (entry == last) continue;
    unused.erase(entry);
    report.known[index] = true;
  }
  for (std::size_t index = 0; index < report.findings.size(); ++index) {
    if (report.known[index] || report.findings[index].code != Code::SyntaxError) continue;
    const auto entry = std::find_if(unused.begin(), unused.end(), [&](const auto& each) {
      return is_earlier_wording(each.first.second, report.findings[index]);
    });
    if (entry == unused.end()) continue;
    unused.erase(entry);
    report.known[index] = true;
  }
}

}  // namespace lookahead::cli
