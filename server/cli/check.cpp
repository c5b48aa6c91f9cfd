#include <atomic>
#include <exception>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "analysis/base/strings.hpp"
#include "server/cli/baseline.hpp"
#include "server/cli/console.hpp"
#include "server/cli/grammar_file.hpp"
#include "server/cli/progress_line.hpp"
#include "server/platform/files.hpp"
#include "server/platform/process.hpp"
#include "server/render/views/check_view.hpp"
#include "server/render/views/excerpt.hpp"

namespace lookahead::cli {
namespace {

struct CheckedPath {
  std::optional<FileReport> grammar;
  std::optional<FileReport> settings;  ///< If its `.lookahead.json` has problems.
  std::string failure;                 ///< If there is no report.
};

FileReport settings_report(const ProjectSettings& project) {
  FileReport report{.path = shown_path(project), .source = project.source};
  for (const Problem& problem : project.problems) report.findings.push_back(finding_of(problem));
  return report;
}

/// Freeing a large analysis piece by piece takes a tenth as long as making it.
void leak_until_exit(std::shared_ptr<const Snapshot> snapshot) {
  static auto* volatile const kept = new std::shared_ptr<const Snapshot>();
  *kept = std::move(snapshot);
}

/// Checks files in parallel, and prints each as soon as all before it are done.
class CheckRun {
 public:
  CheckRun(const CheckCommand& command, FoundGrammars found)
      : command_(command),
        request_{command.view, command.explain},
        paths_(std::move(found.paths)),
        waiting_(paths_.size()),
        has_unchecked_files_(!found.is_complete) {
    if (!command.baseline.empty()) baseline_.emplace(command.baseline);
  }

  ExitStatus run() {
    run_in_parallel(paths_.size(), [this] { work(); });
    progress_.clear();

    const bool has_failed =
        count_findings(reports_, Severity::Error) > 0 ||
        (command_.deny_warnings && count_findings(reports_, Severity::Warning) > 0);
    print_conclusion();
    if (has_unchecked_files_) return ExitStatus::CouldNotRun;
    return has_failed ? ExitStatus::Failed : ExitStatus::Fine;
  }

 private:
  void work() {
    for (std::size_t index = next_to_check_++; index < paths_.size(); index = next_to_check_++) {
      CheckedPath checked = check_path(paths_[index]);
      const std::lock_guard lock(mutex_);
      waiting_[index] = std::move(checked);
      for (; next_to_print_ < paths_.size() && waiting_[next_to_print_]; ++next_to_print_) {
        take(*waiting_[next_to_print_]);
      }
      progress_.update(concat("Checked ", ++checked_count_, " of ", paths_.size(), " files"));
    }
  }

  CheckedPath check_path(const std::string& path) {
    CheckRequest request = request_;
    request.progress = [&](std::size_t done, std::size_t total) {
      const std::lock_guard lock(mutex_);
      progress_.update(concat("Explained ", done, " of ", total, " conflicts in ", path));
    };
    CheckedPath checked;
    try {
      const GrammarFile file = open_grammar(path, command_.flags);
      if (!file.project.problems.empty()) checked.settings = settings_report(file.project);
      checked.grammar = check_file(*file.snapshot, request);
      if (paths_.size() == 1) leak_until_exit(file.snapshot);
    } catch (const FileError& error) {
      checked.failure = error.what();
    } catch (const std::exception& error) {
      checked.failure = concat("cannot check '", path, "': ", error.what());
    }
    return checked;
  }

  void take(CheckedPath& checked) {
    if (checked.settings && settings_reported_.insert(checked.settings->path).second) {
      add(std::move(*checked.settings), false);
    }
    if (checked.grammar) return add(std::move(*checked.grammar), paths_.size() == 1);
    progress_.clear();
    print_error(checked.failure);
    has_unchecked_files_ = true;
  }

  void add(FileReport report, bool is_only_grammar) {
    if (baseline_) baseline_->mark_known(report, is_only_grammar);
    if (command_.view.format == Format::Text && !report.findings.empty()) {
      StyledText out(command_.view.colour);
      write_findings(out, report, request_);
      progress_.clear();
      print(out.str());
    }
    reports_.push_back(std::move(report));
  }

  void print_conclusion() {
    if (reports_.empty()) return;
    if (command_.view.format == Format::Sarif) {
      print_answer(json_answer(check_sarif(reports_)));
    } else if (command_.view.format == Format::Json) {
      print_answer(json_answer(check_json(std::move(reports_))));
    } else {
      StyledText out(command_.view.colour);
      write_summary(out, reports_);
      print(out.str());
    }
  }

  const CheckCommand& command_;
  const CheckRequest request_;
  const std::vector<std::string> paths_;
  std::optional<Baseline> baseline_;
  std::atomic<std::size_t> next_to_check_ = 0;

  std::mutex mutex_;  ///< Guards all below, and the output.
  std::vector<std::optional<CheckedPath>> waiting_;
  std::size_t next_to_print_ = 0;
  std::size_t checked_count_ = 0;
  std::vector<FileReport> reports_;
  std::set<std::string> settings_reported_;
  bool has_unchecked_files_;
  ProgressLine progress_;
};

}  // namespace

ExitStatus run_check(const CheckCommand& command) {
  return CheckRun(command, find_grammars(command.paths)).run();
}

}  // namespace lookahead::cli
