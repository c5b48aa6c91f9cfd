#include "tests/support/fixture.hpp"

#include <stdexcept>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/grammar/spelling.hpp"

namespace lookahead::test {

Marked::Marked(std::string_view marked) {
  const auto take = [&](std::string_view mark) {
    if (!marked.starts_with(mark)) return false;
    marked.remove_prefix(mark.size());
    return true;
  };
  while (!marked.empty()) {
    const auto here = static_cast<Offset>(text.size());
    if (take("‸")) {
      points.push_back(here);
    } else if (take("⟦")) {
      ranges.push_back({here, here});
    } else if (take("⟧")) {
      ranges.back().end = here;
    } else {
      text += marked.front();
      marked.remove_prefix(1);
    }
  }
}

SnapshotPtr snapshot_of(std::string_view text, std::string path, Settings flags,
                        std::map<std::string, std::string> files) {
  FileLoader load = [files = std::move(files)](std::string_view name) {
    const auto found = files.find(std::string(name));
    return found == files.end() ? nullptr : std::make_shared<const SourceText>(found->second);
  };
  return Snapshot::make({.source = std::make_shared<const SourceText>(std::string(text)),
                         .path = std::move(path),
                         .flags = std::move(flags),
                         .load = std::move(load)});
}

Settings settings_of(std::string_view words) {
  Settings settings;
  for (const std::string_view word : split(words, ' ')) {
    const std::size_t equals = word.find('=');
    const auto error = apply_setting(settings, word.substr(0, equals), word.substr(equals + 1));
    if (error) throw std::invalid_argument(*error);
  }
  return settings;
}

Strings productions_of(const Grammar& grammar) {
  Strings lines;
  for (const ProductionId production : grammar.productions()) {
    if (grammar.lhs(production) != grammar.accept()) lines.push_back(spell(grammar, production));
  }
  return lines;
}

Strings findings_of(const Snapshot& snapshot, const CheckOptions& options) {
  Strings lines;
  for (const Finding& finding : check(snapshot, options)) {
    lines.push_back(concat(code_name(finding.code), ": ", snapshot.source().slice(finding.span)));
  }
  return lines;
}

SymbolId symbol_named(const Grammar& grammar, std::string_view name) {
  if (const auto symbol = grammar.find(name)) return *symbol;
  throw std::invalid_argument(concat("no symbol is called ", name));
}

}  // namespace lookahead::test
