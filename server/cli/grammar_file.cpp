#include "server/cli/grammar_file.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <system_error>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/snapshot/encoding_problems.hpp"
#include "server/cli/console.hpp"
#include "server/platform/files.hpp"
#include "server/render/views/excerpt.hpp"
#include "server/workspace/workspace.hpp"

namespace lookahead::cli {
namespace {

bool is_grammar_file(const std::string& path) {
  const auto source = try_read_source(path);
  if (source && is_other_format(path, source->text())) return false;
  const Dialect* dialect = dialect_sharing_extension(path);
  if (dialect == nullptr) return true;
  return source && dialect->syntax->recognise(source->text()) >= Likeness::Likely;
}

/// A folder below it that cannot be read goes into `failures`, and the search goes on.
std::vector<std::string> grammars_below(const std::string& folder,
                                        std::vector<std::string>& failures) {
  const std::string prefix = folder.ends_with('/') ? folder : folder + "/";
  const auto shown = [&](const std::string& path) { return folder == "." ? path : prefix + path; };
  const std::size_t earlier_failures = failures.size();
  const auto list = [&](const std::string& path) {
    try {
      return list_folder(prefix + path);
    } catch (const std::system_error& error) {
      failures.push_back(concat("cannot search '", path.empty() ? folder : shown(path),
                                "': ", error.code().message()));
      return std::vector<FolderEntry>();
    }
  };
  std::vector<std::string> found;
  Budget unlimited(std::numeric_limits<std::uint64_t>::max());
  for (const std::string& path : search_for_grammars(list, unlimited)) {
    if (is_grammar_file(prefix + path)) found.push_back(shown(path));
  }
  if (found.empty() && failures.size() == earlier_failures)
    throw FileError(concat("there are no grammar files in '", folder, "'"));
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

/// Any answer is wrong if the text is, so every command says what it assumed.
void report_encoding(const Snapshot& snapshot) {
  if (contains(snapshot.settings().ignored, Code::NotationGuess) ||
      snapshot.source().size() > file_size_limit.max)
    return;
  StyledText out(wants_colour(Stream::Error));
  for (const Problem& problem :
       encoding_problems(snapshot.source(), snapshot.document(), snapshot.instructions())) {
    write_finding(out, snapshot.input().path, snapshot.source(), finding_of(problem));
  }
  print(out.str(), Stream::Error);
}

}  // namespace

GrammarFile open_grammar(const std::string& path, const Settings& flags) {
  std::shared_ptr<const SourceText> source = saved_source(read_text_file(path));
  GrammarFile file{.project = project_settings_for(path)};
  source = in_set_encoding(source, flags, file.project.settings);
  file.encoding = source->decoding()->encoding;
  Settings own_flags = flags;
  add_lib_folders_from(uri_of_local_path("."), uri_of_local_path(path), own_flags);
  file.snapshot = Snapshot::make({.source = std::move(source),
                                  .path = path,
                                  .flags = std::move(own_flags),
                                  .project = file.project.settings,
                                  .load = disk_loader(path),
                                  .find = disk_finder(path)});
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
  report_encoding(snapshot);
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
  throw CannotAnswer(concat("the result cannot be saved in the file's encoding: ",
                            why_unencodable(text, file.encoding.charset)),
                     CannotAnswer::Fault::Grammar);
}

void replace_grammar(const GrammarFile& file, std::string_view text) {
  const std::string& path = file.snapshot->input().path;
  const std::shared_ptr<const SourceText> now = try_read_source(path);
  if (!now || encode(now->text(), now->decoding()->encoding) !=
                  encode(file.snapshot->source().text(), file.encoding)) {
    throw CannotAnswer(concat("'", path, "' has changed since it was read, so it is not written"));
  }
  write_text_file(path, text, file.encoding);
}

FoundGrammars find_grammars(const std::vector<std::string>& paths) {
  FoundGrammars found;
  std::vector<std::string> failures;
  std::set<std::string> seen;
  for (const std::string& path : paths) {
    const bool is_searched = path != standard_input_path && is_folder(path);
    for (std::string& file : is_searched ? grammars_below(path, failures) : std::vector{path}) {
      if (seen.insert(normal_path(file)).second) found.paths.push_back(std::move(file));
    }
  }
  sort_unique(failures);
  for (const std::string& failure : failures) print_error(failure);
  found.is_complete = failures.empty();
  return found;
}

std::string shown_path(const ProjectSettings& project) {
  return project.uri.path_from(uri_of_local_path("."));
}

}  // namespace lookahead::cli
