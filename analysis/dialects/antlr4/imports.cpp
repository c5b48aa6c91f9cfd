// Merges what `import` and `tokenVocab` bring into a grammar. An import adds the rules that are not
// defined yet. A vocabulary adds tokens, from a lexer grammar or from the `.tokens` file that ANTLR
// made of one. All that is merged gets the span of the import, as it has no place in this file.
//
// ANTLR looks for those files beside the grammar and in its `-lib` folder. Build tools pass that
// flag unseen, so after the folders of the setting `lib` the nearest file of that name is taken.
//
// An imported part may call the rules of the root that imports it. If names are missing and such a
// root is found, the part borrows their rules from it.

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <unordered_set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/antlr4/dialect.hpp"
#include "analysis/dialects/antlr4/reader.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/reader/notation/declarations.hpp"

namespace lookahead::antlr4 {
namespace {

constexpr Limit imports_limit{200, "imported grammars"};
/// The search for a root runs while a name is half typed, so it reads only the nearest grammars.
constexpr std::size_t max_possible_roots = 50;

/// The tokens of a `.tokens` file, whose lines are `PLUS=4` and `'+'=4`.
Document read_tokens_file(const SourceText& source) {
  Document document;
  std::vector<std::string_view> numbers;
  for (std::uint32_t line = 0; line < source.line_count(); ++line) {
    const Span span = source.line_span(line);
    const std::string_view text = source.slice(span);
    const std::size_t equals = text.rfind('=');
    if (equals == text.npos || equals == 0) continue;
    const std::string_view name = trim(text.substr(0, equals));
    const std::string_view number = trim(text.substr(equals + 1));
    if (!name.starts_with('\'')) {
      document.tokens.push_back({.name = {.text = std::string(name)}});
      numbers.push_back(number);
    } else if (const auto token = std::find(numbers.begin(), numbers.end(), number);
               token != numbers.end() && name.size() > 2) {
      document.tokens[token - numbers.begin()].alias =
          quoted_token(name, span_between(0, name.size()), document.problems).node.name;
    }
  }
  document.problems.clear();
  return document;
}

std::string_view kind_in_words(GrammarKind kind) {
  return kind == GrammarKind::Lexer ? "lexer" : kind == GrammarKind::Parser ? "parser" : "combined";
}

std::string_view grammar_name_in(std::string_view path) {
  const std::string_view name = file_name_in(path);
  return name.substr(0, name.rfind('.'));
}

/// The names in a rule that need a rule of their own. A parser rule's token does not.
void for_each_called_rule(const Rule& rule, const auto& visit) {
  std::unordered_set<const Node*> arguments;
  walk(rule.body, [&](const Node& node) {
    if (node.kind == NodeKind::Annotation) {
      for (const Node& argument : node.children) arguments.insert(&argument);
    }
    const std::string& name = node.name.text;
    if (node.kind == NodeKind::Symbol && node.name.kind == NameKind::Identifier && name != "EOF" &&
        is_token_name(name) == (rule.kind != RuleKind::Syntax) && !arguments.contains(&node)) {
      visit(name);
    }
  });
}

std::vector<std::string> missing_rules(const Document& document, const Cancellation& stop) {
  auto known = rule_name_set(document);
  std::vector<std::string> missing;
  for (const Rule& rule : document.rules) {
    stop.check();
    for_each_called_rule(rule, [&](const std::string& name) {
      if (known.insert(name).second) missing.push_back(name);
    });
  }
  return missing;
}

std::vector<std::string> quoted_names(std::vector<std::string> names) {
  for (std::string& name : names) name = in_quotes(name);
  return names;
}

/// The first definition of a name wins, in a depth-first walk of the imports, as in ANTLR.
class Importer {
 public:
  /// `path` is that of `document`, from the folder of the grammar that is being checked.
  Importer(Document& document, std::string_view path, const Surroundings& around,
           const Cancellation& stop)
      : document_(document), path_(path), around_(around), stop_(stop) {
    for (const Rule& rule : document.rules) defined_.insert(rule.name.text);
  }

