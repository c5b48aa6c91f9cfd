#include "server/cli/help.hpp"

#include "analysis/base/strings.hpp"
#include "server/render/views/text_table.hpp"
#include "server/render/views/view.hpp"

namespace lookahead::cli {
namespace {

std::string summaries_of(std::string_view title, const auto& entries) {
  TextTable table;
  for (const auto& entry : entries) table.add_row({concat(entry.name), concat(entry.summary)});
  StyledText out;
  table.write(out.line(title), 2);
  return out.line().str();
}

}  // namespace

std::span<const CommandHelp> command_help() {
  static const std::vector<CommandHelp> commands{
      {"check",
       "Report the problems of grammars",
       {"parser.y --explain", "expr.bnf --parser ll1,lalr1", "grammars/ --format json > known.json",
        "grammars/ --baseline known.json --deny-warnings"}},
      {"fix",
       "Repair conflicts and clashes, and lose no input",
       {"parser.y --diff", "parser.y --write --keep-trees", "expr.bnf --parser ll1"}},
      {"show",
       "Print a grammar's sets, tables, automata or diagrams",
       {"sets expr.bnf", "classes expr.bnf", "table parser.y --state 12",
        "items expr.bnf --prefix 'E + T *'", "railroad json.ebnf --format svg > json.svg"}},
      {"parse",
       "Try an input against a grammar",
       {"expr.bnf --input 'id + id * id'", "expr.bnf --input 'id + id' --method lr --trace"}},
      {"generate",
       "List sentences of a grammar",
       {"expr.bnf -n 20", "parser.y --rule stmt --seed 7", "expr.bnf --cover"}},
      {"diff",
       "Show which inputs an edit has lost, gained or regrouped",
       {"parser.y --git HEAD", "old.y new.y", "spec.ebnf parser.y --languages"}},
      {"rewrite",
       "Transform a grammar and keep its language",
       {"left-factor stmt.bnf --rule stmt", "remove-left-recursion expr.bnf --write"}},
      {"format", "Lay grammars out evenly", {"parser.y --write", "*.g4 --check"}},
      {"report", "Write all about a grammar as one HTML page", {"parser.y -o parser.html"}},
      {"serve", "Run the language server", {"--stdio", "--listen 7658 --log lookahead.log"}}};
  return commands;
}

std::string general_help() {
  std::vector<std::string> titles;
  for (const Dialect* dialect : all_dialects()) titles.emplace_back(dialect->title);
  return concat("Lookahead checks, explains and repairs grammars:\n",
                list_in_words(titles, "and", titles.size()), R"(.

Usage: lookahead COMMAND [OPTIONS] ...
       lookahead COMMAND --help
       lookahead --version

)",
                summaries_of("Commands:", command_help()), R"(Examples:
  lookahead check parser.y --explain
  lookahead fix parser.y --diff
  lookahead show sets expr.bnf
  lookahead parse expr.bnf --input 'id + id * id'
  lookahead rewrite remove-left-recursion expr.bnf

Exit status: 0 if all is fine; 1 if the grammar has errors, the input is rejected, the
rewrite is refused, the grammars differ or a conflict is left; 2 if the command could not run.
)");
}

std::string help_footer(const CommandHelp& command) {
  std::string text;
  if (command.name == "show") text = summaries_of("Views:", all_views());
  if (command.name == "rewrite") {
    text =
        "Rewrites:\n  left-factor, remove-left-recursion, inline, remove-useless, remove-epsilon,\n"
        "  stratify, to-bnf, to-ebnf, chomsky, greibach\n\n";
  }
  text += "Examples:\n";
  for (const std::string_view example : command.examples) {
    text += concat("  lookahead ", command.name, " ", example, "\n");
  }
  return text;
}

}  // namespace lookahead::cli
