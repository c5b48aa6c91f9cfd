#pragma once

#include <cstddef>
#include <memory>

#include "analysis/rewrite/core/draft.hpp"

namespace lookahead::rewrite {

/// `α β1 | α β2` has become `head`, which is `α tail`, and `tail → β1 | β2`.
struct Factoring {
  const DraftRule& rule;
  const Alternatives& group;
  std::size_t count;  ///< The length of α.
  Alternative& head;
  DraftRule& tail;
};

/// `result` is `host` with the body of `guest` in place of `body[at]`, and the host's ending.
struct Substitution {
  const DraftRule& rule;
  const Alternative& host;
  std::size_t at;
  const DraftRule& guest_rule;
  const Alternative& guest;
  Alternative& result;
};

/// `A → A α | β` has become `starts`, each `β tail`, and `tail → α tail | ε`.
struct Unrolling {
  const DraftRule& rule;
  const Alternatives& bases;
  const Alternatives& steps;
  Alternatives& starts;
  DraftRule& tail;
};

/// `body[first]` up to `body[last]` of `whole` have become `part`, which `rest` has in their place.
struct Extraction {
  const DraftRule& rule;
  const Alternative& whole;
  std::size_t first;
  std::size_t last;
  Alternative& rest;
  DraftRule& part;
};

/// `after`, an alternative of `into`, is `before` with other names for some symbols.
struct Renaming {
  const DraftRule& rule;
  const Alternative& before;
  const DraftRule& into;
  Alternative& after;
};

/// The few ways in which alternatives are cut and joined. This class moves symbols and precedence.
/// A generator's subclass then adapts the code so that it means the same, or throws `Refusal`.
class Actions {
 public:
  explicit Actions(Draft& draft);
  Actions(const Actions&) = delete;
  Actions& operator=(const Actions&) = delete;
  virtual ~Actions() = default;

  /// Whether any rule of the file has code.
  bool has_code() const { return has_code_; }

  /// Fills `tail` with what follows the first `count` elements of each, and returns the head.
  Alternative factor(const DraftRule& rule, const Alternatives& group, std::size_t count,
                     DraftRule& tail);
  Alternative substitute(const DraftRule& rule, const Alternative& host, std::size_t at,
                         const DraftRule& guest_rule, const Alternative& guest);
  /// Fills `tail` from the left-recursive `steps`, and returns the rule's new alternatives.
  Alternatives unroll(const DraftRule& rule, const Alternatives& bases, const Alternatives& steps,
                      DraftRule& tail);
  /// Fills `part`, and returns what is left.
  Alternative extract(const DraftRule& rule, const Alternative& whole, std::size_t first,
                      std::size_t last, DraftRule& part);
  Alternative rename(const DraftRule& rule, const Alternative& before, const DraftRule& into,
                     Alternative after);
  /// An alternative that is just `next`, a new rule, and has its value.
  virtual Alternative pass_on(const DraftRule& next);

  /// Refuses unless what follows the first `count` elements of each can go into one group.
  virtual void check_grouping(const DraftRule& /*rule*/, const Alternatives& /*group*/,
                              std::size_t /*count*/) {}
  /// Refuses unless the element can go into a rule of its own with no change to any code.
  virtual void check_moving_out(const DraftRule& /*rule*/, const Node& /*element*/) {}
  /// Refuses if the code of a rule that has changed would mean something else.
  virtual void check_result(const DraftRule& /*rule*/) const {}
  /// The alternative with the mid-rule action `body[at]` moved past the element after it.
  virtual Alternative delay(const DraftRule& rule, const Alternative& alternative, std::size_t at);

 protected:
  virtual void adapt(const Factoring& /*change*/) {}
  /// By default the guest's code stays where it was among the symbols.
  virtual void adapt(const Substitution& change);
  virtual void adapt(const Unrolling& /*change*/) {}
  virtual void adapt(const Extraction& /*change*/) {}
  virtual void adapt(const Renaming& /*change*/) {}

  Draft& draft() const { return draft_; }

 private:
  Draft& draft_;
  bool has_code_ = false;
};

std::unique_ptr<Actions> make_actions(Draft& draft);
std::unique_ptr<Actions> make_antlr_actions(Draft& draft);
std::unique_ptr<Actions> make_bison_actions(Draft& draft);
std::unique_ptr<Actions> make_lemon_actions(Draft& draft);
std::unique_ptr<Actions> make_menhir_actions(Draft& draft);

}  // namespace lookahead::rewrite
