#include "server/session/requests.hpp"

#include <cassert>
#include <new>
#include <utility>

#include "analysis/base/strings.hpp"
#include "server/render/views/view.hpp"

namespace lookahead::lsp {
namespace {

using protocol::ErrorCode;
using protocol::ResponseError;

constexpr Limit waiting_request_limit{10'000, "requests waiting at once"};
/// A quick request finishes on the text that it was sent for, unless it is this far behind.
constexpr std::size_t max_stale_bytes = 4'000'000;
/// Nor does it keep an old text being read, if it has waited this long for that.
constexpr unsigned max_ticks_reading_old_text = 2;

const std::string& uri_named_in(const protocol::Params& params) {
  if (params["uri"].is_given()) return params["uri"].string();
  for (const char* holder : {"item", "data"}) {
    const protocol::Params uri = params[holder]["uri"];
    if (uri.is_given()) return uri.string();
  }
  return params["textDocument"]["uri"].string();
}

}  // namespace

ResponseError current_failure() {
  try {
    throw;
  } catch (const ResponseError& error) {
    return error;
  } catch (const CannotAnswer& refusal) {
    const bool blames_request = refusal.fault == CannotAnswer::Fault::Request;
    return {blames_request ? ErrorCode::InvalidParams : ErrorCode::RequestFailed, refusal.what()};
  } catch (const LimitExceeded& limit) {
    return {ErrorCode::RequestFailed, concat("limit-exceeded: ", limit.what())};
  } catch (const Cancelled&) {
    return {ErrorCode::RequestCancelled, "the request was cancelled"};
  } catch (const std::bad_alloc&) {
    return {ErrorCode::RequestFailed, "limit-exceeded: there is not enough memory"};
  } catch (const std::exception& error) {
    return {ErrorCode::InternalError, concat("internal error: ", error.what())};
  }
}

Json Requests::Job::answer(RevisionPtr document, const Cancellation& stop) const {
  stop.check();
  const Request request{protocol::Params(params), *client, *workspace, stop, report};
  if (handler.on_workspace) return handler.on_workspace(request);
  if (!document) document = workspace->find(uri);
  if (!document) {
    throw ResponseError(
        ErrorCode::InvalidParams,
        concat("'", uri.text(), "' is not open, and is no file that the server can read"));
  }
  if (document->kind() != DocumentKind::Grammar && handler.lane != Lane::Analysis) return nullptr;
  return handler.on_document({request, *document, document->snapshot(stop)});
}

Requests::Requests(Scheduler& scheduler, Peer& peer, std::shared_ptr<const Workspace> workspace,
                   std::function<void()> on_settled)
    : scheduler_(scheduler),
      peer_(peer),
      workspace_(std::move(workspace)),
      on_settled_(std::move(on_settled)) {}

Requests::~Requests() {
  for (const Pending& pending : pending_) pending.stop.cancel();
}

void Requests::start(const Json& id, const std::string& name, const Handler& handler, Json params,
                     const Json& progress_token) {
  enforce(waiting_request_limit, pending_.size() + 1);
  Job job{id, name, handler, std::move(params), {}, peer_.client(), workspace_};
  if (handler.on_document) job.uri = Uri(uri_named_in(protocol::Params(job.params)));
  RevisionPtr document = workspace_->find_open(job.uri);

  const auto entry = pending_.emplace(pending_.end());
  job.report = [](std::size_t, std::size_t) {};
  if (handler.lane == Lane::Command || !progress_token.is_null()) {
    job.report = entry->progress.emplace(peer_, handler.title, progress_token).reporter();
  }
  entry->job = std::make_shared<const Job>(std::move(job));
  run(entry, std::move(document));
}

void Requests::run(Entry entry, RevisionPtr document) {
  std::exchange(entry->stop, Cancellation::make()).cancel();
  entry->document = document;
  const auto work = [this, &scheduler = scheduler_, entry, job = entry->job, stop = entry->stop,
                     document = std::move(document)] {
    std::string result;
    std::optional<ResponseError> error;
    try {
      result = dump_json(job->answer(document, stop));
    } catch (const std::exception&) {
      error = current_failure();
    }
    scheduler.deliver(stop, [this, entry, result = std::move(result), error]() mutable {
      finish(entry, result, error);
      on_settled_();
    });
  };
  scheduler_.post(entry->job->handler.lane, work, entry->job->uri.key());
}

void Requests::finish(Entry entry, const std::string& result,
                      const std::optional<ResponseError>& error) {
  const std::shared_ptr<const Job> job = entry->job;
  const auto time = std::chrono::steady_clock::now() - entry->start;
  assert(!entry->stop.cancelled());
  entry->stop.cancel();
  // Its progress must end before the answer, which makes the client's token invalid.
  pending_.erase(entry);
  if (error) return peer_.fail(job->id, *error);
  peer_.send(protocol::result_message(job->id, result));
  peer_.log().info(concat("answered ", job->name, " ", protocol::serialise(job->id), " in ",
                          time / std::chrono::microseconds(1), " µs"));
}

void Requests::end_if(ErrorCode code, const std::function<bool(const Pending&)>& is_meant) {
  const char* why =
      code == ErrorCode::ContentModified ? "the document has changed" : "the request was cancelled";
  for (auto next = pending_.begin(); next != pending_.end();) {
    const auto entry = next++;
    if (is_meant(*entry)) finish(entry, "", ResponseError(code, why));
  }
}

void Requests::cancel(const Json& id) {
  end_if(ErrorCode::RequestCancelled, [&](const Pending& each) { return each.job->id == id; });
}

void Requests::cancel_by_progress(const Json& token) {
  end_if(ErrorCode::RequestCancelled,
         [&](const Pending& each) { return each.progress && each.progress->has_token(token); });
}

void Requests::cancel_all() {
  end_if(ErrorCode::RequestCancelled, [](const Pending&) { return true; });
}

void Requests::document_changed(const Revision& older, const RevisionPtr& newer) {
  // New settings leave the text, and so any edits that are being prepared, valid.
  const bool is_edit = !newer || newer->state().text != older.state().text;
  for (auto entry = pending_.begin(); entry != pending_.end(); ++entry) {
    if (!entry->document || entry->document->uri() != older.uri()) continue;
    entry->stale_bytes += older.text().source()->size();
    if (entry->job->handler.lane == Lane::Analysis && newer) {
      run(entry, newer);
    } else if (is_edit) {
      entry->is_edited = true;
    }
  }
  if (is_edit) end_outdated();
}

void Requests::end_outdated() {
  end_if(ErrorCode::ContentModified, [](const Pending& each) {
    const Lane lane = each.job->handler.lane;
    if (!each.is_edited || lane == Lane::Command) return false;
    return lane != Lane::Quick || each.stale_bytes > max_stale_bytes ||
           (each.ticks >= max_ticks_reading_old_text && !each.document->has_snapshot());
  });
}

void Requests::tick() {
  for (Pending& pending : pending_) {
    ++pending.ticks;
    if (pending.progress) pending.progress->tick();
  }
  end_outdated();
}

}  // namespace lookahead::lsp
