#include "tests/analysis/compare/random_edits.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead::test {

EditedGrammar::EditedGrammar(Random& random) : random_(random), grammar_(random) {
  if (random.percent(60)) declare_precedence();
  if (random.percent(50)) return;
  // Lists and operators are rare by chance.
  const std::string item = random.percent(50) ? any_token() : any_rule().name;
  const std::string self = concat("N", added_);
  const std::vector<Alternative> recursions{
      {self, item}, {self, "','", item}, {self, any_token(), item}, {self, any_token(), self}};
  const std::string name = add_rule({random.percent(30) ? Alternative{} : Alternative{item},
                                     recursions[random.below(recursions.size())]});
  any_alternative().push_back(name);
}

std::string EditedGrammar::text() const {
  return concat("%start ", start_, "\n", declarations_, grammar_.as_yacc());
}

EditedGrammar::Alternative& EditedGrammar::any_alternative() {
  std::vector<Alternative>& alternatives = any_rule().alternatives;
  return alternatives[random_.below(alternatives.size())];
}

std::string EditedGrammar::add_rule(std::vector<Alternative> alternatives) {
  grammar_.rules.push_back({concat("N", added_++), std::move(alternatives)});
  return grammar_.rules.back().name;
}

void EditedGrammar::declare_precedence() {
  const std::string text = grammar_.as_yacc(&random_);
  const std::size_t begin = text.find('\n') + 1;
  declarations_ = text.substr(begin, text.find("%%") - begin);
}

void EditedGrammar::reorder() {
  std::swap(any_rule(), grammar_.rules.back());
  std::vector<Alternative>& alternatives = any_rule().alternatives;
  std::reverse(alternatives.begin(), alternatives.end());
}

void EditedGrammar::rename() {
  const std::string from = any_rule().name;
  const std::string to = random_.percent(50) ? any_rule().name : concat("N", added_++);
  const auto exchange = [&](std::string& name) {
    name = name == from ? to : name == to ? from : name;
  };
  exchange(start_);
  for (Rule& rule : grammar_.rules) {
    exchange(rule.name);
    for (Alternative& symbols : rule.alternatives)
      std::for_each(symbols.begin(), symbols.end(), exchange);
  }
}

void EditedGrammar::inline_one_use() {
  const Rule inlined = any_rule();
  for (Rule& rule : grammar_.rules) {
    for (std::size_t index = 0; index < rule.alternatives.size(); ++index) {
      const Alternative user = rule.alternatives[index];
      const auto use = std::find(user.begin(), user.end(), inlined.name);
      if (use == user.end()) continue;
      rule.alternatives.erase(rule.alternatives.begin() + index);
      for (const Alternative& body : inlined.alternatives) {
        Alternative& added = rule.alternatives.emplace_back(user.begin(), use);
        append(added, body);
        added.insert(added.end(), use + 1, user.end());
      }
      return;
    }
  }
}

void EditedGrammar::extract() {
  Alternative& symbols = any_alternative();
  const std::size_t begin = random_.below(symbols.size() + 1);
  const std::size_t end = begin + random_.below(symbols.size() - begin + 1);
  Alternative part(symbols.begin() + begin, symbols.begin() + end);
  symbols.erase(symbols.begin() + begin, symbols.begin() + end);
  symbols.insert(symbols.begin() + begin, concat("N", added_));
  add_rule({std::move(part)});
}

void EditedGrammar::left_factor() {
  std::vector<Alternative>& alternatives = any_rule().alternatives;
  const Alternative first = alternatives[random_.below(alternatives.size())];
  if (first.empty()) return;
  std::vector<Alternative> rests;
  std::erase_if(alternatives, [&](const Alternative& symbols) {
    if (symbols.empty() || symbols[0] != first[0]) return false;
    rests.emplace_back(symbols.begin() + 1, symbols.end());
    return true;
  });
  alternatives.push_back({first[0], concat("N", added_)});
  add_rule(std::move(rests));
}

void EditedGrammar::turn_round() {
  Rule& rule = random_.percent(50) ? grammar_.rules.back() : any_rule();
  for (Alternative& symbols : rule.alternatives) {
    if (symbols.size() > 1 && (symbols.front() == rule.name || symbols.back() == rule.name)) {
      std::swap(symbols.front(), symbols.back());
    }
  }
}

void EditedGrammar::slip() {
  std::vector<Alternative>& alternatives = any_rule().alternatives;
  if (alternatives.size() > 1 && random_.percent(40)) return alternatives.pop_back();
  if (random_.percent(30)) alternatives.push_back(Alternative(any_alternative()));
  Alternative& symbols = alternatives.back();
  if (!symbols.empty() && random_.percent(60))
    symbols.erase(symbols.begin() + random_.below(symbols.size()));
  if (random_.percent(60)) {
    symbols.insert(symbols.begin() + random_.below(symbols.size() + 1),
                   random_.percent(50) ? any_token() : any_rule().name);
  }
}

bool EditedGrammar::edit() {
  using Edit = void (EditedGrammar::*)();
  const std::vector<Edit> edits{
      &EditedGrammar::declare_precedence, &EditedGrammar::reorder, &EditedGrammar::rename,
      &EditedGrammar::inline_one_use,     &EditedGrammar::extract, &EditedGrammar::left_factor,
      &EditedGrammar::turn_round,         &EditedGrammar::slip};
  const std::size_t chosen = random_.below(edits.size());
  (this->*edits[chosen])();
  return chosen < 2;
}

}  // namespace lookahead::test
