// Menhir makes one grammar of all the files that it is given. Each of them is checked here as that
// whole grammar, with what the others hold placed at its own `%%`, so each reports its own
// findings.
//
// Tokens, start symbols and %public rules are shared. Any other rule is private to its file, and
// where its name is taken it gets another, as in Menhir: the `x` of b.mly becomes `b_x`.

#include "analysis/dialects/menhir/modules.hpp"

#include <map>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/reader/dune_file.hpp"
#include "analysis/reader/notation/declarations.hpp"

namespace lookahead::menhir {
namespace {

constexpr Limit modules_limit{200, "files in one grammar"};
constexpr std::string_view module_extension = ".mly";

using NameSet = std::set<std::string, std::less<>>;

struct ModuleList {
  std::vector<std::string> others;
  bool is_shared = false;  ///< This file is part of a second grammar too.
};

ModuleList list_modules(const Surroundings& around) {
  std::vector<std::vector<std::string>> grammars;
  if (!around.settings.modules.empty()) {
    std::vector<std::string>& paths = grammars.emplace_back(1, std::string(around.file_name));
    for (const std::string& name : around.settings.modules) {
      paths.push_back(name.ends_with(module_extension) ? name : concat(name, module_extension));
    }
  } else {
    grammars = files_merged_by_dune(around.load, "menhir", module_extension);
  }
  ModuleList list;
  for (std::vector<std::string>& paths : grammars) {
    for (std::string& path : paths) path.erase(0, path.starts_with("./") ? 2 : 0);
    if (std::erase(paths, around.file_name) == 0 || paths.empty()) continue;
    if (!list.others.empty()) {
      list.is_shared |=
          any_of(paths, [&](const std::string& path) { return !contains(list.others, path); });
      continue;
    }
    for (std::string& path : paths) {
      if (!contains(list.others, path)) list.others.push_back(std::move(path));
    }
  }
  return list;
}

/// Each name of a rule or of a symbol in one, as a reference that may be changed.
void for_each_name(auto& document, const auto& visit) {
  for (auto& rule : document.rules) {
    visit(rule.name);
    for (auto& parameter : rule.parameters) visit(parameter);
    walk(rule.body, [&](auto& node) {
      if (node.kind == NodeKind::Symbol) visit(node.name);
    });
  }
}

class ModuleMerger {
 public:
  ModuleMerger(const Document& written, const Surroundings& around, Links& links,
               const Cancellation& stop)
      : whole_(written), around_(around), links_(links), stop_(stop) {}

  Document run(const ModuleList& list) {
    whole_.conventions.undeclared = UndeclaredNames::Errors;
    for (const std::string& path : list.others) {
      if (modules_.size() + 1 == modules_limit.max) {
        report_gap(Code::LimitExceeded,
                   concat(LimitExceeded(modules_limit).what(), ": the rest are not read"));
        break;
      }
      read_module(path);
    }
    // The other grammar may use the tokens that this one does not.
    if (list.is_shared) {
      for (const TokenDeclaration& token : whole_.tokens) whole_.mentions.push_back(token.name);
    }
    reconcile_tokens();
    note_incomparable_levels();
    keep_private_rules_apart();
    for (Module& module : modules_) merge(module.document);
    links_.place_of_peers = place_;
    return std::move(whole_);
  }

 private:
  struct Module {
    std::string file_name;
    Document document;
  };

  /// Names may be missing now, and that is no fault of this file.
  void report_gap(Code code, std::string message) {
    whole_.problems.push_back({code, Severity::Warning, separator_, std::move(message)});
    whole_.conventions.undeclared = UndeclaredNames::Tokens;
  }

  void read_module(std::string path) {
    const std::string name(file_name_in(path));
    std::shared_ptr<const SourceText> source = around_.load(path);
    // Dune may copy a module from another folder.
    if (!source && around_.settings.modules.empty()) {
      const std::vector<std::string> all = around_.find(Reach::Project);
      const auto* found =
          find_first(all, [&](const std::string& each) { return file_name_in(each) == name; });
      if (found != nullptr) source = around_.load(path = *found);
    }
    if (!source || source->size() > file_size_limit.max) {
      const bool is_set = !around_.settings.modules.empty();
      return report_gap(
          is_set ? Code::BadSetting : Code::UndefinedSymbol,
          concat(is_set ? "the setting 'modules'" : "the dune file", " names ", path,
                 ", which cannot be read, so each unknown name is taken for one of its symbols"));
    }
    const Document& document =
        modules_.emplace_back(Module{name, read(*source, {}, stop_)}).document;
    links_.files.push_back({name, path});
    const Problem* error = find_first(document.problems, [](const Problem& each) {
      return each.severity == Severity::Error && each.code == Code::SyntaxError;
    });
    if (error == nullptr) return;
    report_gap(Code::SyntaxError,
               concat(path, " has an error on line ", source->line_of(error->span.begin) + 1, ": ",
                      error->message));
  }

