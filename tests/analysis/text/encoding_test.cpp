#include "analysis/text/encoding.hpp"

#include <gmock/gmock.h>

#include <random>

#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::test {
namespace {

std::string saved_in(Charset charset, std::string_view text) {
  return encode(text, {charset}).value();
}

TEST(Encoding, HasTheBytesOfEachStandard) {
  struct Case {
    Charset charset;
    std::string_view text;
    std::string_view bytes;
  };
  for (const Case& each :
       std::vector<Case>{{Charset::Gbk, "ε→中", "\xA6\xC5\xA1\xFA\xD6\xD0"},
                         {Charset::Gb18030, "中ß😀", "\xD6\xD0\x81\x30\x89\x38\x94\x39\xFC\x36"},
                         {Charset::Big5, "ε→功十", "\xA3\x60\xA1\xF7\xA5\x5C\xA4\x51"},
                         {Charset::ShiftJis, "ε→表ｱ髙", "\x83\xC3\x81\xA8\x95\x5C\xB1\xFB\xFC"},
                         {Charset::EucJp, "ε→ｱé", "\xA6\xC5\xA2\xAA\x8E\xB1\x8F\xAB\xB1"},
                         {Charset::EucKr, "ε→한똠", "\xA5\xE5\xA1\xE6\xC7\xD1\x8C\x63"},
                         {Charset::Windows1250, "ř", "\xF8"},
                         {Charset::Windows1251, "Яё", "\xDF\xB8"},
                         {Charset::Windows1252, "é€", "\xE9\x80"},
                         {Charset::Windows1253, "εΆ", "\xE5\xA2"},
                         {Charset::Iso8859Cyrillic, "Я", "\xCF"},
                         {Charset::Iso8859Greek, "εΆ", "\xE5\xB6"},
                         {Charset::Koi8R, "Я", "\xF1"},
                         {Charset::Koi8U, "ї", "\xA7"},
                         {Charset::Ibm866, "Я", "\x9F"}}) {
    SCOPED_TRACE(charset_name(each.charset));
    EXPECT_EQ(decode(each.bytes, each.charset).text, each.text);
    EXPECT_EQ(encode(each.text, {each.charset}), each.bytes);
  }
}

TEST(Encoding, GivesAnyBytesBack) {
  std::mt19937 random(1);
  for (const std::string& name : charset_names()) {
    for (int round = 0; round < 200; ++round) {
      std::string bytes;
      for (auto size = random() % 40; size > 0; --size) bytes += static_cast<char>(random());
      const DecodedText decoded = decode(bytes, charset_named(name));
      ASSERT_EQ(encode(decoded.text, decoded.encoding), bytes) << name;
      ASSERT_TRUE(name == "utf-8" || is_valid_utf8(decoded.text)) << name;
    }
  }
  // Shift JIS has '≒' twice.
  const std::string both = "\x81\xE0 \x87\x90";
  EXPECT_EQ(saved_in(Charset::ShiftJis, decode(both, Charset::ShiftJis).text), both);
}

TEST(Encoding, IsGuessedFromOneSign) {
  for (const Charset charset : {Charset::Gbk, Charset::Big5, Charset::ShiftJis, Charset::EucJp,
                                Charset::EucKr, Charset::Windows1253, Charset::Iso8859Greek}) {
    for (const char* text : {"R -> + T R | ε\n", "R->ε|aR", "<r> ::= ε", "R -> λ\n", "E → T R\n",
                             "S→aSb|ε\r\n", "E→(E)|id"}) {
      const std::optional<std::string> bytes = encode(text, {charset});
      if (!bytes) continue;
      const DecodedText decoded = decode(*bytes);
      EXPECT_EQ(decoded.text, text) << charset_name(charset);
      EXPECT_TRUE(decoded.is_guess);
    }
  }
}

TEST(Encoding, IsGuessedFromComments) {
  for (const auto& [charset, comment] : std::vector<std::pair<Charset, const char*>>{
           {Charset::Gbk, "四则运算的文法"},
           {Charset::Gb18030, "四则运算的文法 😀"},
           {Charset::Big5, "四則運算的文法"},
           {Charset::ShiftJis, "四則演算の文法"},
           {Charset::EucJp, "四則演算の文法"},
           {Charset::EucKr, "사칙 연산의 문법"},
           {Charset::Windows1251, "Грамматика выражений"},
           {Charset::Koi8R, "Грамматика выражений"},
           {Charset::Ibm866, "Грамматика выражений"},
           {Charset::Iso8859Cyrillic, "Грамматика выражений"},
           {Charset::Windows1253, "Γραμματική των εκφράσεων"},
           {Charset::Windows1252, "Grammaire à précédence"},
           {Charset::Windows1252, "Größe für Ausdrücke"},
           {Charset::Windows1252, "declaração de variável"}}) {
    const std::string bytes = saved_in(charset, concat("/* ", comment, " */\n%%\ne: 'n';\n"));
    EXPECT_EQ(charset_name(decode(bytes).encoding.charset), charset_name(charset)) << comment;
  }
}

TEST(Encoding, AStrayByteLeavesUtf8AsItIs) {
  const std::string bytes = "# caf\xE9\nS → a S | ε\n";
  EXPECT_EQ(decode(bytes).text, bytes);
  EXPECT_FALSE(decode(bytes).is_guess);
}

TEST(Encoding, AByteOrderMarkWinsOverASetting) {
  EXPECT_EQ(decode("\xEF\xBB\xBFε", Charset::Gbk).text, "ε");
}

TEST(Encoding, SaysWhatCannotBeWritten) {
  EXPECT_EQ(encode("😀", {Charset::Gbk}), std::nullopt);
  EXPECT_THAT(why_unencodable("я\nε", Charset::Koi8R),
              testing::StartsWith("line 2 would have 'ε', which KOI8-R lacks"));
}

TEST(Encoding, IsNamedInTheUsualWays) {
  EXPECT_EQ(charset_named("Shift-JIS"), Charset::ShiftJis);
  EXPECT_EQ(charset_named("GB2312"), Charset::Gbk);
  EXPECT_EQ(charset_named("ISO-8859-1"), Charset::Windows1252);
  EXPECT_EQ(charset_named("-"), std::nullopt);
}

}  // namespace
}  // namespace lookahead::test
