#include "analysis/reader/dune_file.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

/// An atom, or a list whose `text` is its first atom.
struct Sexp {
  std::string_view text;
  bool is_list = false;
  std::size_t end = 0;  ///< All that a list holds comes after it, and before this index.
};

std::size_t end_of_atom(std::string_view text, std::size_t at) {
  if (text[at] != '"') return std::min(text.find_first_of(" \t\r\n\f();\"", at + 1), text.size());
  for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
  return std::min(at + 1, text.size());
}

std::vector<Sexp> read_sexps(std::string_view text) {
  std::vector<Sexp> all;
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == ';') {
      at = std::min(text.find('\n', at), text.size());
    } else if (text[at] == '(') {
      open.push_back(all.size());
      all.push_back({.is_list = true});
    } else if (text[at] == ')' && !open.empty()) {
      all[open.back()].end = all.size();
      open.pop_back();
    } else if (!is_space(text[at])) {
      std::string_view atom = text.substr(at, end_of_atom(text, at) - at);
      at += atom.size() - 1;
      if (atom.size() > 1 && atom[0] == '"') atom = atom.substr(1, atom.size() - 2);
      // A variable such as %{dep:tokens.mly} stands for what it names.
      if (atom.starts_with("%{") && atom.ends_with('}') && atom.find(':') != atom.npos) {
        atom = atom.substr(atom.find(':') + 1);
        atom.remove_suffix(1);
      }
      if (!open.empty() && open.back() + 1 == all.size() && all.back().text.empty()) {
        all.back().text = atom;
      } else {
        all.push_back({.text = atom});
      }
    }
  }
  return all;
}

using Runs = std::vector<std::vector<std::string>>;

void add_runs(const std::vector<Sexp>& all, std::string_view generator, std::string_view extension,
              Runs& runs) {
  for (std::size_t at = 0; at < all.size(); at = std::max(at + 1, all[at].end)) {
    const bool is_own_stanza = all[at].text == generator;
    bool is_merged = false;
    std::vector<std::string> modules;
    std::vector<std::string> arguments;
    // Only what follows the generator's name in a rule is given to it.
    std::size_t arguments_end = is_own_stanza ? all[at].end : 0;
    for (std::size_t inner = at + 1, modules_end = 0; inner < all[at].end; ++inner) {
      const Sexp& each = all[inner];
      if (each.is_list) {
        is_merged = is_merged || each.text == "merge_into";
        if (is_own_stanza && each.text == "modules") modules_end = each.end;
        if (each.text != "run" || inner + 1 == each.end || all[inner + 1].text != generator)
          continue;
        if (!arguments.empty()) runs.push_back(std::exchange(arguments, {}));
        arguments_end = each.end;
      } else if (inner < modules_end) {
        modules.push_back(concat(each.text, extension));
      } else if (inner < arguments_end && each.text.ends_with(extension)) {
        arguments.emplace_back(each.text);
      }
    }
    if (is_merged || modules.size() <= 1) {
      append(arguments, modules);
      if (!arguments.empty()) runs.push_back(std::move(arguments));
      continue;
    }
    for (std::string& module : modules) runs.emplace_back(arguments).push_back(std::move(module));
  }
}

}  // namespace

Runs files_merged_by_dune(const FileLoader& load, std::string_view generator,
                          std::string_view extension) {
  constexpr std::size_t max_included = 20;
  Runs runs;
  std::vector<std::string> paths{"dune"};
  for (std::size_t next = 0; next < std::min(paths.size(), max_included); ++next) {
    const std::shared_ptr<const SourceText> source = load(paths[next]);
    if (!source) continue;
    const std::vector<Sexp> all = read_sexps(source->text());
    add_runs(all, generator, extension, runs);
    for (std::size_t at = 0; at < all.size(); at = std::max(at + 1, all[at].end)) {
      if (all[at].text != "include" || all[at].end != at + 2) continue;
      std::string path = concat(folder_in(paths[next]), all[at + 1].text);
      if (!contains(paths, path)) paths.push_back(std::move(path));
    }
  }
  return runs;
}

}  // namespace lookahead
