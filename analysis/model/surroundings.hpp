#pragma once

// The files around a grammar, as the host shows them. All paths start from the grammar's folder.

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/model/settings.hpp"
#include "analysis/text/source_text.hpp"

namespace lookahead {

/// The text of a file; null if there is none.
using FileLoader = std::function<std::shared_ptr<const SourceText>(std::string_view path)>;

/// How far a search goes. Each includes the one before.
enum class Reach {
  Folder,   ///< The grammar's own.
  Nearby,   ///< Its parent, those beside it, and two levels below it.
  Project,  ///< The workspace or the repository; without one, all below the parent's parent.
};

/// The paths of the grammars, Flex files and token files within reach, nearest first.
using FileFinder = std::function<std::vector<std::string>(Reach reach)>;

struct Surroundings {
  std::string_view file_name;  ///< The grammar's own, without its folder.
  const Settings& settings;
  FileLoader load;
  FileFinder find;
};

struct LinkedFile {
  std::string name;  ///< As the grammar or its build names it.
  std::string path;
};

/// The other files that are part of a grammar.
struct Links {
  std::vector<LinkedFile> files;
  /// Where their rules are placed, if each of them is checked as the whole grammar too. A finding
  /// at this place is then theirs.
  std::optional<Span> place_of_peers;
};

/// Without its folder.
inline std::string_view file_name_in(std::string_view path) {
  return path.substr(path.find_last_of("/\\") + 1);
}

/// With its last slash; empty if it has none.
inline std::string_view folder_in(std::string_view path) {
  return path.substr(0, path.size() - file_name_in(path).size());
}

}  // namespace lookahead
