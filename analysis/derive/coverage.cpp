#include "analysis/derive/coverage.hpp"

#include <set>
#include <unordered_map>

#include "analysis/base/ranges.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_contexts_climbed = 3;
constexpr std::size_t max_cases_tried = 12;

/// Earley's recogniser, for an input that may have nonterminals.
class FormRecogniser {
 public:
  FormRecogniser(const Grammar& grammar, const SententialForm& form, ProductionId avoided)
      : grammar_(grammar), form_(form), avoided_(avoided) {
    std::erase_if(form_, [&](SymbolId each) { return grammar.role(each) == Role::MidRule; });
    columns_.resize(form_.size() + 1);
  }

  bool is_just(SymbolId rule) const { return form_ == SententialForm{rule}; }

  /// The production at the root of a derivation.
  std::optional<ProductionId> derive(SymbolId rule, Budget& budget) {
    predict(rule, 0);
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      for (std::size_t next = 0; next < columns_[at].entries.size(); ++next) {
        if (!budget.spend()) return std::nullopt;
        const Entry entry = columns_[at].entries[next];
        if (!grammar_.after_dot(entry.item).empty()) {
          expect(entry, at);
          continue;
        }
        const ProductionId production = entry.item.production;
        if (at == form_.size() && entry.origin == 0 && grammar_.lhs(production) == rule) {
          return production;
        }
        complete(entry, at);
      }
    }
    return std::nullopt;
  }

 private:
  struct Entry {
    Item item;
    std::size_t origin = 0;
    auto operator<=>(const Entry&) const = default;
  };
  struct Column {
    std::vector<Entry> entries;
    std::set<Entry> advanced;
    std::unordered_map<SymbolId, std::vector<Entry>> waiting;
    std::set<SymbolId> empty_rules;
  };

  void predict(SymbolId rule, std::size_t at) {
    if (!columns_[at].waiting.try_emplace(rule).second) return;
    for (const ProductionId production : grammar_.productions_of(rule)) {
      const std::span<const SymbolId> rhs = grammar_.rhs(production);
      const bool may_fit =
          rhs.empty() || !grammar_.is_token(rhs[0]) || (at < form_.size() && rhs[0] == form_[at]);
      if (may_fit && production != avoided_) columns_[at].entries.push_back({{production, 0}, at});
    }
  }

  void advance(Entry entry, std::size_t to) {
    ++entry.item.dot;
    if (columns_[to].advanced.insert(entry).second) columns_[to].entries.push_back(entry);
  }

  void expect(const Entry& entry, std::size_t at) {
    const SymbolId symbol = grammar_.after_dot(entry.item)[0];
    if (at < form_.size() && form_[at] == symbol) advance(entry, at + 1);
    if (grammar_.is_token(symbol)) return;
    predict(symbol, at);
    columns_[at].waiting[symbol].push_back(entry);
    if (columns_[at].empty_rules.contains(symbol)) advance(entry, at);
  }

  void complete(const Entry& entry, std::size_t at) {
    const SymbolId rule = grammar_.lhs(entry.item.production);
    if (entry.origin == at) columns_[at].empty_rules.insert(rule);
    for (const Entry& caller : columns_[entry.origin].waiting[rule]) advance(caller, at);
  }

  const Grammar& grammar_;
  SententialForm form_;
  ProductionId avoided_;
  std::vector<Column> columns_;
};

class CoverageProof {
 public:
  CoverageProof(const Grammar& grammar, ProductionId avoided, Budget& budget)
      : grammar_(grammar), avoided_(avoided), budget_(budget) {}

  bool holds(SymbolId rule, const SententialForm& form, std::size_t climbed = 0) {
    if (derives(rule, form) || derives_each_case(rule, form)) return true;
    if (climbed == max_contexts_climbed || contains(grammar_.starts(), rule)) return false;
    return all_of(grammar_.uses_of(rule), [&](Item use) {
      return !budget_.exhausted() &&
             holds(grammar_.lhs(use.production), with_expanded(grammar_, use, form), climbed + 1);
    });
  }

 private:
  bool derives(SymbolId rule, const SententialForm& form) {
    FormRecogniser recogniser(grammar_, form, avoided_);
    return recogniser.is_just(rule) || recogniser.derive(rule, budget_);
  }

  /// `e: variable` is covered if each alternative of `variable` is.
  bool derives_each_case(SymbolId rule, const SententialForm& form) {
    if (form.size() != 1 || grammar_.is_token(form[0])) return false;
    const std::span<const ProductionId> cases = grammar_.productions_of(form[0]);
    return cases.size() <= max_cases_tried && all_of(cases, [&](ProductionId each) {
             const std::span<const SymbolId> rhs = grammar_.rhs(each);
             return derives(rule, {rhs.begin(), rhs.end()});
           });
  }

  const Grammar& grammar_;
  ProductionId avoided_;
  Budget& budget_;
};

}  // namespace

SententialForm with_expanded(const Grammar& grammar, Item place,
                             std::span<const SymbolId> symbols) {
  const std::span<const SymbolId> rhs = grammar.rhs(place.production);
  SententialForm form(rhs.begin(), rhs.begin() + place.dot);
  append(form, symbols);
  append(form, rhs.subspan(place.dot + 1));
  return form;
}

std::optional<ProductionId> covering_production(const Grammar& grammar, ProductionId production,
                                                Budget& budget) {
  const std::span<const SymbolId> rhs = grammar.rhs(production);
  return FormRecogniser(grammar, {rhs.begin(), rhs.end()}, production)
      .derive(grammar.lhs(production), budget);
}

bool is_covered(const Grammar& grammar, SymbolId rule, const SententialForm& form,
                ProductionId avoided, Budget& budget) {
  return CoverageProof(grammar, avoided, budget).holds(rule, form);
}

bool is_redundant(const Grammar& grammar, ProductionId production, Budget& budget) {
  const std::span<const SymbolId> rhs = grammar.rhs(production);
  return is_covered(grammar, grammar.lhs(production), {rhs.begin(), rhs.end()}, production, budget);
}

}  // namespace lookahead
