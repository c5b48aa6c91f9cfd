#include "server/views/table_view.hpp"

#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

bool has_table(Parser parser) { return parser.kind == ParserKind::Ll || is_lr(parser.kind); }

Parser parser_of_table(const Snapshot& snapshot, const ViewRequest& request) {
  if (request.state) return {requested_lr_method(snapshot, request)};
  if (request.parser) return *request.parser;
  for (const Parser target : snapshot.targets()) {
    if (has_table(target)) return target;
  }
  return {ParserKind::Ll};
}

}  // namespace

Answer show_table(const Snapshot& snapshot, const ViewRequest& request) {
  require_rules(snapshot);
  const Parser parser = parser_of_table(snapshot, request);
  if (!has_table(parser)) {
    throw CannotAnswer(
        concat("the parser '", parser_name(parser),
               "' has no table; expected ll1, ll2..., lr0, slr1, lalr1, ielr1 or lr1"));
  }
  return is_lr(parser.kind) ? show_lr_table(snapshot, request, parser.kind)
                            : show_ll_table(snapshot, request, parser.k);
}

}  // namespace lookahead