  /// Gives the files that the document itself names.
  std::vector<LinkedFile> run() {
    std::vector<LinkedFile> direct;
    for (auto each = document_.imports.rbegin(); each != document_.imports.rend(); ++each) {
      pending_.push_back({*each, std::string(folder_in(path_)), true});
    }
    while (!pending_.empty()) {
      const Pending next = std::move(pending_.back());
      const Import& import = next.import;
      pending_.pop_back();
      const auto [seen, is_new] =
          seen_.try_emplace({std::string(import.name.key()), import.tokens_only});
      if (seen_.size() > imports_limit.max) {
        report(import, concat(LimitExceeded(imports_limit).what(), ": the rest are not read"),
               Code::LimitExceeded);
        break;
      }
      if (std::optional<Found> other = is_new ? find(next) : std::nullopt) {
        seen->second = other->path;
        if (next.is_direct) check_kind(import, other->document.kind);
        merge(import, std::move(*other));
      }
      if (next.is_direct && !seen->second.empty())
        direct.push_back({seen->first.first, seen->second});
    }
    report_far_file();
    return direct;
  }

 private:
  struct Pending {
    Import import;
    std::string folder;  ///< Of the file that has it.
    bool is_direct;
  };
  struct Found {
    std::string path;
    std::shared_ptr<const SourceText> source;
    Document document;
  };

  /// Names may be missing now, and that is no fault of this file.
  void report(const Import& import, std::string message, Code code = Code::UndefinedSymbol) {
    document_.problems.push_back({code, Severity::Warning, import.name.span, std::move(message)});
    document_.conventions.undeclared = UndeclaredNames::Tokens;
  }

  bool may_import(GrammarKind kind) const {
    return document_.kind == GrammarKind::Combined || document_.kind == kind;
  }

  void check_kind(const Import& import, GrammarKind kind) {
    if (import.tokens_only) return;
    const std::string& name = import.name.text;
    std::string message;
    if (!may_import(kind)) {
      message = concat(in_quotes(name), " is a ", kind_in_words(kind), " grammar, which a ",
                       kind_in_words(document_.kind), " grammar cannot import");
      if (kind == GrammarKind::Lexer)
        message += concat("; take its tokens with options { tokenVocab = ", name, "; }");
    } else if (document_.kind == GrammarKind::Combined && kind != GrammarKind::Combined &&
               name == concat(grammar_name_in(path_),
                              kind == GrammarKind::Lexer ? "Lexer" : "Parser")) {
      message = concat(in_quotes(name), " is also the name of the ", kind_in_words(kind),
                       " that ANTLR makes of this grammar; rename one of them");
    } else {
      return;
    }
    document_.problems.push_back(
        {Code::BadDeclaration, Severity::Error, import.name.span, std::move(message)});
  }

  /// The files that may hold an import, best first.
  static std::vector<std::string> file_names_for(const Import& import) {
    const std::string_view path = import.name.key();
    const std::string name(file_name_in(path));
    std::vector<std::string> files{concat(path, ".g4")};
    if (name != path) files.push_back(name + ".g4");
    // The lexer of a combined grammar is named after it.
    if (import.tokens_only && name.size() > 5 && name.ends_with("Lexer")) {
      files.push_back(name.substr(0, name.size() - 5) + ".g4");
    }
    if (import.tokens_only) files.push_back(name + ".tokens");
    return files;
  }

  std::optional<Found> try_file(const Import& import, const std::string& path) const {
    Found found{path, around_.load(path)};
    if (found.source == nullptr || found.source->size() > file_size_limit.max) return std::nullopt;
    const bool inherits_case = !import.tokens_only && ignores_case(document_.options);
    found.document = path.ends_with(".g4") ? read_imported(*found.source, inherits_case, stop_)
                                           : read_tokens_file(*found.source);
    const bool has_its_name = grammar_name_in(path) == file_name_in(import.name.key());
    if (!has_its_name && found.document.kind != GrammarKind::Combined) return std::nullopt;
    return found;
  }

  std::optional<Found> look_in_folders(const Pending& wanted) const {
    std::vector<std::string> folders{std::string(folder_in(path_))};
    for (const std::string& lib : around_.settings.lib)
      folders.push_back(lib.ends_with('/') ? lib : lib + "/");
    if (!contains(folders, wanted.folder)) folders.push_back(wanted.folder);
    for (const std::string& folder : folders) {
      for (const std::string& name : file_names_for(wanted.import)) {
        if (auto found = try_file(wanted.import, folder + name)) return found;
      }
    }
    return std::nullopt;
  }

