#include <random>

#include "tests/server/navigation/navigation_fixture.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

const std::vector<std::pair<std::string, std::string>>& whole_grammars() {
  static const std::vector<std::pair<std::string, std::string>> grammars{
      {"g.y",
       "%{ int a; %}\n%token <n> N \"n\"\n%left '+'\n// lookahead: start=e\n%%\n"
       "e[r]: e[l] '+' { $$; } t { $r = $l + $4; } %prec N\n | %empty;\nt: N;\n%%\nf(N);\n"},
      {"g.lemon",
       "%left P.\n%token_class id A|B.\ne(R) ::= e(L) P id. [P] { R = L; }\n%ifdef X\ne ::= N. "
       "{}\n%endif\n"},
      {"g.mly",
       "%token A \"a\"\n%start <t> s\n%%\ns: x = p(A)? list(A { $1 }) { x }\nlet p(X) == ~ = X; "
       "<>\n"},
      {"g.g4",
       "grammar g;\nimport h;\ns: x=e ('+' e)* { $x } # L;\ne: N;\nN: F+ -> type(N);\nfragment F: "
       "[0-9];\n"},
      {"g.bnf", "# lookahead: accept S \"ab\"\nS → aSb | T'\nT' → ε\n"},
      {"g.bnf", "%left '+'\n<a b> ::= <a b> '+' [ <c> ] | N\nN ::= /[0-9]/\n"},
      {"g.ebnf", "(* é *)\nlong name = 2 * b, { 'x' | b } - ? y ? ;\nb = [ 'b' ] ;\n"},
      {"g.abnf", "a = 1*b / ( %x20 ALPHA ) ; c\nb = \"b\"\nb =/ [ a ]\n"}};
  return grammars;
}

void ask_for_everything(TestClient& client, std::mt19937& random) {
  for (const char* method :
       {"documentSymbol", "foldingRange", "semanticTokens/full", "codeLens", "inlayHint"}) {
    client.request(concat("textDocument/", method), whole_range(client));
  }
  for (int place = 0; place < 4; ++place) {
    const auto offset = static_cast<Offset>(random() % (client.text().size() + 1));
    Json params = client.whole();
    params["position"] = client.range_of({offset, offset})["start"];
    params["positions"] = Json::array({params["position"]});
    params["newName"] = "fresh";
    for (const char* method : {"references", "documentHighlight", "selectionRange", "completion"}) {
      client.request(concat("textDocument/", method), params);
    }
    for (const Json& item : client.request("textDocument/prepareCallHierarchy", params)) {
      client.request("callHierarchy/incomingCalls", {{"item", item}});
      client.request("callHierarchy/outgoingCalls", {{"item", item}});
    }
    const Json renaming = client.response("textDocument/rename", params);
    if (renaming.contains("error")) {
      EXPECT_EQ(renaming["error"]["code"], protocol::ErrorCode::RequestFailed) << renaming;
    } else {
      EXPECT_THAT(client.edited(renaming["result"]), testing::HasSubstr("fresh"));
    }
  }
}

TEST(HalfTyped, EveryFeatureAnswersWhateverIsCutOut) {
  std::mt19937 random(8);
  const auto character_start = [&](const std::string& text, std::size_t at) {
    while (at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U) ++at;
    return std::min(at, text.size());
  };
  for (std::size_t round = 0; round < scaled(5); ++round) {
    for (auto [name, text] : whole_grammars()) {
      const std::size_t from = character_start(text, random() % text.size());
      const std::size_t size = random() % 4 == 0 ? text.size() : random() % 12;
      text.erase(from, character_start(text, from + size) - from);
      SCOPED_TRACE(text);
      TestClient client(
          {.initialization_options = R"({"explain": false, "inlayHints": {"predictSets": true}})"});
      client.open(name, text);
      ask_for_everything(client, random);
    }
  }
}

}  // namespace
}  // namespace lookahead::test
