// Folders are walked breadth first from the grammar's own, upwards as well as downwards, so the
// nearest are seen before the budget runs out. The walk never leaves a workspace folder or a
// repository, nor climbs to a folder such as /home or /tmp, whose contents have nothing in common.

#include "server/workspace/neighbourhood.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/model/dialect.hpp"
#include "server/platform/files.hpp"
#include "server/workspace/file_store.hpp"

namespace lookahead {
namespace {

using Lister = std::function<std::vector<FolderEntry>(const Uri&)>;

constexpr std::size_t max_nearby_entries = 3'000;
constexpr std::size_t max_project_entries = 50'000;

std::ptrdiff_t slashes_in(std::string_view path) {
  return std::count(path.begin(), path.end(), '/');
}

bool is_sought(std::string_view name) {
  return !is_passed_over(name) && (has_grammar_extension(name) || is_companion_name(name));
}

/// The highest folder that a search from `folder` may enter.
Uri top_above(const Uri& folder, Reach reach, const std::vector<Uri>& workspace_folders,
              const Lister& list) {
  const int levels_without_project = reach == Reach::Project ? 2 : 1;
  Uri top = folder;
  Uri at = folder;
  for (int level = 1; reach != Reach::Folder; ++level) {
    const auto is_repository = [](const FolderEntry& entry) { return entry.name == ".git"; };
    if (contains(workspace_folders, at) || any_of(list(at), is_repository)) return at;
    if (at == at.folder()) break;
    at = at.folder();
    if (level <= levels_without_project && (slashes_in(at.path()) > 1 || !at.local_path()))
      top = at;
    if (reach == Reach::Nearby && level > 1) break;
  }
  return top;
}

}  // namespace

bool is_passed_over(std::string_view name) {
  return name.starts_with('.') || name == "node_modules";
}

Neighbourhood::Neighbourhood(Uri folder, Reach reach, const std::vector<Uri>& workspace_folders,
                             const Lister& list)
    : folder_(std::move(folder)),
      reach_(reach),
      tops_{top_above(folder_, reach, workspace_folders, list)} {
  std::vector<Uri> queue{folder_};
  for (const Uri& other : workspace_folders) {
    const bool is_on_same_host = other.child("/") == folder_.child("/");
    if (reach != Reach::Project || !is_on_same_host || !contains(workspace_folders, tops_[0]))
      continue;
    tops_.push_back(other);
    if (!other.contains(folder_)) queue.push_back(other);
  }
  std::set<Uri> seen(queue.begin(), queue.end());
  const auto visit = [&](Uri next) {
    if (reaches(next) && seen.insert(next).second) queue.push_back(std::move(next));
  };
  const std::size_t max_entries =
      reach == Reach::Project ? max_project_entries : max_nearby_entries;
  for (std::size_t next = 0, count = 0; next < queue.size() && count < max_entries; ++next) {
    const Uri at = queue[next];
    std::vector<FolderEntry> entries = list(at);
    count += entries.size();
    sort(entries, [](const FolderEntry& a, const FolderEntry& b) { return a.name < b.name; });
    for (const FolderEntry& entry : entries) {
      if (entry.is_file && is_sought(entry.name))
        paths_.push_back(at.child(entry.name).path_from(folder_));
      // Dune keeps a copy of every source in `_build`.
      if (entry.is_folder && !is_passed_over(entry.name) && entry.name != "_build")
        visit(at.child(entry.name));
    }
    visit(at.folder());
  }
}

bool Neighbourhood::reaches(const Uri& folder) const {
  if (folder == folder_ || reach_ == Reach::Folder) return folder == folder_;
  if (none_of(tops_, [&](const Uri& top) { return top.contains(folder); })) return false;
  return reach_ == Reach::Project || slashes_in(folder.path_from(folder_)) < 2;
}

bool Neighbourhood::would_find(const Uri& file) const {
  return is_sought(file.file_name()) && reaches(file.folder());
}

std::vector<std::string> Neighbourhood::paths(const std::vector<Uri>& more) const {
  std::vector<std::string> all = paths_;
  for (const Uri& file : more) {
    if (would_find(file)) all.push_back(file.path_from(folder_));
  }
  // At one distance, what lies below the folder is more likely to belong to it.
  sort(all, [](std::string_view a, std::string_view b) {
    return std::tuple(slashes_in(a), a.starts_with("../"), a) <
           std::tuple(slashes_in(b), b.starts_with("../"), b);
  });
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

FileFinder disk_finder(const std::string& grammar_path) {
  return [grammar_path](Reach reach) {
    const std::shared_ptr<const FileSystem> disk = local_file_system();
    // The system follows links before it follows `..`.
    const std::optional<Uri> folder = disk->resolve_links(uri_of_local_path(grammar_path).folder());
    if (!folder) return std::vector<std::string>();
    return Neighbourhood(*folder, reach, {}, [&](const Uri& each) { return disk->list(each); })
        .paths();
  };
}

}  // namespace lookahead
