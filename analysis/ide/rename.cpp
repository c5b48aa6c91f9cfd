// A renaming edits each occurrence in the name index of each file that shares the symbol, and the
// mentions in code that text_search.cpp finds. It is then checked by its result: the edited files
// are read again, and their indexes must have the same bindings in the same places. So no list of
// each dialect's lexical rules is needed. Renaming `t` to `x` in
//
//     s: t 'a'[x] { $t; }
//
// is refused, because `$x` would then be the label, where `$t` was the rule.

#include "analysis/ide/rename.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/ide/cursor.hpp"
#include "analysis/ide/editor_hooks.hpp"
#include "analysis/ide/host_names.hpp"
#include "analysis/ide/text_search.hpp"

namespace lookahead::ide {
namespace {

/// One symbol in each file that shares it, starting with the file that was asked about.
using Symbols = std::vector<FileBinding>;

/// A user who renames `<expr>` to `term` means `<term>`.
std::string with_brackets_of(const Binding& binding, std::string_view name) {
  for (const auto& [open, close] : {std::pair("<", ">"), std::pair("⟨", "⟩")}) {
    const bool has_them = binding.name.starts_with(open) && binding.name.ends_with(close);
    const bool lacks_them = !name.empty() && is_word_char(name[0]) && !name.starts_with("⟨");
    if (has_them && lacks_them) return concat(open, name, close);
  }
  return std::string(name);
}

/// `$a.b` needs brackets, and `start=a b` quotes.
std::string spelled_for(const Occurrence& place, std::string_view text, const std::string& name) {
  const std::string_view before = text.substr(0, place.span.begin);
  if (place.usage == Usage::Action && !is_word(name) && !before.ends_with('[')) {
    return concat("[", name, "]");
  }
  const bool is_setting = place.usage == Usage::Comment && trim(before).ends_with('=');
  const bool needs_quotes = name.find(' ') != std::string::npos && !name.starts_with('<');
  return is_setting && needs_quotes ? concat('"', name, '"') : name;
}

void sort_edits(std::vector<TextEdit>& edits) {
  sort(edits, [](const TextEdit& a, const TextEdit& b) { return a.span < b.span; });
}

std::vector<TextEdit> renaming_edits(const FileBinding& symbol, const std::string& name) {
  const Snapshot& snapshot = symbol.file.snapshot();
  std::vector<TextEdit> edits;
  if (const auto side_edits = editor_hooks_of(snapshot.document()).rename_side_edits) {
    edits = side_edits(snapshot, symbol.index, symbol.binding);
  }
  for (const Occurrence* place : symbol.binding.occurrences) {
    if (!place->is_identifier) continue;
    edits.push_back({place->span, spelled_for(*place, snapshot.source().text(), name)});
  }
  for (const Span span : unindexed_mentions(symbol)) edits.push_back({span, name});
  sort_edits(edits);
  return edits;
}

/// `aSb` is three symbols only while all names are single letters. This puts blanks between
/// symbols that touch, and returns false if none do.
bool separate_symbols(const NameIndex& index, std::vector<TextEdit>& edits) {
  const std::span<const Occurrence> all = index.occurrences();
  const std::size_t earlier = edits.size();
  for (std::size_t at = 1; at < all.size(); ++at) {
    const Offset joint = all[at].span.begin;
    if (all[at - 1].span.end == joint) edits.push_back({{joint, joint}, " "});
  }
  sort_edits(edits);
  return edits.size() > earlier;
}

std::string_view noun_for(BindingKind kind) {
  constexpr std::array nouns{"rule", "token", "fragment", "symbol", "parameter", "label"};
  static_assert(nouns.size() == index_of(BindingKind::Label) + 1);
  return nouns[index_of(kind)];
}

std::string place_in_words(const File& file, Span span) {
  return concat(file_name_of(file.snapshot()), ":", file.source().line_of(span.begin) + 1);
}

std::size_t count_syntax_errors(const Snapshot& snapshot) {
  return count_if(snapshot.problems(), [](const Problem& p) {
    return p.code == Code::SyntaxError && p.severity == Severity::Error;
  });
}

/// A mention among the rules that the reader passed over after a syntax error.
std::optional<Span> skipped_mention(const FileBinding& symbol) {
  const Snapshot& snapshot = symbol.file.snapshot();
  if (symbol.binding.is_local() || count_syntax_errors(snapshot) == 0) return std::nullopt;
  const Document& document = snapshot.document();
  const std::string_view text = snapshot.source().text();
  for (const Span word : find_whole_words(text, document.rules_section, symbol.binding.name)) {
    const Rule* rule = document.rule_at(word.begin);
    const auto holds_word = [&](Span span) { return span.overlaps(word); };
    const Occurrence* indexed = symbol.index.at(word.begin);
    bool is_read =
        (rule != nullptr && !rule->broken) || (indexed != nullptr && holds_word(indexed->span)) ||
        any_of(document.comments, holds_word) ||
        any_of(document.statements, [&](const Statement& each) { return holds_word(each.span); });
    if (rule != nullptr) {
      walk(rule->body, [&](const Node& node) {
        is_read = is_read || holds_word(node.name.span) || holds_word(node.label);
      });
    }
    if (!is_read) return word;
  }
  return std::nullopt;
}

Refusal why_case_is_wrong(const DialectTraits& traits, const Binding& binding,
                          std::string_view new_name) {
  if (!traits.case_marks_tokens || binding.is_local() || !is_letter(new_name[0])) return {};
  const bool is_token = binding.kind == BindingKind::Token || binding.kind == BindingKind::Fragment;
  if (is_upper(new_name[0]) == is_upper(binding.name[0]) || is_upper(new_name[0]) == is_token) {
    return std::nullopt;
  }
  return concat("the name of a ", noun_for(binding.kind), " must start with a ",
                is_token ? "capital" : "lower-case", " letter");
}

std::string name_is_taken(const File& file, const Binding& other) {
  const Occurrence* place = other.primary_occurrence();
  return concat("there is already a ", noun_for(other.kind), " named ", in_quotes(other.name),
                place != nullptr ? concat(" (", place_in_words(file, place->span), ")") : "");
}

using EditedTexts = std::map<const File*, std::shared_ptr<const SourceText>>;

std::shared_ptr<const Snapshot> read_again(const File& file, const EditedTexts& texts,
                                           const Cancellation& stop) {
  SnapshotInput input = file.snapshot().input();
  input.source = texts.at(&file);
  input.flags.dialect = file.snapshot().dialect().name;
  if (input.load) {
    input.load = [&, load = input.load](std::string_view path) {
      const auto edited = texts.find(file.find(path));
      return edited != texts.end() ? edited->second : load(path);
    };
  }
  return Snapshot::make(std::move(input), nullptr, stop);
}

Refusal compare_with_edited(const FileBinding& symbol, const Snapshot& edited,
                            const std::string& new_name, const Cancellation& stop) {
  const std::string invalid = concat(in_quotes(new_name), " is not a valid name for a ",
                                     noun_for(symbol.binding.kind), " in this notation");
  if (count_syntax_errors(edited) > count_syntax_errors(symbol.file.snapshot())) return invalid;
  const NameIndex& index = name_index(edited, stop);
  const std::span<const Occurrence> before = symbol.index.occurrences();
  const std::span<const Occurrence> after = index.occurrences();
  const bool has_same_places =
      std::equal(before.begin(), before.end(), after.begin(), after.end(),
                 [](const Occurrence& a, const Occurrence& b) {
                   return a.usage == b.usage && a.is_identifier == b.is_identifier;
                 });
  if (!has_same_places) {
    if (!is_word(new_name) || !edited.traits().has_generator()) return invalid;
    return concat(in_quotes(new_name), " already means something else in an action");
  }
  const BindingId renamed = after[symbol.binding.occurrences[0] - before.data()].binding;
  for (std::size_t at = 0; at < after.size(); ++at) {
    const Binding& old = symbol.index[before[at].binding];
    if (&old != &symbol.binding) {
      if (after[at].binding == renamed) return name_is_taken(symbol.file, old);
    } else if (after[at].is_identifier && edited.source().slice(after[at].span) != new_name) {
      return invalid;
    } else if (after[at].binding != renamed) {
      return concat(in_quotes(new_name), " already means something else at ",
                    place_in_words(symbol.file, before[at].span));
    }
  }
  for (std::size_t at = 0; at < after.size(); ++at) {
    const BindingKind kind = symbol.index[before[at].binding].kind;
    if (kind != BindingKind::Undefined && kind != index[after[at].binding].kind) return invalid;
  }
  return std::nullopt;
}

/// These reasons hold whatever the new name is.
Refusal why_not_renamable(const Symbols& symbols, const Occurrence& target) {
  const FileBinding& defined = defining_binding(symbols);
  const Binding& binding = defined.binding;
  if (!target.is_identifier) {
    return "a literal is the text that it matches, and has no name to change";
  }
  if (binding.is_built_in) {
    return concat(in_quotes(binding.name), " is built in, and cannot be renamed");
  }
  const bool is_elsewhere = binding.kind != BindingKind::Undefined &&
                            binding.declaration() == nullptr &&
                            !defined.file.snapshot().document().imports.empty();
  if (is_elsewhere) {
    return concat("the grammar that defines ", in_quotes(binding.name), " is not in this folder");
  }
  for (const FileBinding& symbol : symbols) {
    if (const std::optional<Span> skipped = skipped_mention(symbol)) {
      return concat("a syntax error hides the ", in_quotes(binding.name), " at ",
                    place_in_words(symbol.file, *skipped), "; correct that first");
    }
  }
  return std::nullopt;
}

/// A token becomes a constant or a macro, which would replace or redefine that word in all code.
Refusal why_code_breaks(const FileBinding& symbol, const std::string& name,
                        const Cancellation& stop) {
  const Document& document = symbol.file.snapshot().document();
  const auto names_member = editor_hooks_of(document).names_member_after;
  const std::string constant = name_in_code(symbol, name);
  const bool is_member = symbol.binding.kind == BindingKind::Rule && names_member != nullptr &&
                         names_member(document, symbol.binding.name);
  if (constant.empty() && !is_member) return std::nullopt;
  const std::string& word = is_member ? name : constant;
  const std::string lead = concat("the generated code would define ", in_quotes(word), ", which ");
  const std::string_view owner = owner_of_host_name(document.conventions.host_language, word);
  if (!owner.empty()) return concat(lead, owner, " reserves");
  const std::optional<FileSpan> use =
      is_member ? std::nullopt : find_word_in_code(symbol.file, word, stop);
  if (!use) return std::nullopt;
  return concat(
      lead, "the code already uses (",
      use->file == &symbol.file
          ? place_in_words(symbol.file, use->span)
          : concat("line ", use->file->source().line_of(use->span.begin) + 1, " of the scanner"),
      ")");
}

/// The name is reserved, taken, or of the wrong case for the dialect.
Refusal why_name_is_unfit(const RelatedFiles& related, const Symbols& symbols,
                          const std::string& name, const Cancellation& stop) {
  if (name.empty()) return "the new name is empty";
  const Binding& binding = symbols.front().binding;
  const Document& document = symbols.front().file.snapshot().document();
  const EditorHooks& hooks = editor_hooks_of(document);
  const std::vector<std::string_view> reserved = split(hooks.reserved_names, ' ');
  if ((!binding.is_local() || hooks.reserves_local_names) && contains(reserved, name)) {
    return concat(in_quotes(name), " is a reserved word");
  }
  if (auto wrong = why_case_is_wrong(document.traits(), binding, name)) return wrong;
  if (binding.is_local() || name == binding.key) return std::nullopt;
  for (const File* file : related.files()) {
    // The table of names holds what is imported too.
    const NameTable& names = file->snapshot().source_map().names();
    const NameIndex& index = name_index(file->snapshot(), stop);
    const auto is_there = [&](const FileBinding& symbol) { return &symbol.file == file; };
    const bool sees_symbol =
        any_of(symbols, is_there) ||
        (names.find(NameKind::Identifier, binding.key) && !index.find(binding.key));
    if (!sees_symbol) continue;
    if (const Binding* other = index.find(name)) return name_is_taken(*file, *other);
    if (names.find(NameKind::Identifier, name)) {
      return concat(file_name_of(file->snapshot()), " already has ", in_quotes(name),
                    " from another grammar");
    }
  }
  return why_code_breaks(symbols.front(), name, stop);
}

/// The edited files, read again, do not hold the same symbols in the same places.
Refusal why_meaning_changes(const Symbols& symbols, const Renaming& renaming,
                            const Cancellation& stop) {
  EditedTexts texts;
  for (const auto& [file, edits] : renaming.changes) {
    texts[file] = std::make_shared<const SourceText>(apply_edits(file->source().text(), edits));
  }
  for (const FileBinding& symbol : symbols) {
    const std::shared_ptr<const Snapshot> edited = read_again(symbol.file, texts, stop);
    if (auto why = compare_with_edited(symbol, *edited, renaming.new_name, stop)) return why;
  }
  return std::nullopt;
}

}  // namespace

std::optional<RenameTarget> prepare_rename(const File& file, Offset offset,
                                           const Cancellation& stop) {
  const NameIndex& index = name_index(file.snapshot(), stop);
  const Occurrence* target = index.at(offset);
  if (target == nullptr) return std::nullopt;
  const auto symbols = RelatedFiles(file, stop).bindings_of(index[target->binding]);
  return RenameTarget{target->span, why_not_renamable(symbols, *target)};
}

Renaming rename(const File& file, Offset offset, std::string_view new_name,
                const Cancellation& stop) {
  const NameIndex& index = name_index(file.snapshot(), stop);
  const Occurrence* target = index.at(offset);
  if (target == nullptr) return {"there is no name here"};
  const Binding& binding = index[target->binding];
  const RelatedFiles related(file, stop);
  const Symbols symbols = related.bindings_of(binding);
  const std::string name = with_brackets_of(binding, trim(new_name));
  Refusal refusal = why_not_renamable(symbols, *target);
  if (!refusal && name != binding.name) refusal = why_name_is_unfit(related, symbols, name, stop);
  if (refusal) return {refusal};

  Renaming renaming{.new_name = name, .entity = binding.entity};
  std::vector<FileEdits>& changes = renaming.changes;
  for (const FileBinding& symbol : symbols) {
    changes.push_back({&symbol.file, renaming_edits(symbol, name)});
  }
  refusal = why_meaning_changes(symbols, renaming, stop);
  if (refusal && separate_symbols(index, changes.front().edits)) {
    refusal = why_meaning_changes(symbols, renaming, stop);
  }
  if (refusal) return {refusal};

  for (const auto& [scanner, span] : scanner_mentions(symbols.front(), stop)) {
    if (changes.size() == symbols.size()) changes.push_back({scanner, {}});
    changes.back().edits.push_back({span, name});
  }
  return renaming;
}

}  // namespace lookahead::ide
