// Menhir gives each name one *sort*, which says what arguments it takes, and so finds a wrong
// application even in a template that is never expanded.
//
//   twice(f): f(A) f(B)      f takes one plain symbol, and twice takes one such f
//   wrong(f): f(A) f         f cannot both take an argument and take none
//
// A sort is unknown, or else a list of the sorts of its arguments. Each use unifies two of them,
// with union-find, as in type inference.

#include <optional>
#include <unordered_map>
#include <utility>

#include "analysis/base/digraph.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/reader/builders.hpp"

namespace lookahead::menhir {
namespace {

class SortInference {
 public:
  explicit SortInference(const Document& document) : document_(document) {
    for (const TokenDeclaration& token : document.tokens) named_.emplace(token.name.text, plain_);
    for (const Rule& rule : document.rules) {
      std::vector<Sort> parameters;
      while (parameters.size() < rule.parameters.size()) parameters.push_back(add({}));
      if (!rule.broken) named_.emplace(rule.name.text, add(std::move(parameters)));
    }
    for (const Rule& rule : standard_library().rules) {
      named_.emplace(rule.name.text, add(std::vector(rule.parameters.size(), plain_)));
    }
  }

  /// Only the first fault, as later ones would follow from it.
  std::vector<Problem> run(const Cancellation& stop) {
    for (const Rule& rule : document_.rules) {
      stop.check();
      if (rule.broken) continue;
      const std::vector<Sort> sorts = *arguments_[find(named_.at(rule.name.text))];
      if (sorts.size() != rule.parameters.size()) continue;
      parameters_.clear();
      for (std::size_t index = 0; index < sorts.size(); ++index) {
        parameters_.emplace(rule.parameters[index].text, sorts[index]);
        places_.emplace_back(sorts[index], &rule.parameters[index]);
      }
      expect(rule.body, plain_);
      if (fault_) return {*fault_};
    }
    return find_endless_sort();
  }

 private:
  using Sort = std::uint32_t;

  Sort add(std::optional<std::vector<Sort>> arguments) {
    arguments_.push_back(std::move(arguments));
    return parents_.emplace_back(static_cast<Sort>(parents_.size()));
  }

  Sort find(Sort sort) {
    while (parents_[sort] != sort) sort = parents_[sort] = parents_[parents_[sort]];
    return sort;
  }

  bool unify(Sort first, Sort second) {
    for (std::vector<std::pair<Sort, Sort>> open{{first, second}}; !open.empty();) {
      Sort a = find(open.back().first);
      Sort b = find(open.back().second);
      open.pop_back();
      if (a == b) continue;
      if (!arguments_[b]) std::swap(a, b);
      if (arguments_[a] && arguments_[a]->size() != arguments_[b]->size()) return false;
      parents_[a] = b;
      for (std::size_t index = 0; arguments_[a] && index < arguments_[a]->size(); ++index) {
        open.emplace_back((*arguments_[a])[index], (*arguments_[b])[index]);
      }
    }
    return true;
  }

  /// A name that is defined nowhere fits anything.
  Sort sort_of(std::string_view name) {
    for (const auto* scope : {&parameters_, &named_}) {
      if (const auto found = scope->find(name); found != scope->end()) return find(found->second);
    }
    return add({});
  }

  void expect(const Node& node, Sort wanted) {
    if (fault_) return;
    const bool is_application = node.kind == NodeKind::Symbol || node.kind == NodeKind::Repeat;
    if (!is_application) {
      if (!unify(plain_, wanted)) return fail(node, "an anonymous rule takes no arguments");
      for (const Node& child : node.children) expect(child, plain_);
      return;
    }
    const std::string_view name = applied_name(node);
    const Sort function = node.name.is_literal() ? plain_ : sort_of(name);
    const std::size_t given = node.children.size();
    std::vector<Sort> arguments;
    while (arguments.size() < given) arguments.push_back(add({}));
    const bool is_applied = given > 0 || find(wanted) == find(plain_);
    if (is_applied && !unify(function, add(arguments))) {
      return fail(node, arity_message(name, arguments_[find(function)]->size(), given));
    }
    if (!unify(given > 0 ? plain_ : function, wanted)) {
      return fail(node, concat(in_quotes(name), " does not take the arguments that it gets in ",
                               "the rule that it is passed to"));
    }
    for (std::size_t index = 0; index < given; ++index) {
      expect(node.children[index], arguments[index]);
    }
  }

  void fail(const Node& node, std::string message) {
    fault_ = Problem{.span = node.span, .message = std::move(message)};
  }

  std::vector<Problem> find_endless_sort() {
    std::vector<Edge> edges;
    for (Sort sort = 0; sort < parents_.size(); ++sort) {
      if (parents_[sort] != sort || !arguments_[sort]) continue;
      for (const Sort argument : *arguments_[sort]) edges.push_back({sort, find(argument)});
    }
    std::vector<bool> is_endless(parents_.size());
    for (const auto& component : cyclic_components(Digraph(parents_.size(), edges))) {
      for (const Sort sort : component) is_endless[sort] = true;
    }
    for (const auto& [sort, name] : places_) {
      if (!is_endless[find(sort)]) continue;
      return {problem_about(*name, "would have to take itself as an argument")};
    }
    return {};
  }

  const Document& document_;
  std::vector<Sort> parents_;
  std::vector<std::optional<std::vector<Sort>>> arguments_;  ///< None while it is unknown.
  const Sort plain_ = add(std::vector<Sort>());
  std::unordered_map<std::string_view, Sort> named_;
  std::unordered_map<std::string_view, Sort> parameters_;  ///< Of the current rule.
  std::vector<std::pair<Sort, const Name*>> places_;       ///< All parameters.
  std::optional<Problem> fault_;
};

}  // namespace

std::vector<Problem> check_sorts(const Document& merged, const Cancellation& stop) {
  return SortInference(merged).run(stop);
}

}  // namespace lookahead::menhir
