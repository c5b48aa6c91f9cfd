#pragma once

// A query is a value that is derived from a Snapshot, computed on first use, and kept. It is
// declared once, beside the function that computes it:
//
//     constexpr Query<LlTable> ll_table_query{"ll1 table", DependsOn::Productions};
//
//     const LlTable& ll_table(const Snapshot& snapshot, const Cancellation& stop) {
//       return snapshot.get(ll_table_query, stop, [&] { return LlTable(...); });
//     }
//
// A query is known by its address, so two cannot clash, and its value has the declared type.

#include <condition_variable>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string_view>
#include <variant>

#include "analysis/base/budget.hpp"

namespace lookahead {

/// What a query is computed from. The next Snapshot takes its value over while that is unchanged,
/// so it may point into these inputs and into values that last as long, but into nothing else.
enum class DependsOn {
  Nothing,  ///< Lives as long as the file is open: a memo that checks its own entries.
  /// `grammar()` apart from its names. The value may not point into it.
  Numbers,
  /// That and `precedence()`, and the value may point into neither.
  NumbersAndPrecedence,
  Productions,  ///< `grammar()`.
  Precedence,   ///< `grammar()` and `precedence()`.
  Shape,        ///< Those, the origins, and the plain Document apart from its spans and code.
  Text,         ///< Anything.
};

struct QueryInfo {
  std::string_view name;  ///< For tests, which ask what an edit made a Snapshot compute.
  DependsOn inputs;
};

/// It has one Value for each Key, which must have `<`.
template <class Value, class Key = std::monostate>
struct Query : QueryInfo {
  constexpr Query(std::string_view name, DependsOn inputs) : QueryInfo{name, inputs} {}
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
};

/// The value of a query that is a memo: it can be replaced, from any thread.
template <class Value>
class Latest {
 public:
  void set(Value value) const {
    const std::lock_guard lock(mutex_);
    value_ = std::make_shared<const Value>(std::move(value));
  }
  /// Null before the first `set`.
  std::shared_ptr<const Value> get() const {
    const std::lock_guard lock(mutex_);
    return value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Value> value_;
};

/// The values of queries, each computed at most once, for any number of threads.
class QueryCache {
 public:
  /// A second caller waits for the first, and takes over if that one is cancelled. A
  /// `LimitExceeded` is remembered like a value, and thrown to every caller.
  template <class Value, class Key, class Compute>
  const Value& get(const Query<Value, Key>& query, const Key& key, const Cancellation& stop,
                   const Compute& compute) {
    std::unique_lock lock(mutex_);
    Entry<Value>& entry = entries_of(query)[key];
    // NOLINTNEXTLINE(modernize-make-unique): this way the value need not be movable
    run_once(entry.state, lock, stop, [&] { entry.value.reset(new Value(compute())); });
    return *entry.value;
  }

  /// Null unless it has been computed.
  template <class Value, class Key>
  const Value* peek(const Query<Value, Key>& query, const Key& key) {
    const std::lock_guard lock(mutex_);
    const Entry<Value>& entry = entries_of(query)[key];
    return entry.state.is_done ? entry.value.get() : nullptr;
  }

 private:
  struct EntryState {
    bool is_running = false;
    bool is_done = false;
    std::exception_ptr failure;
  };
  template <class Value>
  struct Entry {
    EntryState state;
    std::unique_ptr<const Value> value;
  };
  struct AnyTable {
    virtual ~AnyTable() = default;
  };
  template <class Value, class Key>
  struct Table : AnyTable {
    std::map<Key, Entry<Value>> entries;
  };

  template <class Value, class Key>
  std::map<Key, Entry<Value>>& entries_of(const Query<Value, Key>& query) {
    std::unique_ptr<AnyTable>& table = tables_[&query];
    if (!table) table = std::make_unique<Table<Value, Key>>();
    return static_cast<Table<Value, Key>&>(*table).entries;
  }
  /// Calls `compute` without the lock, unless another caller has done so.
  void run_once(EntryState& state, std::unique_lock<std::mutex>& lock, const Cancellation& stop,
                const std::function<void()>& compute);

  std::mutex mutex_;
  std::condition_variable finished_;
  std::map<const QueryInfo*, std::unique_ptr<AnyTable>> tables_;
};

}  // namespace lookahead
