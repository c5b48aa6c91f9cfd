// A generator turns each token into a constant of the host language, so renaming the token must
// rename that constant in the actions and in the scanner. The code is not parsed. The search skips
// strings and comments, and judges each word by what stands right before it:
//
//     return PLUS;   token::PLUS   make_PLUS()      the constant
//     Op::PLUS       node->PLUS    int plus;        something else

#include "analysis/ide/text_search.hpp"

#include <algorithm>
#include <string>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/ide/cursor.hpp"
#include "analysis/ide/editor_hooks.hpp"
#include "analysis/lexical/flex_file.hpp"
#include "analysis/reader/host_code.hpp"
#include "analysis/snapshot/lexical_queries.hpp"

namespace lookahead::ide {
namespace {

std::string_view word_ending(std::string_view text) {
  return text.substr(start_of_word(text, static_cast<Offset>(text.size())));
}

std::string_view without_final_space(std::string_view text) {
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// Finds the constant that a generator makes for a token.
class ConstantFinder {
 public:
  ConstantFinder(const Document& document, std::string_view text, std::string_view name)
      : text_(text),
        name_(name),
        scanner_(text, document.conventions.host_language),
        stops_(document.conventions.host_language, name.substr(0, 1)) {
    const Option* prefix = document.option(editor_hooks_of(document).token_prefix_option);
    if (prefix != nullptr) prefix_ = prefix->value;
  }

  void search(Span code, std::vector<Span>& found) {
    for (std::size_t at = code.begin; (at = scanner_.find(at, code.end, stops_)) < code.end; ++at) {
      const std::size_t end = at + name_.size();
      if (end > code.end || !text_.substr(at).starts_with(name_)) continue;
      if (end < text_.size() && is_word_char(text_[end])) continue;
      if (is_constant_after(text_.substr(0, at))) found.push_back(span_between(at, end));
    }
  }

 private:
  /// `Op::PLUS` and `node->PLUS` are something else, and so may be any plain lower-case word.
  bool is_constant_after(std::string_view before) const {
    const std::string_view stem = word_ending(before);
    if (stem == "make_") return true;
    if (stem != prefix_) return false;
    before = without_final_space(before.substr(0, before.size() - stem.size()));
    for (const std::string_view joint : {"::", "->", "."}) {
      if (!before.ends_with(joint)) continue;
      const std::string owner =
          ascii_lower(word_ending(before.substr(0, before.size() - joint.size())));
      if (joint == "::" && owner.find("token") != std::string::npos) return true;
      return owner == "lexer" || owner == "tokenkind" || (owner == "yylval" && has_capital());
    }
    if (before.ends_with('$') || before.ends_with('@') || before.ends_with("$<")) return false;
    return has_capital() || !prefix_.empty() || word_ending(before) == "return" ||
           word_ending(before) == "case";
  }

  bool has_capital() const { return any_of(name_, is_upper); }

  std::string_view text_;
  std::string_view name_;
  std::string_view prefix_;
  CodeScanner scanner_;
  CodeStops stops_;
};

bool has_constant(const Document& document, const Binding& binding) {
  return binding.kind == BindingKind::Token && !binding.key.empty() && !binding.is_built_in &&
         editor_hooks_of(document).tokens_are_constants;
}

std::vector<Span> code_of_grammar(const Document& document) {
  std::vector<Span> code = document.code_blocks;
  for (const Rule& rule : document.rules) {
    walk(rule.body, [&](const Node& node) {
      if (node.is_code()) code.push_back(node.name.span);
    });
  }
  sort(code);
  return code;
}

void add_constants(const Snapshot& snapshot, std::string_view name, std::vector<Span>& found) {
  ConstantFinder finder(snapshot.document(), snapshot.source().text(), name);
  for (const Span code : code_of_grammar(snapshot.document())) finder.search(code, found);
}

/// Null if the grammar has no Flex file.
const File* flex_file_of(const File& grammar, const Cancellation& stop) {
  if (!has_token_patterns(grammar.snapshot())) return nullptr;
  const std::string& path = lexicon_of(grammar.snapshot(), stop).flex_path;
  return path.empty() ? nullptr : grammar.find(path);
}

/// A reference such as `$name` is not code: the generator replaces it.
std::optional<FileSpan> first_word_in(const File& file, const std::vector<Span>& code,
                                      HostLanguage language, std::string_view word) {
  const std::string_view text = file.source().text();
  CodeScanner scanner(text, language);
  const CodeStops initial(language, word.substr(0, 1));
  for (const Span span : code) {
    for (std::size_t at = span.begin; (at = scanner.find(at, span.end, initial)) < span.end; ++at) {
      const char before = byte_at(text, at - 1);
      if (has_at(text, at, word) && !is_word_char(byte_at(text, at + word.size())) &&
          !is_word_char(before) && !is_among(before, "$@")) {
        return FileSpan{&file, span_between(at, at + word.size())};
      }
    }
  }
  return std::nullopt;
}

/// The `%{ %}` blocks of the definitions, and all that follows them except the patterns.
std::vector<Span> code_of_flex_file(std::string_view text) {
  std::vector<Span> code;
  const std::size_t rules = text.starts_with("%%") ? 0 : std::min(text.find("\n%%"), text.size());
  for (std::size_t open = text.find("%{"); open < rules; open = text.find("%{", code.back().end)) {
    code.push_back(span_between(open, std::min(text.find("%}", open), rules)));
  }
  std::size_t from = rules;
  for (const FlexRule& rule : read_flex_file(text).rules) {
    const auto pattern = static_cast<std::size_t>(rule.pattern.data() - text.data());
    if (pattern >= from) code.push_back(span_between(from, pattern));
    from = pattern + rule.pattern.size();
  }
  code.push_back(span_between(from, text.size()));
  return code;
}

}  // namespace

std::vector<Span> find_whole_words(std::string_view text, Span region, std::string_view word) {
  std::vector<Span> found;
  const std::string_view searched = text.substr(0, region.end);
  for (std::size_t at = searched.find(word, region.begin); at != std::string_view::npos;
       at = searched.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if (at > 0 && is_word_char(text[at - 1])) continue;
    if (end == text.size() || !is_word_char(text[end])) found.push_back(span_between(at, end));
  }
  return found;
}

std::vector<Span> unindexed_mentions(const FileBinding& symbol) {
  const Snapshot& snapshot = symbol.file.snapshot();
  const Binding& binding = symbol.binding;
  const auto unread = editor_hooks_of(snapshot.document()).unread_mentions;
  std::vector<Span> found;
  if (unread != nullptr && !binding.key.empty()) found = unread(snapshot, binding.name);
  if (has_constant(snapshot.document(), binding)) add_constants(snapshot, binding.name, found);
  std::erase_if(found, [&](Span span) {
    const Occurrence* indexed = symbol.index.at(span.begin);
    return indexed != nullptr && indexed->span.overlaps(span);
  });
  sort_unique(found);
  return found;
}

std::vector<FileSpan> scanner_mentions(const FileBinding& symbol, const Cancellation& stop) {
  const Snapshot& snapshot = symbol.file.snapshot();
  if (!has_constant(snapshot.document(), symbol.binding)) return {};
  const File* scanner = flex_file_of(symbol.file, stop);
  if (scanner == nullptr) return {};
  const std::string_view text = scanner->source().text();
  ConstantFinder finder(snapshot.document(), text, symbol.binding.name);
  std::vector<Span> spans;
  for (const Span code : code_of_flex_file(text)) finder.search(code, spans);
  std::vector<FileSpan> found;
  found.reserve(spans.size());
  for (const Span span : spans) found.push_back({scanner, span});
  return found;
}

std::string name_in_code(const FileBinding& symbol, std::string_view name) {
  const Document& document = symbol.file.snapshot().document();
  const EditorHooks& hooks = editor_hooks_of(document);
  if (!has_constant(document, symbol.binding)) return "";
  const Option* prefix = document.option(hooks.token_prefix_option);
  return concat(prefix == nullptr ? "" : prefix->value, name);
}

std::optional<FileSpan> find_word_in_code(const File& file, std::string_view word,
                                          const Cancellation& stop) {
  const Document& document = file.snapshot().document();
  const HostLanguage language = document.conventions.host_language;
  if (const auto found = first_word_in(file, code_of_grammar(document), language, word))
    return found;
  const File* scanner = flex_file_of(file, stop);
  if (scanner == nullptr) return std::nullopt;
  return first_word_in(*scanner, code_of_flex_file(scanner->source().text()), language, word);
}

}  // namespace lookahead::ide