  std::optional<Found> search_project(const Import& import) {
    const std::vector<std::string> paths = around_.find(Reach::Project);
    for (const std::string& name : file_names_for(import)) {
      std::optional<Found> best;
      for (const std::string& path : paths) {
        if (file_name_in(path) != name || path == path_) continue;
        if (best && split(path, '/').size() > split(best->path, '/').size()) break;
        std::optional<Found> found = try_file(import, path);
        if (!found || (!import.tokens_only && !may_import(found->document.kind))) continue;
        if (!best) {
          best = std::move(found);
        } else if (found->source->text() != best->source->text()) {
          document_.problems.push_back(
              {Code::NotationGuess, Severity::Information, import.name.span,
               concat("this is taken to be ", best->path, ", but ", path,
                      " is as near; the setting 'lib' chooses the folder")});
          break;
        }
      }
      if (!best) continue;
      constexpr std::size_t max_parts_of_near_path = 3;
      const bool is_far =
          best->path.starts_with("../") && split(best->path, '/').size() > max_parts_of_near_path;
      if (is_far && far_path_.empty()) {
        far_path_ = best->path;
        far_place_ = import.name.span;
      }
      return best;
    }
    return std::nullopt;
  }

  /// Far away, a file of the right name may be another version or another language's. Its lacks
  /// are then no errors of this file.
  void report_far_file() {
    if (far_path_.empty()) return;
    const std::vector<std::string> missing = quoted_names(missing_rules(document_, stop_));
    document_.conventions.undeclared = UndeclaredNames::Tokens;
    document_.problems.push_back(
        {Code::NotationGuess, missing.empty() ? Severity::Information : Severity::Warning,
         far_place_,
         concat(
             far_path_, " is taken for the import",
             missing.empty() ? "" : concat(", though it lacks ", list_in_words(missing, "and", 3)),
             "; unknown names count as its symbols until the setting 'lib' names the folder")});
  }

  std::optional<Found> find(const Pending& wanted) {
    const Import& import = wanted.import;
    std::optional<Found> found = look_in_folders(wanted);
    if (!found) found = search_project(import);
    if (!found) {
      report(import,
             concat("there is no ", file_name_in(import.name.key()),
                    ".g4 beside this file, so each unknown name is taken for one of its symbols"));
    } else if (const Problem* error = find_first(found->document.problems, [](const Problem& each) {
                 return each.severity == Severity::Error;
               })) {
      report(import,
             concat(found->path, " has an error on line ",
                    found->source->line_of(error->span.begin) + 1, ": ", error->message),
             Code::SyntaxError);
    }
    return found;
  }

  void declare(Name name, std::optional<Name> alias, Span place) {
    name.span = place;
    if (alias) alias->span = place;
    document_.tokens.push_back({std::move(name), std::move(alias), place});
  }

  void merge(const Import& import, Found found) {
    Document& other = found.document;
    const Span place = import.name.span;
    for (TokenDeclaration& token : other.tokens)
      declare(std::move(token.name), std::move(token.alias), place);
    for (Rule& rule : other.rules) {
      if (import.tokens_only && rule.kind == RuleKind::Syntax) {
        walk(rule.body, [&](const Node& node) {
          if (node.name.is_literal()) declare(node.name, std::nullopt, place);
        });
      } else if (import.tokens_only && document_.kind != GrammarKind::Parser) {
        if (rule.kind == RuleKind::Token) declare(rule.name, std::nullopt, place);
      } else if (defined_.insert(rule.name.text).second) {
        notation::make_foreign(rule, place);
        document_.rules.push_back(std::move(rule));
      }
    }
    for (auto next = other.imports.rbegin(); next != other.imports.rend(); ++next) {
      next->name.span = place;
      pending_.push_back({{next->name, next->tokens_only || import.tokens_only},
                          std::string(folder_in(found.path)),
                          false});
    }
  }

