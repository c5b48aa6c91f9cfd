#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/grammar/lower.hpp"
#include "analysis/grammar/sets.hpp"
#include "analysis/grammar/shortest.hpp"
#include "analysis/model/instructions.hpp"
#include "analysis/model/syntax.hpp"
#include "analysis/snapshot/query.hpp"

namespace lookahead {

struct LrBasis;

struct SnapshotInput {
  std::shared_ptr<const SourceText> source;
  std::string path;  ///< For its extension and its name; nothing is opened.
  Settings flags;    ///< Stronger than the file's own comments.
  Settings project;  ///< Weaker than those: `.lookahead.json` over the editor's settings.
  /// For imports and Flex files; may be empty. It is called from any thread while the Snapshot
  /// lives. When a file that it gave changes, make a new Snapshot.
  FileLoader load;
  FileFinder find;  ///< The same holds for it.
};

/// One version of one file with everything known about it. Immutable, and safe to share between
/// threads. The Document and the Grammar are made at once; all else is a query, made on demand.
class Snapshot {
 public:
  /// Takes over whatever still holds from `previous`, which it does not keep alive. Throws
  /// `Cancelled`.
  static std::shared_ptr<const Snapshot> make(SnapshotInput input,
                                              const Snapshot* previous = nullptr,
                                              const Cancellation& stop = {});
  /// The same file with other text, for trying an edit. It shares no `DependsOn::Nothing` memo.
  std::shared_ptr<const Snapshot> with_text(std::string text, const Cancellation& stop = {}) const;

  const SnapshotInput& input() const { return input_; }
  const SourceText& source() const { return *input_.source; }
  const Dialect& dialect() const { return *dialect_; }
  const DialectTraits& traits() const { return document().traits(); }
  /// From all places together.
  const Settings& settings() const { return settings_; }
  /// The parsers that diagnostics are for.
  std::span<const Parser> targets() const { return targets_; }
  std::span<const Instruction> instructions() const { return instructions_; }
  /// From reading the text, its settings and its imports.
  std::span<const Problem> problems() const { return problems_; }

  /// Its functions are never empty.
  Surroundings surroundings() const;
  const Links& links() const { return links_; }

  /// As written: for edits and navigation.
  const Document& document() const { return written_->document(); }
  /// With imports and templates resolved: what the Grammar was made from. Often the same object.
  const Document& plain_document() const { return plain_->document(); }
  const Grammar& grammar() const { return *grammar_; }
  const Precedence& precedence() const { return *precedence_; }
  SourceMap source_map() const { return {*grammar_, lowered_->origins, *plain_}; }

  const Usefulness& usefulness() const;
  const Sets& sets(const Cancellation& stop = {}) const;
  const Shortest& shortest() const;
  /// The last automaton that was built for an earlier version, to start from; null if none was.
  const LrBasis* lr_basis() const { return lr_basis_.get(); }

  /// The value of `compute()`, made at most once for this key while the query's inputs are the
  /// same.
  template <class Value, class Key, class Compute>
  const Value& get(const Query<Value, Key>& query, const std::type_identity_t<Key>& key,
                   const Cancellation& stop, const Compute& compute) const {
    return caches_[index_of(query.inputs)]->get(query, key, stop, [&] {
      note_computed(query.name);
      return compute();
    });
  }
  template <class Value, class Compute>
  const Value& get(const Query<Value>& query, const Cancellation& stop,
                   const Compute& compute) const {
    return get(query, {}, stop, compute);
  }
  /// Null unless that value is ready. It never waits.
  template <class Value, class Key>
  const Value* peek(const Query<Value, Key>& query,
                    const std::type_identity_t<Key>& key = {}) const {
    return caches_[index_of(query.inputs)]->peek(query, key);
  }

  /// What this Snapshot computed itself, in order: "document" or "document (partly)", "grammar",
  /// then the queries by name.
  std::vector<std::string> computed_queries() const;

 private:
  explicit Snapshot(SnapshotInput input) : input_(std::move(input)) {}

  void read(const Snapshot* previous, const Cancellation& stop);
  void link_and_elaborate(const Cancellation& stop);
  void lower_or_take_over(const Snapshot* previous);
  void choose_targets();
  void note_computed(std::string_view name) const;

  SnapshotInput input_;
  std::vector<Instruction> instructions_;
  Settings settings_;
  Span start_setting_;
  const Dialect* dialect_ = nullptr;
  std::vector<Parser> targets_;
  std::vector<Problem> problems_;
  Links links_;
  std::shared_ptr<const IndexedDocument> written_;
  std::shared_ptr<const IndexedDocument> plain_;
  std::shared_ptr<const Lowered> lowered_;
  std::shared_ptr<const Grammar> grammar_;
  std::shared_ptr<const Precedence> precedence_;
  std::shared_ptr<const LrBasis> lr_basis_;
  std::array<std::shared_ptr<QueryCache>, index_of(DependsOn::Text) + 1> caches_;

  mutable std::mutex computed_mutex_;
  mutable std::vector<std::string> computed_;
};

}  // namespace lookahead
