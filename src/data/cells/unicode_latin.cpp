// What the core alone has in place of unicode.cpp, which needs utf8proc.

#include <array>

#include "data/cells/unicode.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

struct Accent {
  std::string_view mark;
  std::string_view joined;  ///< Two bytes to a letter.
  std::string_view plain;
};

// Unicode's canonical decompositions of the Latin letters with one accent, up to U+024F.
constexpr std::array<Accent, 15> kAccents{{
    {"\u0300", "ÀÈÌÒÙàèìòùǸǹ", "aeiouaeiounn"},
    {"\u0301", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǴǵ", "aeiouyaeiouyccllnnrrsszzgg"},
    {"\u0302", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "aeiouaeiouccgghhjjsswwyy"},
    {"\u0303", "ÃÑÕãñõĨĩŨũ", "anoanoiiuu"},
    {"\u0304", "ĀāĒēĪīŌōŪūȲȳ", "aaeeiioouuyy"},
    {"\u0306", "ĂăĔĕĞğĬĭŎŏŬŭ", "aaeeggiioouu"},
    {"\u0307", "ĊċĖėĠġİŻżȦȧȮȯ", "cceeggizzaaoo"},
    {"\u0308", "ÄËÏÖÜäëïöüÿŸ", "aeiouaeiouyy"},
    {"\u030A", "ÅåŮů", "aauu"},
    {"\u030B", "ŐőŰű", "oouu"},
    {"\u030C", "ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǦǧǨǩǰȞȟ", "ccddeellnnrrssttzzaaiioouuggkkjhh"},
    {"\u031B", "ƠơƯư", "oouu"},
    {"\u0326", "ȘșȚț", "sstt"},
    {"\u0327", "ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩ", "ccggkkllnnrrssttee"},
    {"\u0328", "ĄąĘęĮįŲųǪǫ", "aaeeiiuuoo"},
}};

}  // namespace

std::string folded(std::string_view text) {
  std::string apart(text);
  for (const Accent& accent : kAccents) {
    for (std::size_t i = 0; i < accent.plain.size(); ++i) {
      const std::string_view letter = accent.joined.substr(2 * i, 2);
      for (auto at = apart.find(letter); at != std::string::npos; at = apart.find(letter, at))
        apart.replace(at, 2, accent.plain[i] + std::string(accent.mark));
    }
  }
  return lower_case(apart);
}

}  // namespace biphase
