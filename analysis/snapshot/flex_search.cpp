// A Flex file of another name is known by its content: by how many of the grammar's tokens it
// names. A course's repository has a folder for each exercise, all with much the same tokens, so a
// file in another folder must fit better, and must not have a grammar of its own beside it.

#include "analysis/snapshot/flex_search.hpp"

#include <array>
#include <unordered_set>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/written_patterns.hpp"

namespace lookahead {
namespace {

constexpr auto flex_extensions =
    std::to_array<std::string_view>({".l", ".ll", ".lex", ".lpp", ".flex", ".lxx"});
constexpr std::size_t max_flex_candidates = 12;
constexpr std::size_t max_flex_candidate_size = 1'000'000;

std::string_view stem_of(std::string_view path) {
  const std::string_view name = file_name_in(path);
  return name.substr(0, name.rfind('.'));
}

bool ends_with_one_of(std::string_view path, const auto& extensions) {
  return any_of(extensions, [&](std::string_view each) { return path.ends_with(each); });
}

/// The usual names, the closest first: sql_parser.y may have sql_lexer.l, or lexer.l.
std::vector<std::string> usual_scanner_names(std::string_view stem, std::string_view dialect) {
  using namespace std::string_view_literals;
  std::vector<std::pair<std::string_view, std::string_view>> affixes;
  for (const std::string_view word : {"parser"sv, "parse"sv, "grammar"sv, "gram"sv, dialect}) {
    const std::size_t at = stem.rfind(word);
    if (at == std::string_view::npos) continue;
    if (word != stem) affixes.emplace_back(stem.substr(0, at), stem.substr(at + word.size()));
    break;
  }
  affixes.emplace_back();
  std::vector<std::string> names;
  for (const auto& [before, after] : affixes) {
    for (const char* word : {"lexer", "scanner", "scan", "lex"}) {
      for (const char* extension : {".l", ".ll"})
        names.push_back(concat(before, word, after, extension));
    }
  }
  return names;
}

class FlexSearch {
 public:
  explicit FlexSearch(const Snapshot& snapshot) : snapshot_(snapshot) {}

  std::optional<FoundFile> run() {
    for (const std::string_view extension : flex_extensions) {
      const std::string path = concat(stem_, extension);
      if (auto source = around_.load(path)) return FoundFile{path, std::move(source)};
    }
    for (const std::string& path : usual_scanner_names(stem_, snapshot_.dialect().name)) {
      FoundFile file{path, around_.load(path)};
      if (file.source && returns_our_tokens(file)) return file;
    }
    std::optional<FoundFile> found = best_within(Reach::Folder);
    return found ? found : best_within(Reach::Nearby);
  }

 private:
  bool returns_our_tokens(const FoundFile& file) const {
    return is_scanner_for(file.source->text(), document_, snapshot_.source_map().names());
  }

  /// The share of the declared tokens that the text names, also after a prefix such as `make_`.
  double share_of_tokens(std::string_view text) const {
    std::unordered_set<std::string_view> missing;
    for (const TokenDeclaration& token : document_.tokens) {
      if (!token.name.is_literal()) missing.insert(token.name.text);
    }
    const auto declared = static_cast<double>(missing.size());
    for (std::size_t at = 0; at < text.size() && !missing.empty(); ++at) {
      std::size_t end = at;
      while (end < text.size() && is_word_char(text[end])) ++end;
      for (; at < end; ++at) {
        if (at == 0 || !is_word_char(text[at - 1]) || text[at - 1] == '_')
          missing.erase(text.substr(at, end - at));
      }
    }
    return declared == 0 ? 0 : 1 - static_cast<double>(missing.size()) / declared;
  }

  bool is_for_another_grammar(std::string_view path, const std::vector<std::string>& all) const {
    return any_of(all, [&](const std::string& other) {
      return folder_in(other) == folder_in(path) && other != around_.file_name &&
             ends_with_one_of(other, snapshot_.dialect().extensions) &&
             (!folder_in(path).empty() || stem_of(other) == stem_of(path));
    });
  }

  std::optional<FoundFile> best_within(Reach reach) const {
    const bool is_own_folder = reach == Reach::Folder;
    const std::vector<std::string> paths = around_.find(reach);
    std::vector<std::pair<double, FoundFile>> candidates;
    std::size_t tried = 0;
    for (const std::string& path : paths) {
      if (!ends_with_one_of(path, flex_extensions) || folder_in(path).empty() != is_own_folder)
        continue;
      // Two versions of a grammar in one folder may share a scanner, if it fits both.
      const bool is_taken = is_for_another_grammar(path, paths);
      if (is_taken && !is_own_folder) continue;
      if (++tried > max_flex_candidates) break;
      FoundFile file{path, around_.load(path)};
      if (!file.source || file.source->size() > max_flex_candidate_size) continue;
      const double share = share_of_tokens(file.source->text());
      if (share >= (is_taken ? 0.9 : is_own_folder ? 0 : 0.6))
        candidates.emplace_back(share, std::move(file));
    }
    stable_sort(candidates, [](const auto& a, const auto& b) { return a.first > b.first; });
    const auto* best =
        find_first(candidates, [&](const auto& each) { return returns_our_tokens(each.second); });
    return best == nullptr ? std::nullopt : std::optional(best->second);
  }

  const Snapshot& snapshot_;
  const Document& document_ = snapshot_.plain_document();
  const Surroundings around_ = snapshot_.surroundings();
  const std::string_view stem_ = stem_of(around_.file_name);
};

}  // namespace

std::optional<FoundFile> find_flex_file(const Snapshot& snapshot) {
  if (const std::string& path = snapshot.settings().lexer; !path.empty()) {
    FoundFile file{path, snapshot.surroundings().load(path)};
    return file.source ? std::optional(std::move(file)) : std::nullopt;
  }
  if (!snapshot.plain_document().traits().has_flex_scanner) return std::nullopt;
  return FlexSearch(snapshot).run();
}

}  // namespace lookahead
