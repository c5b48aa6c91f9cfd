#include "server/cli/grammar_file.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <system_error>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "server/cli/console.hpp"
#include "server/platform/files.hpp"
#include "server/render/views/excerpt.hpp"
#include "server/workspace/workspace.hpp"

namespace lookahead::cli {
namespace {

bool is_grammar_file(const std::string& path) {
  const Dialect* dialect = dialect_sharing_extension(path);
  if (dialect == nullptr) return true;
  const auto source = try_read_source(path);
  return source && dialect->syntax->recognise(source->text()) >= Likeness::Likely;
}

std::vector<std::string> grammars_below(const std::string& folder) {
  std::vector<std::string> found;
  try {
    const std::string prefix = folder.ends_with('/') ? folder : folder + "/";
    const auto list = [&](const std::string& path) { return list_folder(prefix + path); };
    Budget unlimited(std::numeric_limits<std::uint64_t>::max());
    for (const std::string& path : search_for_grammars(list, unlimited)) {
      if (is_grammar_file(prefix + path)) found.push_back(folder == "." ? path : prefix + path);
    }
  } catch (const std::system_error& error) {
    throw FileError(concat("cannot search '", folder, "': ", error.code().message()));
  }
  if (found.empty()) throw FileError(concat("there are no grammar files in '", folder, "'"));
  sort(found);
  return found;
}

bool report_errors(const std::string& path, const SourceText& source,
                   std::span<const Problem> problems) {
  constexpr std::size_t max_shown = 10;
  StyledText out(wants_colour(Stream::Error));
  std::size_t count = 0;
  for (const Problem& problem : problems) {
    if (problem.severity != Severity::Error || ++count > max_shown) continue;
    write_finding(out, path, source, finding_of(problem));
  }
  if (count > max_shown) {
    out.line(concat("'lookahead check' shows ", counted(count - max_shown, "more error"), ".\n"));
  }
  print(out.str(), Stream::Error);
  return count > 0;
}

}  // namespace

GrammarFile open_grammar(const std::string& path, const Settings& flags) {
  DecodedText decoded = read_text_file(path);
  GrammarFile file{.encoding = decoded.encoding, .project = project_settings_for(path)};
  file.snapshot =
      Snapshot::make({.source = std::make_shared<const SourceText>(std::move(decoded.text)),
                      .path = path,
                      .flags = flags,
                      .project = file.project.settings,
                      .load = disk_loader(path)});
  return file;
}

bool report_settings_errors(const GrammarFile& file) {
  const ProjectSettings& project = file.project;
  return !project.problems.empty() &&
         report_errors(shown_path(project), *project.source, project.problems);
}

bool report_reading_errors(const GrammarFile& file) {
  const Snapshot& snapshot = *file.snapshot;
  const bool has_bad_settings = report_settings_errors(file);
  return report_errors(snapshot.input().path, snapshot.source(), snapshot.problems()) ||
         has_bad_settings;
}

void print_grammar_text(const GrammarFile& file, std::string_view text) {
  if (!is_terminal(Stream::Out)) return print(encode(text, file.encoding).value_or(concat(text)));
  std::string lines(text);
  if (file.snapshot->source().line_ending() == "\r\n") std::erase(lines, '\r');
  std::replace(lines.begin(), lines.end(), '\r', '\n');
  print(printable(lines));
}

void require_file_to_write(const std::string& path) {
  if (path == standard_input_path) throw CannotAnswer("--write needs a file, not standard input");
}

void require_encodable(const GrammarFile& file, std::string_view text) {
  if (encode(text, file.encoding)) return;
  throw CannotAnswer("the result has a character that the file's encoding lacks",
                     CannotAnswer::Fault::Grammar);
}

void replace_grammar(const GrammarFile& file, std::string_view text) {
  const std::string& path = file.snapshot->input().path;
  const std::shared_ptr<const SourceText> now = try_read_source(path);
  if (!now || now->text() != file.snapshot->source().text()) {
    throw CannotAnswer(concat("'", path, "' has changed since it was read, so it is not written"));
  }
  write_text_file(path, text, file.encoding);
}

std::vector<std::string> find_grammars(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  std::set<std::string> seen;
  for (const std::string& path : paths) {
    const bool is_searched = path != standard_input_path && is_folder(path);
    for (std::string& file : is_searched ? grammars_below(path) : std::vector{path}) {
      if (seen.insert(normal_path(file)).second) files.push_back(std::move(file));
    }
  }
  return files;
}

std::string shown_path(const ProjectSettings& project) {
  return project.uri.path_from(uri_of_local_path("."));
}

}  // namespace lookahead::cli
