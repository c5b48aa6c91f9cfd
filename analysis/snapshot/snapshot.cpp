// Making a Snapshot reads the text and lowers it. Each result is compared with that of the previous
// Snapshot, and where they are equal the old object is kept, with all the queries that depend on
// it:
//
//   an edit in an action or a comment   keeps the shape, and so every analysis;
//   `%left` changed to `%right`         keeps the Grammar, its sets and its automaton;
//   one more letter of a new name       keeps the sets, the automaton and the causes of conflicts;
//   a changed alternative               keeps the memos, and the last automaton to start from.

#include "analysis/snapshot/snapshot.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/grammar/start_symbols.hpp"
#include "analysis/snapshot/encoding_problems.hpp"
#include "analysis/snapshot/lr_basis.hpp"

namespace lookahead {
namespace {

Problem limit_problem(const LimitExceeded& limit, std::string_view consequence) {
  return {Code::LimitExceeded, Severity::Error, {}, concat(limit.what(), ": ", consequence)};
}

}  // namespace

std::shared_ptr<const Snapshot> Snapshot::make(SnapshotInput input, const Snapshot* previous,
                                               const Cancellation& stop) {
  const std::shared_ptr<Snapshot> snapshot(new Snapshot(std::move(input)));
  for (auto& cache : snapshot->caches_) cache = std::make_shared<QueryCache>();
  if (previous != nullptr) {
    snapshot->caches_.front() = previous->caches_.front();
    snapshot->lr_basis_ = make_lr_basis(*previous, previous->grammar_);
    if (!snapshot->lr_basis_) snapshot->lr_basis_ = previous->lr_basis_;
  }
  snapshot->read(previous, stop);
  snapshot->lower_or_take_over(previous);
  snapshot->choose_targets();
  const NameTable& names = snapshot->lowered_->origins.names;
  for (const std::string_view start : start_names(names, snapshot->settings_.start)) {
    if (snapshot->grammar().starts().empty() || rule_named(names, start)) continue;
    snapshot->problems_.push_back({Code::BadSetting, Severity::Error, snapshot->start_setting_,
                                   concat("the setting 'start' names ", not_a_rule(names, start))});
  }
  return snapshot;
}

std::shared_ptr<const Snapshot> Snapshot::with_text(std::string text,
                                                    const Cancellation& stop) const {
  SnapshotInput input = input_;
  input.source = std::make_shared<const SourceText>(std::move(text), source().decoding());
  input.flags.dialect = dialect_->name;
  const auto next = std::const_pointer_cast<Snapshot>(make(std::move(input), this, stop));
  next->caches_.front() = std::make_shared<QueryCache>();
  return next;
}

void Snapshot::read(const Snapshot* previous, const Cancellation& stop) {
  instructions_ = find_instructions(source());
  const CommentSettings comments = read_comment_settings(source(), instructions_);
  settings_ = overlay(overlay(input_.flags, comments.settings), input_.project);
  if (input_.flags.start.empty()) start_setting_ = comments.start_span;
  dialect_ = dialect_named(settings_.dialect);
  if (dialect_ == nullptr) dialect_ = &detect_dialect(input_.path, source().text());
  const auto reads_alike = [&](const Snapshot& other) {
    Settings theirs = other.settings_;
    theirs.dialect = settings_.dialect;
    return other.dialect_ == dialect_ && theirs == settings_;
  };

  std::optional<Document> document;
  try {
    enforce(file_size_limit, source().text().size());
    if (previous != nullptr && dialect_->syntax->reread != nullptr && reads_alike(*previous) &&
        previous->source().size() <= file_size_limit.max) {
      document = dialect_->syntax->reread(previous->document(), previous->source(), source(),
                                          settings_, stop);
    }
    note_computed(document ? "document (partly)" : "document");
    if (!document) document = dialect_->syntax->read(source(), settings_, stop);
  } catch (const LimitExceeded& limit) {
    document.emplace().problems.push_back(limit_problem(limit, "the file is not read"));
  }
  plain_ = written_ = std::make_shared<const IndexedDocument>(std::move(*document));

  link_and_elaborate(stop);
  problems_ = plain_document().problems;
  append(problems_, comments.problems);
  if (source().size() <= file_size_limit.max) {
    append(problems_, encoding_problems(source(), this->document(), instructions_));
  }
}

void Snapshot::link_and_elaborate(const Cancellation& stop) {
  const Syntax& syntax = *dialect_->syntax;
  const Surroundings around = surroundings();
  std::optional<Document> plain;
  if (syntax.link != nullptr) plain = syntax.link(document(), around, links_, stop);
  if (syntax.elaborate != nullptr) {
    if (auto elaborated = syntax.elaborate(plain ? *plain : document(), stop)) {
      plain = std::move(elaborated);
    }
  }
  if (plain) plain_ = std::make_shared<const IndexedDocument>(std::move(*plain));
}

Surroundings Snapshot::surroundings() const {
  const auto load = [this](std::string_view path) {
    std::shared_ptr<const SourceText> other = input_.load ? input_.load(path) : nullptr;
    // A file in Unicode is taken at its word, whatever the grammar is saved in.
    const bool is_guess = other && other->decoding() && other->decoding()->is_guess;
    return is_guess ? in_set_encoding(other, {}, settings_) : other;
  };
  const auto find = [this](Reach reach) {
    return input_.find ? input_.find(reach) : std::vector<std::string>();
  };
  return {file_name_in(input_.path), settings_, load, find};
}

void Snapshot::lower_or_take_over(const Snapshot* previous) {
  const auto take_over = [&](DependsOn inputs) {
    caches_[index_of(inputs)] = previous->caches_[index_of(inputs)];
  };
  if (previous != nullptr && previous->settings_.start == settings_.start &&
      have_same_shape(previous->plain_document(), plain_document())) {
    lowered_ = previous->lowered_;
    grammar_ = previous->grammar_;
    precedence_ = previous->precedence_;
    for (const auto inputs : {DependsOn::Numbers, DependsOn::NumbersAndPrecedence,
                              DependsOn::Productions, DependsOn::Precedence, DependsOn::Shape}) {
      take_over(inputs);
    }
    return;
  }

  note_computed("grammar");
  try {
    lowered_ = std::make_shared<const Lowered>(lower(*plain_, settings_.start));
  } catch (const LimitExceeded& limit) {
    problems_.push_back(limit_problem(limit, "only the syntax is checked"));
    plain_ = std::make_shared<const IndexedDocument>(Document{});
    lowered_ = std::make_shared<const Lowered>(lower(*plain_));
  }
  grammar_ = {lowered_, &lowered_->grammar};
  precedence_ = std::make_shared<const Precedence>(lower_precedence(*plain_, *lowered_));
  if (previous == nullptr || !previous->grammar().has_same_numbers(grammar())) return;
  const bool has_same_precedence = previous->precedence() == precedence();
  take_over(DependsOn::Numbers);
  if (has_same_precedence) take_over(DependsOn::NumbersAndPrecedence);
  if (previous->grammar() != grammar()) return;
  // Values point into the objects that they were made from, so equal ones are not enough.
  grammar_ = previous->grammar_;
  take_over(DependsOn::Productions);
  if (!has_same_precedence) return;
  precedence_ = previous->precedence_;
  take_over(DependsOn::Precedence);
}

void Snapshot::choose_targets() {
  targets_ = settings_.parsers;
  if (!targets_.empty()) return;
  const auto declared =
      dialect_->declared_parser ? dialect_->declared_parser(plain_document()) : std::nullopt;
  targets_ = declared ? std::vector{*declared} : dialect_->default_parsers;
}

const Usefulness& Snapshot::usefulness() const {
  static constexpr Query<Usefulness> query{"usefulness", DependsOn::Numbers};
  return get(query, {}, [&] { return find_useful(grammar()); });
}

const Sets& Snapshot::sets(const Cancellation& stop) const {
  static constexpr Query<Sets> query{"sets", DependsOn::Numbers};
  return get(query, stop, [&] { return compute_sets(grammar(), usefulness(), stop); });
}

const Shortest& Snapshot::shortest() const {
  static constexpr Query<Shortest> query{"shortest", DependsOn::Numbers};
  return get(query, {}, [&] { return find_shortest(grammar()); });
}

void Snapshot::note_computed(std::string_view name) const {
  const std::lock_guard lock(computed_mutex_);
  computed_.emplace_back(name);
}

std::vector<std::string> Snapshot::computed_queries() const {
  const std::lock_guard lock(computed_mutex_);
  return computed_;
}

}  // namespace lookahead