  /// The reader knew only this file's tokens.
  void reconcile_tokens() {
    std::map<std::string_view, std::string_view> declared_in;
    for (const Module& module : modules_) {
      for (const TokenDeclaration& token : module.document.tokens) {
        declared_in.emplace(token.name.text, module.file_name);
        if (token.alias) declared_in.emplace(token.alias->text, module.file_name);
      }
    }
    std::set<Span> known;
    const auto note = [&](const Name& name) {
      if (declared_in.contains(name.text)) known.insert(name.span);
    };
    for (const PrecedenceDeclaration& level : whole_.precedence) {
      for (const Name& name : level.tokens) note(name);
    }
    for (const Rule& rule : whole_.rules)
      walk(rule.body, [&](const Node& node) { note(node.name); });
    std::erase_if(whole_.problems, [&](const Problem& problem) {
      return problem.code == Code::UndefinedSymbol && known.contains(problem.span);
    });
    for (const TokenDeclaration& token : whole_.tokens) {
      const std::string_view file = value_at(declared_in, token.name.text);
      if (file.empty()) continue;
      whole_.problems.push_back({Code::BadDeclaration, Severity::Error, token.name.span,
                                 concat(in_quotes(token.name.text), " is declared in ", file,
                                        " too; Menhir refuses a repetition")});
    }
  }

  void note_incomparable_levels() {
    const Module* other =
        find_first(modules_, [](const Module& each) { return !each.document.precedence.empty(); });
    if (other == nullptr || whole_.precedence.empty()) return;
    whole_.problems.push_back(
        {Code::Approximation, Severity::Information, whole_.precedence.front().span,
         concat(other->file_name,
                " declares precedences too. Menhir does not compare the levels of two files, "
                "so a conflict between them is not reported here")});
  }

  void keep_private_rules_apart() {
    NameSet starts;
    std::map<std::string, std::size_t> files_with_name;
    const auto survey = [&](const Document& document) {
      for (const Name& start : document.starts) starts.insert(start.text);
      NameSet names;
      for_each_name(document, [&](const Name& name) { names.insert(name.text); });
      for (const std::string& name : names) ++files_with_name[name];
    };
    survey(whole_);
    for (const Module& module : modules_) survey(module.document);

    using Renaming = std::map<std::string, std::string>;
    const auto hide_private_rules = [&](const Document& document, std::string_view prefix,
                                        Renaming& renaming) {
      for (const Rule& rule : document.rules) {
        const std::string& name = rule.name.text;
        if (rule.is_public || starts.contains(name) || files_with_name[name] < 2) continue;
        std::string fresh = concat(prefix, "_", name);
        while (files_with_name.contains(fresh)) fresh += '\'';
        renaming[name] = std::move(fresh);
      }
    };
    // This file's names are tied to its text, so where one is private the other files give way.
    Renaming of_all_others;
    hide_private_rules(whole_, "public", of_all_others);
    for (const Rule& rule : standard_library().rules) of_all_others.erase(rule.name.text);
    for (Module& module : modules_) {
      Renaming renaming = of_all_others;
      hide_private_rules(module.document, module.file_name.substr(0, module.file_name.rfind('.')),
                         renaming);
      for_each_name(module.document, [&](Name& name) {
        if (const auto found = renaming.find(name.text); found != renaming.end())
          name.text = found->second;
      });
    }
  }

  void merge(Document& other) {
    for (Rule& rule : other.rules) {
      notation::make_foreign(rule, place_);
      for (Name& parameter : rule.parameters) parameter.span = place_;
      whole_.rules.push_back(std::move(rule));
    }
    for (TokenDeclaration& token : other.tokens) {
      token.span = token.name.span = place_;
      if (token.alias) token.alias->span = place_;
      whole_.tokens.push_back(std::move(token));
    }
    for (TypeDeclaration& type : other.types) {
      type.name.span = place_;
      whole_.types.push_back(std::move(type));
    }
    for (PrecedenceDeclaration& level : other.precedence) {
      level.span = place_;
      for (Name& name : level.tokens) name.span = place_;
      whole_.precedence.push_back(std::move(level));
    }
    for (const auto names : {&Document::starts, &Document::mentions}) {
      for (Name& name : other.*names) name.span = place_;
      append(whole_.*names, other.*names);
    }
  }

  Document whole_;
  const Surroundings& around_;
  Links& links_;
  const Cancellation& stop_;
  const Span place_{whole_.rules_section.begin, whole_.rules_section.begin};
  const Span separator_{place_.end - std::min<Offset>(place_.end, 2), place_.end};
  std::vector<Module> modules_;
};

}  // namespace

std::optional<Document> link(const Document& written, const Surroundings& around, Links& links,
                             const Cancellation& stop) {
  const ModuleList list = list_modules(around);
  if (list.others.empty()) return std::nullopt;
  return ModuleMerger(written, around, links, stop).run(list);
}

}  // namespace lookahead::menhir
