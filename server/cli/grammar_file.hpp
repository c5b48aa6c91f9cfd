#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/snapshot/snapshot.hpp"
#include "analysis/text/encoding.hpp"
#include "server/workspace/project_settings.hpp"

namespace lookahead::cli {

struct GrammarFile {
  std::shared_ptr<const Snapshot> snapshot;
  Encoding encoding;
  ProjectSettings project;
};

/// A file or "-", with the settings of its project. Prints nothing. Throws `FileError`.
GrammarFile open_grammar(const std::string& path, const Settings& flags);

/// Prints on standard error the errors in its text and its settings, and any doubt about its
/// encoding. Whether there were errors.
bool report_reading_errors(const GrammarFile& file);
/// The same for its `.lookahead.json` alone.
bool report_settings_errors(const GrammarFile& file);

/// Prints a new text for the file on standard output: in the file's encoding, but printable on a
/// terminal.
void print_grammar_text(const GrammarFile& file, std::string_view text);

/// Each throws `CannotAnswer` if it does not hold.
void require_file_to_write(const std::string& path);
void require_encodable(const GrammarFile& file, std::string_view text);
/// Writes a new text for the file, unless someone else has changed it since it was read.
void replace_grammar(const GrammarFile& file, std::string_view text);

struct FoundGrammars {
  std::vector<std::string> paths;
  bool is_complete = true;  ///< Whether every folder could be read.
};

/// `paths` with each folder replaced by the grammars below it, in order and without repeats.
/// Prints an error for each folder that cannot be read. Throws `FileError` for one with no grammar.
FoundGrammars find_grammars(const std::vector<std::string>& paths);

/// The path of the settings file as it is shown: from the working folder.
std::string shown_path(const ProjectSettings& project);

}  // namespace lookahead::cli
