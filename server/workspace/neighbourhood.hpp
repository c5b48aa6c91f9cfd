#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/model/surroundings.hpp"
#include "server/platform/file_system.hpp"

namespace lookahead {

/// Hidden names, and folders that only hold other people's packages.
bool is_passed_over(std::string_view name);

/// The grammars and their companions around one folder, as one walk of the folders found them.
class Neighbourhood {
 public:
  /// `list` gives nothing for a folder that may not be read.
  Neighbourhood(Uri folder, Reach reach, const std::vector<Uri>& workspace_folders,
                const std::function<std::vector<FolderEntry>(const Uri&)>& list);

  /// From the folder, nearest first. Of `more`, those within reach are added.
  std::vector<std::string> paths(const std::vector<Uri>& more = {}) const;
  bool would_find(const Uri& file) const;

 private:
  bool reaches(const Uri& folder) const;

  Uri folder_;
  Reach reach_;
  std::vector<Uri> tops_;  ///< No search leaves these.
  std::vector<std::string> paths_;
};

/// Searches the disk around the grammar at `grammar_path`.
FileFinder disk_finder(const std::string& grammar_path);

}  // namespace lookahead
