#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "analysis/model/dialect_traits.hpp"
#include "analysis/model/settings.hpp"

namespace lookahead {

struct Document;

// Each layer defines what it needs from a dialect, in its own types.
struct Syntax;        // model/syntax.hpp
struct ActionSyntax;  // reader/action_syntax.hpp
struct RewriteHooks;  // rewrite/core/rewrite_hooks.hpp
struct CheckHooks;    // diagnostics/check_hooks.hpp
struct RepairHooks;   // repair/repair_hooks.hpp
struct FormatTraits;  // format/format_traits.hpp
struct EditorHooks;   // ide/editor_hooks.hpp

/// A kind of parser that only one generator makes. A file of any dialect can be checked for it.
struct OwnParser {
  ParserKind kind;
  std::string_view name;
  std::string_view title;
};

/// The one description of a notation: all that the rest of Lookahead knows of it.
struct Dialect {
  std::string_view name;   ///< In settings and JSON, and as the language's id in editors.
  std::string_view title;  ///< In prose.
  std::vector<std::string_view> aliases;  ///< The ids that other editor plugins give the language.
  std::vector<std::string_view> extensions;  ///< With the dot.
  /// Those of them that files of other kinds have too, so that a search goes by the content.
  std::vector<std::string_view> shared_extensions;
  std::vector<SettingInfo> settings;  ///< Those that only this dialect reads.
  std::vector<Parser> default_parsers;
  std::optional<OwnParser> own_parser;
  /// The kind of parser that the file itself asks its generator for; may be null.
  std::optional<Parser> (*declared_parser)(const Document&) = nullptr;
  /// Whether the text is plainly that of another program which uses the extension; may be null.
  bool (*is_other_format)(std::string_view text) = nullptr;
  DialectTraits traits;

  const Syntax* syntax = nullptr;
  // Any of these may be null. Its layer then does only what needs no knowledge of the dialect.
  const ActionSyntax* action_syntax = nullptr;
  const RewriteHooks* rewriting = nullptr;
  const CheckHooks* checks = nullptr;
  const RepairHooks* repairs = nullptr;
  const FormatTraits* formatting = nullptr;
  const EditorHooks* editing = nullptr;
};

/// One of those parts, or its defaults if the dialect lacks it.
template <class Part>
const Part& or_defaults(const Part* part) {
  static constexpr Part defaults{};
  return part != nullptr ? *part : defaults;
}

/// The list is in api/dialects.cpp, above the dialects that it names. The first one reads a text
/// that none recognises.
std::span<const Dialect* const> all_dialects();
/// For messages: the generator whose way of settling conflicts is assumed where a file has none.
std::string_view conventional_generator();
/// The dialect of a Document that no reader made. It has no syntax.
const Dialect& no_dialect();
const Dialect* dialect_named(std::string_view name);
/// Null if that kind of parser belongs to no dialect.
const Dialect* dialect_owning(ParserKind kind);
/// By its name or one of its aliases.
const Dialect* dialect_for_language_id(std::string_view id);
bool has_grammar_extension(std::string_view path);
/// The dialect that must recognise the content before a search takes this file; null if the
/// extension is enough.
const Dialect* dialect_sharing_extension(std::string_view path);
/// Whether a file has a grammar's extension and another program's content. Editors and searches
/// leave it alone.
bool is_other_format(std::string_view path, std::string_view text);
/// By the extension, unless the content clearly says otherwise.
const Dialect& detect_dialect(std::string_view path, std::string_view text);

}  // namespace lookahead
