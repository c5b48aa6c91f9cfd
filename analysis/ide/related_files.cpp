// Imports join grammars into a graph, and a symbol is shared by the files that one grammar sees
// together. If the parsers P and Q both take their tokens from the lexer L, then a token of L is
// one symbol in all three, but P's `expr` and Q's `expr` are two: no grammar sees both. The files
// that share a symbol are found as a fixed point. It starts with the file that was asked about, and
// whenever some grammar sees a member, all that it sees and that have the name join.

#include "analysis/ide/related_files.hpp"

#include <algorithm>
#include <cassert>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/ide/editor_hooks.hpp"

namespace lookahead::ide {
namespace {

bool imports_grammar(const File& importer, std::string_view name) {
  // Most files are ruled out without being read as grammars.
  if (importer.source().text().find(name) == std::string_view::npos) return false;
  return any_of(importer.snapshot().document().imports,
                [&](const Import& import) { return import.name.key() == name; });
}

/// The other modules of a grammar, or the root whose rules an imported part calls.
std::vector<const File*> linked_without_import(const File& file) {
  std::vector<const File*> found;
  for (const LinkedFile& linked : file.snapshot().links().files) {
    const auto names_it = [&](const Import& import) { return import.name.key() == linked.name; };
    if (any_of(file.snapshot().document().imports, names_it)) continue;
    if (const File* other = file.find(linked.path)) found.push_back(other);
  }
  return found;
}

/// Among the modules of one grammar, a rule that is not public is its own file's.
bool are_separate_rules(const FileBinding& one, const Binding& other) {
  const auto is_private = [](const Rule* rule) { return !rule->is_public; };
  return one.file.snapshot().links().place_of_peers && !one.binding.rules.empty() &&
         !other.rules.empty() &&
         (any_of(one.binding.rules, is_private) || any_of(other.rules, is_private));
}

}  // namespace

const File* imported_file(const File& importer, const Import& import) {
  const std::string_view extension = importer.snapshot().dialect().extensions.front();
  const std::string name = concat(import.name.key(), extension);
  const LinkedFile* linked =
      find_first(importer.snapshot().links().files, [&](const LinkedFile& each) {
        return each.name == import.name.key() && file_name_in(each.path) == file_name_in(name);
      });
  return importer.find(linked != nullptr ? linked->path : name);
}

std::vector<const File*> imported_files(const File& file, const Cancellation& stop) {
  std::vector<const File*> found;
  std::set<const File*> seen;
  for (std::vector<const File*> waiting{&file}; !waiting.empty();) {
    stop.check();
    const File* next = waiting.back();
    waiting.pop_back();
    if (next == nullptr || !seen.insert(next).second) continue;
    if (next != &file) found.push_back(next);
    append(waiting, linked_without_import(*next));
    const std::vector<Import>& imports = next->snapshot().document().imports;
    for (auto import = imports.rbegin(); import != imports.rend(); ++import) {
      waiting.push_back(imported_file(*next, *import));
    }
  }
  return found;
}

RelatedFiles::RelatedFiles(const File& origin, Cancellation stop)
    : stop_(std::move(stop)), files_{&origin} {
  follow_imports();
  if (editor_hooks_of(origin.snapshot().document()).has_imports) add_importers();
}

std::size_t RelatedFiles::intern(const File* file) {
  const std::size_t at = std::find(files_.begin(), files_.end(), file) - files_.begin();
  if (at == files_.size()) files_.push_back(file);
  return at;
}

void RelatedFiles::follow_imports() {
  while (links_.size() < files_.size()) {
    stop_.check();
    const File& importer = *files_[links_.size()];
    std::vector<Link>& links = links_.emplace_back();
    for (const Import& import : importer.snapshot().document().imports) {
      if (const File* other = imported_file(importer, import)) {
        links.push_back({intern(other), import.tokens_only});
      }
    }
    for (const File* other : linked_without_import(importer))
      links.push_back({intern(other), false});
  }
}

void RelatedFiles::add_importers() {
  const File& origin = *files_.front();
  const std::string_view extension = origin.snapshot().dialect().extensions.front();
  std::vector<const File*> candidates = origin.siblings(extension);
  for (const std::string& path : origin.snapshot().surroundings().find(Reach::Project)) {
    stop_.check();
    if (folder_in(path).empty() || !path.ends_with(extension)) continue;
    if (const File* other = origin.find(path)) candidates.push_back(other);
  }
  for (std::size_t at = 0; at < files_.size(); ++at) {
    const std::string_view name = file_name_of(files_[at]->snapshot());
    for (const File* candidate : candidates) {
      stop_.check();
      if (imports_grammar(*candidate, name.substr(0, name.rfind('.')))) intern(candidate);
    }
    follow_imports();
  }
}

std::vector<std::size_t> RelatedFiles::visible_from(std::size_t root, bool is_token) const {
  std::vector<std::size_t> visible{root};
  for (std::size_t next = 0; next < visible.size(); ++next) {
    for (const Link& link : links_[visible[next]]) {
      const bool is_new = !contains(visible, link.imported);
      if (is_new && (is_token || !link.tokens_only)) visible.push_back(link.imported);
    }
  }
  return visible;
}

std::vector<FileBinding> RelatedFiles::bindings_of(const Binding& binding) const {
  assert(links_.size() == files_.size());
  std::vector<FileBinding> found{{*files_[0], name_index(files_[0]->snapshot(), stop_), binding}};
  if (binding.key.empty()) return found;
  std::set<std::size_t> members{0};
  const auto is_member = [&](std::size_t at) { return members.contains(at); };
  for (std::size_t known = 0; std::exchange(known, members.size()) < members.size();) {
    for (std::size_t root = 0; root < files_.size(); ++root) {
      const auto visible = visible_from(root, binding.kind != BindingKind::Rule);
      if (none_of(visible, is_member)) continue;
      for (const std::size_t at : visible) {
        if (is_member(at)) continue;
        const NameIndex& index = name_index(files_[at]->snapshot(), stop_);
        const Binding* there = index.find(binding.key);
        if (there == nullptr || are_separate_rules(found.front(), *there)) continue;
        members.insert(at);
        found.push_back({*files_[at], index, *there});
      }
    }
  }
  return found;
}

const FileBinding& defining_binding(const std::vector<FileBinding>& bindings) {
  for (const FileBinding& each : bindings) {
    if (!each.binding.rules.empty()) return each;
  }
  for (const FileBinding& each : bindings) {
    if (each.binding.declaration() != nullptr) return each;
  }
  return bindings.front();
}

std::string_view file_name_of(const Snapshot& snapshot) {
  return file_name_in(snapshot.input().path);
}

}  // namespace lookahead::ide
