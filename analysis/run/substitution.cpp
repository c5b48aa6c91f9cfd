#include "analysis/run/substitution.hpp"

#include "analysis/base/strings.hpp"

namespace lookahead {

Substitution::Substitution(const Snapshot& snapshot) {
  const Document& document = snapshot.plain_document();
  const auto [fallback_keyword, wildcard_keyword] = snapshot.traits().lr.token_fallbacks;
  if (fallback_keyword.empty()) return;
  const auto symbol_of = [&](std::string_view name) {
    return snapshot.source_map().symbol_of({.text = std::string(name)});
  };
  std::map<std::string_view, std::optional<SymbolId>> fallback_of;
  for (const TokenDeclaration& token : document.tokens) fallback_of[token.name.text];
  for (const Option& option : document.options) {
    const std::vector<std::string_view> names = split(option.value, ' ');
    if (option.name == wildcard_keyword.substr(1)) substitutes_.wildcard = symbol_of(names[0]);
    if (option.name != fallback_keyword.substr(1)) continue;
    fallback_of[names[0]];
    for (const std::string_view name : std::span(names).subspan(1))
      fallback_of[name] = symbol_of(names[0]);
  }
  for (const auto& [name, fallback] : fallback_of) {
    const std::optional<SymbolId> token = symbol_of(name);
    if (token && fallback) substitutes_.fallbacks[*token] = *fallback;
    if (!token && (fallback || substitutes_.wildcard))
      of_unused_.emplace(name, fallback ? *fallback : *substitutes_.wildcard);
  }
}

Scan Substitution::scan(Scanner& scanner, std::string_view input) const {
  Scan scan = scanner.scan(input);
  while (scan.fault) {
    const Span word = scan.fault->span;
    const auto found = of_unused_.find(input.substr(word.begin, word.size()));
    if (found == of_unused_.end()) break;
    const auto moved = [&](Span span) { return Span{span.begin + word.end, span.end + word.end}; };
    const Scan rest = scanner.scan(input.substr(word.end));
    scan.tokens.push_back({found->second, word});
    for (const auto& [token, span] : rest.tokens) scan.tokens.push_back({token, moved(span)});
    scan.end = rest.end + word.end;
    scan.fault = rest.fault;
    if (scan.fault) scan.fault->span = moved(scan.fault->span);
  }
  return scan;
}

}  // namespace lookahead
