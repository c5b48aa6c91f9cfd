#include "server/workspace/project_settings.hpp"

#include <utility>

#include "analysis/base/strings.hpp"
#include "server/platform/files.hpp"
#include "server/workspace/glob.hpp"
#include "server/workspace/located_json.hpp"

namespace lookahead {
namespace {

class SettingsReader {
 public:
  SettingsReader(std::string grammar_path, std::vector<Problem>& problems)
      : grammar_path_(std::move(grammar_path)), problems_(problems) {}

  Settings read(const LocatedJson& root) {
    Settings settings;
    if (!expect(root, Kind::Object, R"(the settings must be an object, like {"parser": "ll1"})")) {
      return settings;
    }
    const LocatedJson* overrides = nullptr;
    for (const LocatedJson& member : root.children) {
      if (member.key == "overrides") {
        overrides = &member;
      } else if (member.key != "$schema") {
        apply(member, settings);
      }
    }
    note_start(root);
    if (overrides != nullptr && expect(*overrides, Kind::Array, "'overrides' must be an array")) {
      for (const LocatedJson& entry : overrides->children) {
        settings = overlay(read_override(entry), settings);
      }
    }
    return settings;
  }

  const std::vector<Span>& start_spans() const { return start_spans_; }

 private:
  using Kind = LocatedJson::Kind;

  void note_start(const LocatedJson& object) {
    for (const LocatedJson& member : object.children) {
      if (member.key != "start") continue;
      std::vector<Span> spans;
      for (const LocatedJson& word :
           member.kind == Kind::Array ? member.children : std::vector{member}) {
        if (!trim(word.text).empty()) spans.push_back(word.span);
      }
      if (!spans.empty()) start_spans_ = std::move(spans);
    }
  }

  void report(Span span, std::string message) {
    problems_.push_back({Code::BadSetting, Severity::Error, span, std::move(message)});
  }

  bool expect(const LocatedJson& value, Kind kind, std::string_view message) {
    if (value.kind != kind) report(value.span, std::string(message));
    return value.kind == kind;
  }

  /// One string, or those of an array.
  std::vector<const LocatedJson*> strings_of(const LocatedJson& member) {
    const std::string message =
        concat("'", member.key, "' must be a string or an array of strings");
    std::vector<const LocatedJson*> strings;
    if (member.kind != Kind::Array && expect(member, Kind::String, message)) return {&member};
    if (member.kind != Kind::Array) return {};
    for (const LocatedJson& element : member.children) {
      if (expect(element, Kind::String, message)) strings.push_back(&element);
    }
    return strings;
  }

  bool apply_text(const std::string& name, const LocatedJson& value, Settings& settings) {
    const std::optional<std::string> error = apply_setting(settings, name, value.text);
    if (error) report(value.span, *error);
    return !error;
  }

  void apply(const LocatedJson& member, Settings& settings) {
    const std::string& name = member.key;
    if (setting_named(name) == nullptr) {
      report(member.key_span, apply_setting(settings, name, "").value_or(""));
    } else if (setting_named(name)->is_list) {
      std::vector<std::string> words;
      for (const LocatedJson* word : strings_of(member)) {
        if (apply_text(name, *word, settings)) words.push_back(word->text);
      }
      if (!words.empty()) apply_setting(settings, name, join(words, ","));
    } else if (expect(member, Kind::String, concat("'", name, "' must be a string"))) {
      apply_text(name, member, settings);
    }
  }

  /// Nothing, if it is for other files. Its mistakes are reported all the same.
  Settings read_override(const LocatedJson& entry) {
    constexpr std::string_view shape = R"(an override must be an object with "files")";
    if (!expect(entry, Kind::Object, shape)) return {};
    Settings settings;
    bool has_files = false;
    bool applies = false;
    for (const LocatedJson& member : entry.children) {
      if (member.key != "files") {
        apply(member, settings);
        continue;
      }
      has_files = true;
      for (const LocatedJson* glob : strings_of(member)) {
        applies = applies || matches_glob(glob->text, grammar_path_);
      }
    }
    if (!has_files) report(entry.span, std::string(shape));
    if (applies) note_start(entry);
    return applies ? settings : Settings{};
  }

  std::string grammar_path_;  ///< Relative to the settings file.
  std::vector<Problem>& problems_;
  std::vector<Span> start_spans_;
};

}  // namespace

std::optional<Uri> find_project_file(const Uri& grammar,
                                     const std::function<bool(const Uri&)>& exists) {
  for (Uri below = grammar, folder = grammar.folder(); folder != below; folder = below.folder()) {
    if (Uri file = folder.child(project_file_name); exists(file)) return file;
    below = folder;
  }
  return std::nullopt;
}

ProjectSettings read_project_settings(Uri file, std::shared_ptr<const SourceText> source,
                                      const Uri& grammar) {
  ProjectSettings project{std::move(file), std::move(source)};
  if (trim(project.source->text()).empty()) return project;
  if (const auto root = read_located_json(project.source->text(), project.problems)) {
    SettingsReader reader(grammar.path_from(project.uri.folder()), project.problems);
    project.settings = reader.read(*root);
    project.start_spans = reader.start_spans();
    add_lib_folders_from(project.uri.folder(), grammar, project.settings);
  }
  return project;
}

void add_lib_folders_from(const Uri& base, const Uri& grammar, Settings& settings) {
  if (base == grammar.folder()) return;
  std::vector<std::string> folders;
  for (const std::string& folder : settings.lib) {
    const std::string path = base.child(folder).path_from(grammar.folder());
    if (!folder.starts_with('/')) folders.push_back(path.empty() ? "." : path);
    folders.push_back(folder);
  }
  settings.lib = std::move(folders);
}

ProjectSettings project_settings_for(const std::string& grammar_path) {
  const Uri grammar = uri_of_local_path(grammar_path);
  const std::optional<Uri> file = find_project_file(
      grammar, [](const Uri& each) { return local_file_system()->stamp(each).has_value(); });
  if (!file) return {};
  try {
    auto source = std::make_shared<const SourceText>(read_text_file(file->path()).text);
    return read_project_settings(*file, std::move(source), grammar);
  } catch (const FileError& error) {
    return {.uri = *file,
            .source = std::make_shared<const SourceText>(""),
            .problems = {{Code::BadSetting, Severity::Error, {}, error.what()}}};
  }
}

}  // namespace lookahead
