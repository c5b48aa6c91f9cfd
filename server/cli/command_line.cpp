// The only file that includes CLI11, which is slow to compile.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <functional>
#include <new>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "server/cli/commands.hpp"
#include "server/cli/console.hpp"
#include "server/cli/help.hpp"

namespace lookahead::cli {
namespace {

using Words = std::vector<std::string>;

CLI::Option* add_text(CLI::App& app, const std::string& name, const std::string& value_name,
                      const std::string& description,
                      const std::function<void(const std::string&)>& take) {
  return app.add_option_function<std::string>(name, take, description)->type_name(value_name);
}

CLI::Option* add_choice(CLI::App& app, const std::string& name, const std::string& value_name,
                        const Words& choices, const std::function<void(const std::string&)>& take) {
  const std::string listed = list_in_words(choices, "or", choices.size());
  return add_text(app, name, value_name, listed, [=](const std::string& word) {
    if (!contains(choices, word)) {
      throw CLI::ValidationError(name, concat("expected ", listed, ", not '", word, "'"));
    }
    take(word);
  });
}

template <class Number>
CLI::Option* add_number(CLI::App& app, const std::string& name, std::optional<Number>& number,
                        const std::string& description) {
  return add_text(app, name, "N", description, [name, &number](const std::string& digits) {
    number = parse_number(digits);
    if (!number) {
      throw CLI::ValidationError(
          name, concat("expected a number from 0 to 4294967295, not '", digits, "'"));
    }
  });
}

void add_format(CLI::App& app, GrammarOptions& options, const Words& formats) {
  add_choice(app, "--format", "FORMAT", formats, [&options](const std::string& name) {
    options.view.format = format_named(name).value_or(Format::Text);
  });
}

void add_file(CLI::App& app, std::string& path) {
  app.add_option("FILE", path, "The grammar; - is standard input")->type_name("")->required();
}

void add_rule(CLI::App& app, GrammarOptions& options, const std::string& description) {
  app.add_option("--rule", options.view.rule, description)->type_name("NAME");
}

void add_grammar_options(CLI::App& app, GrammarOptions& options) {
  options.view.colour = wants_colour(Stream::Out);
  add_choice(app, "--color", "WHEN", {"auto", "always", "never"}, [&](const std::string& when) {
    if (when != "auto") options.view.colour = when == "always";
  });
  for (const SettingInfo& info : all_settings()) {
    const std::string_view setting = info.name;
    const auto take = [setting, &options](const std::string& value) {
      const std::optional<std::string> error = apply_setting(options.flags, setting, value);
      if (error) throw CLI::ValidationError(concat("--", setting), *error);
      if (options.flags.parsers.size() == 1) options.view.parser = options.flags.parsers[0];
    };
    add_text(app, concat("--", setting), "VALUE", info.help, take)
        ->multi_option_policy(CLI::MultiOptionPolicy::Join)
        ->delimiter(',')
        ->group("Settings");
  }
}

void declare(CLI::App& app, ServeCommand& command) {
  CLI::Option* stdio =
      app.add_flag("--stdio")->description("Speak on standard input and output (the default)");
  app.add_option("--listen", command.listen, "Accept clients over TCP; HOST defaults to loopback")
      ->type_name("[HOST:]PORT")
      ->excludes(stdio);
  app.add_option("--log", command.log, "Write a log to this file")->type_name("FILE");
  // VS Code's client library passes this to every server.
  app.add_option("--clientProcessId")->group("");
}

void declare(CLI::App& app, CheckCommand& command) {
  app.add_option("PATH", command.paths, "Grammars, or folders to search; - is standard input")
      ->type_name("")
      ->required();
  app.add_flag("--explain", command.explain, "Search for a proof of each conflict's cause");
  app.add_option("--baseline", command.baseline, "Fail only on findings that this report lacks")
      ->type_name("REPORT.json");
  app.add_flag("--deny-warnings", command.deny_warnings, "Fail on warnings too");
  add_format(app, command, {"text", "json", "sarif"});
}

void declare(CLI::App& app, ShowCommand& command) {
  app.add_option("VIEW", command.name, "One of the views below")->type_name("")->required();
  add_file(app, command.path);
  add_rule(app, command, "Only this rule, or what is around it");
  add_number(app, "--state", command.view.state, "Only this LR state, or what is around it");
  add_number(app, "--depth", command.view.depth, "How many steps around it a graph shows");
  add_text(app, "--prefix", "SYMBOLS", "items: those that are valid after these symbols",
           [&command](const std::string& prefix) { command.view.prefix = prefix; });
  add_choice(app, "--form", "FORM", {"nfa", "dfa", "grammar"}, [&command](const std::string& form) {
    command.view.form = form;
  })->description("tokens: nfa, dfa or grammar");
  app.add_flag("--simplified", command.view.simplified, "transitions: tail recursion as a loop");
  add_format(app, command, {"text", "json", "dot", "svg"});
}

void declare(CLI::App& app, ParseCommand& command) {
  add_file(app, command.path);
  CLI::Option* input = app.add_option("--input", command.request.input, "The text to parse");
  app.add_option("--input-file", command.input_file, "A file with that text; - is standard input")
      ->type_name("FILE")
      ->excludes(input);
  add_choice(app, "--method", "METHOD", {"general", "ll1", "backtracking", "lr", "operator"},
             [&command](const std::string& method) { command.request.method = method; });
  app.add_flag("--trace", command.request.trace, "Show each step of the parser");
  add_rule(app, command, "Start at this rule");
  add_format(app, command, {"text", "json", "dot", "svg"});
  app.parse_complete_callback([input, &command] {
    if (input->count() == 0 && command.input_file.empty()) {
      throw CLI::RequiredError("--input or --input-file");
    }
  });
}

void declare(CLI::App& app, GenerateCommand& command) {
  add_file(app, command.path);
  add_rule(app, command, "Sentences of this rule");
  add_number(app, "-n,--count", command.request.count, "How many sentences");
  add_number(app, "--max-length", command.request.max_length, "At most this many tokens each");
  CLI::Option* seed = add_number(app, "--seed", command.request.seed, "Choose them at random");
  app.add_flag("--cover", command.request.cover, "A small set that uses every alternative")
      ->excludes(seed);
  add_format(app, command, {"text", "json"});
}

void declare(CLI::App& app, DiffCommand& command) {
  app.add_option("FILE", command.paths, "The old grammar and the new; - is standard input")
      ->type_name("")
      ->required();
  add_text(app, "--git", "REVISION", "Compare the one FILE with its version in this commit",
           [&command](const std::string& revision) { command.revision = revision; });
  app.add_flag("--languages", command.languages,
               "Leave out precedence and the choices in conflicts");
  add_format(app, command, {"text", "json"});
  app.final_callback([&command] {
    if (command.paths.size() != (command.revision ? 1U : 2U)) {
      throw CLI::ValidationError("expected two files, or one file and --git REVISION");
    }
  });
}

void declare(CLI::App& app, RewriteCommand& command) {
  app.add_option("NAME", command.name, "One of the rewrites below")->type_name("")->required();
  add_file(app, command.path);
  add_rule(app, command, "Only this rule");
  app.add_flag("--write", command.write, "Replace the file instead of printing it");
  add_format(app, command, {"text", "json"});
}

void declare(CLI::App& app, FixCommand& command) {
  add_file(app, command.path);
  CLI::Option* write =
      app.add_flag("--write", command.write, "Replace the file instead of printing it");
  app.add_flag("--diff", command.diff, "Print the changes as a unified diff")->excludes(write);
  app.add_flag("--keep-trees", command.keep_trees,
               "Take no step that groups an input in another way");
  add_format(app, command, {"text", "json"});
}

void declare(CLI::App& app, FormatCommand& command) {
  app.add_option("FILE", command.paths, "Grammars; - is standard input")->type_name("")->required();
  CLI::Option* check = app.add_flag("--check", command.check, "Fail if a file would change");
  app.add_flag("--write", command.write, "Replace the files instead of printing them")
      ->excludes(check);
}

void declare(CLI::App& app, ReportCommand& command) {
  add_file(app, command.path);
  app.add_option("-o,--output", command.output, "The page to write; - is standard output")
      ->type_name("OUT.html")
      ->required();
}

ExitStatus usage_error(std::string_view message, std::string_view command) {
  print_error(
      concat(message, "\nTry 'lookahead ", command, command.empty() ? "" : " ", "--help'."));
  return ExitStatus::CouldNotRun;
}

/// Only the command that was asked for is declared, which keeps start-up short.
template <class Command>
ExitStatus parse_and_run(const CommandHelp& help, Words arguments,
                         ExitStatus (*run)(const Command&)) {
  CLI::App app(std::string(help.summary), concat("lookahead ", help.name));
  app.get_formatter()->column_width(28);
  app.get_formatter()->label("Positionals", "Arguments");
  app.get_formatter()->label("REQUIRED", "");
  Command command;
  declare(app, command);
  if constexpr (std::is_base_of_v<GrammarOptions, Command>) add_grammar_options(app, command);
  try {
    std::reverse(arguments.begin(), arguments.end());
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    print(concat(trim(app.help()), "\n\n", help_footer(help)));
    return ExitStatus::Fine;
  } catch (const CLI::ParseError& error) {
    return usage_error(error.what(), help.name);
  }
  return run(command);
}

ExitStatus run_named(std::string_view name, const Words& arguments) {
  std::vector<std::string_view> names;
  for (const CommandHelp& help : command_help()) {
    names.push_back(help.name);
    if (help.name != name) continue;
    if (name == "serve") return parse_and_run(help, arguments, run_serve);
    if (name == "check") return parse_and_run(help, arguments, run_check);
    if (name == "show") return parse_and_run(help, arguments, run_show);
    if (name == "parse") return parse_and_run(help, arguments, run_parse);
    if (name == "generate") return parse_and_run(help, arguments, run_generate);
    if (name == "diff") return parse_and_run(help, arguments, run_diff);
    if (name == "fix") return parse_and_run(help, arguments, run_fix);
    if (name == "rewrite") return parse_and_run(help, arguments, run_rewrite);
    if (name == "format") return parse_and_run(help, arguments, run_format);
    if (name == "report") return parse_and_run(help, arguments, run_report);
  }
  std::string meant(closest_name(name, names).value_or(""));
  if (has_grammar_extension(name)) meant = concat("check ", name);
  return usage_error(concat("there is no ", name.starts_with('-') ? "option '" : "command '", name,
                            "'", meant.empty() ? "" : concat("; did you mean '", meant, "'?")),
                     "");
}

ExitStatus dispatch(const Words& words) {
  if (words.empty()) {
    print(general_help(), Stream::Error);
    return ExitStatus::CouldNotRun;
  }
  const std::string& first = words.front();
  if (first == "--stdio") return run_named("serve", words);
  if (first == "help" && words.size() > 1) return run_named(words[1], {"--help"});
  if (first == "--version") {
    print("lookahead " LOOKAHEAD_VERSION "\n");
  } else if (first == "--help" || first == "-h" || first == "help") {
    print(general_help());
  } else {
    return run_named(first, {words.begin() + 1, words.end()});
  }
  return ExitStatus::Fine;
}

}  // namespace

ExitStatus run_command_line(int argc, const char* const* argv) {
  try {
    return dispatch({argv + std::min(argc, 1), argv + argc});
  } catch (const CannotAnswer& refusal) {
    print_error(refusal.what());
    if (refusal.fault == CannotAnswer::Fault::Grammar) return ExitStatus::Failed;
  } catch (const LimitExceeded& limit) {
    print_error(concat("limit-exceeded: ", limit.what()));
  } catch (const std::bad_alloc&) {
    print_error("out of memory");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return ExitStatus::CouldNotRun;
}

}  // namespace lookahead::cli