  Document& document_;
  std::string_view path_;
  const Surroundings& around_;
  const Cancellation& stop_;
  std::vector<Pending> pending_;
  std::map<std::pair<std::string, bool>, std::string> seen_;  ///< With the path, if it was found.
  std::unordered_set<std::string> defined_;
  std::string far_path_;
  Span far_place_;
};

/// Rules out most grammars without reading them.
bool may_import_by_text(std::string_view text, std::string_view name) {
  constexpr std::size_t max_statement_size = 2000;
  for (std::size_t at = text.find("import"); at != text.npos; at = text.find("import", at + 1)) {
    const std::string_view rest = text.substr(at, max_statement_size);
    if (rest.substr(0, rest.find(';')).find(name) != rest.npos) return true;
  }
  return false;
}

/// Adds to `part` the rules that it lacks and `root` has, with all that those call. Whether there
/// were any.
bool borrow_rules(Document& part, std::vector<std::string> wanted, Document root) {
  const Span place = part.statements.front().span;
  std::map<std::string, Rule*> offered;
  for (Rule& rule : root.rules) offered.emplace(rule.name.text, &rule);
  for (const Rule& rule : part.rules) offered.erase(rule.name.text);
  if (none_of(wanted, [&](const std::string& name) { return offered.contains(name); }))
    return false;
  // The literals in borrowed parser rules mean what they do in the root.
  if (part.kind != GrammarKind::Lexer) {
    for (const Rule& rule : root.rules) {
      if (rule.kind == RuleKind::Token) wanted.push_back(rule.name.text);
    }
    for (TokenDeclaration& token : root.tokens) {
      token.span = token.name.span = place;
      if (token.alias) token.alias->span = place;
      part.tokens.push_back(std::move(token));
    }
  }
  for (std::size_t next = 0; next < wanted.size(); ++next) {
    const auto found = offered.extract(wanted[next]);
    if (found.empty()) continue;
    Rule& rule = part.rules.emplace_back(std::move(*found.mapped()));
    notation::make_foreign(rule, place);
    for_each_called_rule(rule, [&](const std::string& name) { wanted.push_back(name); });
    if (rule.kind != RuleKind::Syntax || root.kind != GrammarKind::Combined) continue;
    walk(rule.body, [&](const Node& node) {
      if (node.name.is_literal()) part.tokens.push_back({node.name, std::nullopt, place});
    });
  }
  if (root.conventions.undeclared == UndeclaredNames::Tokens) {
    part.conventions.undeclared = UndeclaredNames::Tokens;
  }
  return true;
}

/// Asks the grammars that import the part, then those that import these, while names are missing.
void borrow_from_roots(Document& part, const Surroundings& around, Links& links,
                       const Cancellation& stop) {
  std::vector<std::string> paths = around.find(Reach::Project);
  std::erase_if(paths, [&](const std::string& path) {
    return !path.ends_with(".g4") || path == around.file_name;
  });
  paths.resize(std::min(paths.size(), max_possible_roots));
  std::vector<std::string> parts{std::string(around.file_name)};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    const std::string name(grammar_name_in(parts[next]));
    for (const std::string& path : paths) {
      stop.check();
      const auto source = contains(parts, path) ? nullptr : around.load(path);
      if (!source || source->size() > file_size_limit.max ||
          !may_import_by_text(source->text(), name))
        continue;
      Document root = antlr4::read(*source, {}, stop);
      const auto names_part = [&](const Import& each) {
        return !each.tokens_only && each.name.key() == name;
      };
      const auto is_part = [&](const LinkedFile& file) { return file.path == parts[next]; };
      if (none_of(root.imports, names_part) ||
          none_of(Importer(root, path, around, stop).run(), is_part))
        continue;
      parts.push_back(path);
      if (!borrow_rules(part, missing_rules(part, stop), std::move(root))) continue;
      links.files.push_back({std::string(grammar_name_in(path)), path});
      if (missing_rules(part, stop).empty()) return;
    }
  }
}

/// A parser grammar with no source of tokens is made to be imported, even if no root is found.
void excuse_missing_rules(Document& document, std::vector<std::string> names) {
  if (names.empty() || document.kind != GrammarKind::Parser || !document.imports.empty()) return;
  document.conventions.undeclared = UndeclaredNames::Tokens;
  document.problems.push_back(
      {Code::UndefinedSymbol, Severity::Warning, document.statements.front().span,
       concat("this grammar works only if it is imported by one that defines ",
              list_in_words(quoted_names(std::move(names))))});
}

}  // namespace

std::optional<Document> link(const Document& written, const Surroundings& around, Links& links,
                             const Cancellation& stop) {
  if (written.imports.empty() && missing_rules(written, stop).empty()) return std::nullopt;
  Document linked = written;
  links.files = Importer(linked, around.file_name, around, stop).run();
  if (linked.statements.empty() || missing_rules(linked, stop).empty()) return linked;
  borrow_from_roots(linked, around, links, stop);
  excuse_missing_rules(linked, missing_rules(linked, stop));
  return linked;
}

}  // namespace lookahead::antlr4
