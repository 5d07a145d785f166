#include "data/columns/column_names.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>

#include "data/cells/unicode.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// Words are separated by spaces. A name is matched without its unit, case and punctuation.
struct UsualNames {
  Role role;
  std::string_view flag;
  std::string_view exact;      // The best match,
  std::string_view close;      // then these whole names,
  std::string_view near;       // then these whole names, level with
  std::string_view keywords;   // any name that has one of these words
  std::string_view unless;     // and none of these.
  std::string_view foreign{};  // Last, any name that has one of these words, with the same proviso.
};

constexpr std::array kUsualNames{
    UsualNames{
        Role::age, "age", "age ages", "",
        "otoage otolithage scaleage spineage finage agecap capage ageatcapture finalage "
        "fishage estage ageest ageclass agegroup ageyrs ageyears agemonths agedays annuli",
        "age",
        "maturity mat ager reader structure method quality precision first max source prep plus",
        "ålder alder aldur alter edad idade età eta âge leeftijd ikä wiek"},
    UsualNames{
        Role::length, "length", "length lengths", "",
        "l lengthclass lngtclass lngtclas lngt lgth lngth lencap caplen totlen totallength "
        "forklength "
        "standardlength "
        "bodylength size sizeclass lt lf pcl stl tlmm flmm slmm tlcm flcm slcm lengthmm lengthcm",
        "length len tl fl sl",
        "type method maturity mat gonad otolith oto head net tow haul clasper code number "
        "no num count sweep warp wire mesh vessel",
        "längd längde lengde længde lengd länge laenge gesamtlänge totallänge totallängd "
        "lengte longitud talla comprimento lunghezza longueur taille pituus długość"},
    UsualNames{Role::weight, "weight", "weight weights", "mass",
               "w tw bw wgt wght totalweight bodyweight roundweight wetweight bodymass totwt "
               "weightg weightkg wtg",
               "weight wt wgt mass tw",
               "gonad gonads ovary liver otolith oto stomach gut gutted eviscerated somatic egg "
               "catch sample",
               "vikt vekt vægt gewicht peso poids paino"},
    UsualNames{Role::maturity, "maturity", "maturity", "mature mat ismature matured",
               "maturitystage matstage maturitycode matcode maturitystatus gonadstage adult",
               "maturity mature mat stage", "age length len size convention method scale"},
    UsualNames{Role::count, "count", "count counts",
               "frequency freq tally canoatlngt noatalk numberatlength", "", "", ""},
    UsualNames{Role::year, "year", "year",
               "yr yearcap capyear captureyear yearcaught sampleyear surveyyear", "", "", ""},
    UsualNames{Role::date, "date", "date", "capturedate datecaught collectiondate sampledate", "",
               "date", "birth hatch read aged entered entry"},
    UsualNames{Role::gonad_weight, "gonad-weight", "gonadweight",
               "gw gonadwt gonadmass ovaryweight ovarywt gonad gonads", "", "", ""},
    UsualNames{Role::egg_volume, "egg-volume", "", "", "", "", ""},
    UsualNames{Role::individual, "individual", "",
               "id fish fishid fishno tag tagid tagno individual animal animalid specimenid",
               "fishnumber fishnum fishnr fishcode specimen specimenno specimennumber tagnumber "
               "otolithid otolithno individualid indid pit pittag pitid floytag",
               "", ""},
    UsualNames{Role::individual_T, "individual-T", "", "", "", "", ""},
    UsualNames{Role::sex, "sex", "sex gender", "", "", "sex", "ratio method"},
    // One species can have several of the older codes, but only one valid Aphia code.
    UsualNames{Role::species, "species", "species validaphia validaphiaid",
               "sp spp spname speciesname taxon aphia aphiaid",
               "spcode sppcode speccode sciname scientificname commonname latinname art espece "
               "especie tsn",
               "species spec spp taxon aphia aphiaid scientific", "type"},
    // These are as often an identifier, or the size of the haul that an animal came from.
    UsualNames{Role::possible_count, "count", "", "",
               "n catch number numbers num nfish numfish fishcount catchatage abundance total cnt "
               "caught cpue nooffish numberoffish nofish numoffish nindividuals individuals qty "
               "grandtotal samplesize hlnoatlngt countofid quantity anzahl antal aantal nombre",
               "count counts numbers caught frequency freq individuals",
               "ring rings annuli annulus egg eggs"},
    UsualNames{Role::length_code, "", "lngtcode lengthcode", "", "", "", ""},
    UsualNames{Role::plus_group, "", "plus plusgr plusgroup ageplusgroup", "", "", "", ""},
};

constexpr std::string_view kNeverAMeasurement =
    "id error err se sd cv unit units note notes comment comments flag";

constexpr std::string_view kCounting =
    "count counts n no num number numbers catch anzahl antal antall aantal nombre cuenta";

constexpr std::array<std::string_view, 12> kUnits{
    "years year yr yrs y år jahre años anos anni ans jaar",
    "months month mon mons mo mos mth mths månader måneder monate meses mesi mois maanden",
    "weeks week wk wks veckor uker wochen semanas settimane semaines",
    "days day d dagar dager dage tage días dias giorni jours dagen",
    "mm millimetres millimeters",
    "cm centimetres centimeters",
    "m metres meters",
    "in inch inches",
    "g gram grams gr gm",
    "kg kilograms",
    "lb lbs pounds",
    "oz ounces"};

bool has_word(std::string_view words, std::string_view word) {
  if (word.empty()) return false;
  // An accent can be written in two ways, and the word has the one that `folded` gives.
  const auto is_accented = [](char c) { return (c & 0x80) != 0; };
  const std::string alike = std::any_of(word.begin(), word.end(), is_accented) ? folded(words) : "";
  if (!alike.empty()) words = alike;
  for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

struct ParsedName {
  std::vector<std::string> words;
  std::string joined{};
  std::string unit{};
};

ParsedName parse_name(std::string_view name) {
  ParsedName parsed{words_of(trim(name))};
  auto& words = parsed.words;
  if (words.size() > 1) parsed.unit = standard_unit(words.back());
  if (!parsed.unit.empty()) {
    words.pop_back();
    if (words.size() > 1 && words.back() == "in") words.pop_back();
  }
  for (const std::string& word : words) parsed.joined += word;
  // A unit may also stand inside the name, or run on from it: age_months_final, agedays, TLmm.
  for (const std::string_view unit : {"months", "days", "mm", "cm"}) {
    const bool inside = is_one_of(unit, words);
    if (parsed.unit.empty() && (inside || parsed.joined.ends_with(unit))) parsed.unit = unit;
  }
  return parsed;
}

// 0 for no match, and higher for a better one.
int match(const ParsedName& name, const UsualNames& usual) {
  const auto any_word_in = [&](std::string_view list) { return has_any_word(name.words, list); };
  if (has_word(usual.exact, name.joined)) return 4;
  if (has_word(usual.close, name.joined)) return 3;
  if (has_word(usual.near, name.joined)) return 2;
  // "Count of Age" and "NumAtLength" hold numbers of animals.
  if (name.words.size() > 2 && has_word(kCounting, name.words[0]) &&
      has_word("of at by per von av de", name.words[1])) {
    const std::string counted = name.joined.substr(name.words[0].size() + name.words[1].size());
    if (has_word("age ages alter ålder alder edad length len", counted))
      return usual.role == Role::possible_count ? 2 : 0;
  }
  const int quality =
      any_word_in(usual.keywords) ? 2 : static_cast<int>(any_word_in(usual.foreign));
  return quality == 0 || any_word_in(usual.unless) || any_word_in(kNeverAMeasurement) ? 0 : quality;
}

const UsualNames& usual_names(Role role) {
  return *std::find_if(kUsualNames.begin(), kUsualNames.end(),
                       [role](const UsualNames& usual) { return usual.role == role; });
}

}  // namespace

Columns columns_called(const std::vector<std::string>& names, std::string_view wanted) {
  if (wanted.empty()) return {};
  const std::vector<std::string> wanted_words = words_of(folded(wanted));
  const auto is_alike = [&](std::string_view name) {
    return !wanted_words.empty() && words_of(folded(name)) == wanted_words;
  };
  std::array<Columns, 4> found;  // The last is without its unit.
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string_view name = names[column];
    const std::size_t joint = name.find(kNameJoint);
    if (name == wanted) found[0].push_back(column);
    if (is_alike(name)) found[1].push_back(column);
    if (joint != std::string_view::npos &&
        (is_alike(name.substr(0, joint)) || is_alike(name.substr(joint))))
      found[2].push_back(column);
    if (!wanted_words.empty() && parse_name(name).words == wanted_words) found[3].push_back(column);
  }
  for (const Columns& columns : found) {
    if (!columns.empty()) return columns;
  }
  const auto number = parse_plain_number(wanted.substr(wanted.starts_with('#') ? 1 : 0));
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (number == static_cast<double>(column + 1)) return {column};
  }
  return {};
}

std::vector<std::string> words_of(std::string_view name) {
  std::string spaced;
  unsigned char previous = ' ';
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    const bool new_word = (std::isupper(byte) != 0 && std::islower(previous) != 0) ||
                          (std::isdigit(byte) != 0 && std::isalpha(previous) != 0);
    if (new_word) spaced += ' ';
    spaced += std::isalnum(byte) != 0 || byte >= 0x80 ? c : ' ';
    previous = byte;
  }
  std::vector<std::string> words = split(folded(spaced), ' ');
  std::erase(words, "");
  return words;
}

bool has_any_word(const std::vector<std::string>& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [list](const std::string& word) { return has_word(list, word); });
}

bool names_a_percentage(std::string_view name) {
  return name.find('%') != std::string_view::npos ||
         has_any_word(words_of(name), "percent percentage pct perc prozent procent");
}

bool names_a_share(std::string_view name) {
  return names_a_percentage(name) ||
         has_any_word(words_of(name),
                      "p prop proportion share fraction anteil rel relative pmature pmat");
}

std::string_view role_name(Role role) { return usual_names(role).flag; }

std::string standard_unit(std::string_view word) {
  const std::string lower = lower_case(word);
  for (const std::string_view spellings : kUnits) {
    if (has_word(spellings, lower)) return std::string(spellings.substr(0, spellings.find(' ')));
  }
  return "";
}

std::string unit_in_name(std::string_view name) { return parse_name(name).unit; }

bool is_usual_name(std::string_view name) {
  if (name.size() > 60) return false;
  const ParsedName parsed = parse_name(name);
  return std::any_of(kUsualNames.begin(), kUsualNames.end(),
                     [&](const UsualNames& usual) { return match(parsed, usual) > 0; });
}

bool fits_role(std::string_view name, Role role) {
  return match(parse_name(name), usual_names(role)) > 0;
}

bool fits_any_role(std::string_view name, std::initializer_list<Role> roles) {
  return std::any_of(roles.begin(), roles.end(),
                     [name](Role role) { return fits_role(name, role); });
}

Columns best_matches(const std::vector<std::string>& names, Role role) {
  Columns best;
  int best_match = 1;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const int quality = match(parse_name(names[column]), usual_names(role));
    if (quality > best_match) best.clear();
    if (quality >= best_match) best.push_back(column);
    best_match = std::max(best_match, quality);
  }
  return best;
}

std::size_t named_column(const std::vector<std::string>& names, std::string_view wanted,
                         std::string_view flag) {
  const Columns found = columns_called(names, wanted);
  if (found.empty()) {
    refuse("unknown_column", "--{} names {}, but there is no such column. Choose from {}.", flag,
           quote(wanted), list_columns(names));
  }
  if (found.size() > 1) {
    refuse("ambiguous_column",
           "--{0} names {1}, but columns {2} and {3} both have that name. Choose one by its "
           "number, as in --{0} {2}.",
           flag, quote(wanted), found[0] + 1, found[1] + 1);
  }
  return found.front();
}

bool has_column(const std::vector<std::string>& names, std::string_view wanted) {
  return columns_called(names, wanted).size() == 1;
}

std::optional<std::size_t> find_column(const std::vector<std::string>& names, Role role,
                                       std::string_view wanted) {
  if (wanted == "none") return {};
  if (!wanted.empty()) return named_column(names, wanted, role_name(role));
  const Columns matches = best_matches(names, role);
  if (matches.empty()) return {};
  if (matches.size() > 1) {
    const std::vector<std::string> quoted = quoted_names(names, matches);
    const bool twins = names[matches[0]] == names[matches[1]];
    std::vector<std::string> numbered;
    for (std::size_t i = 0; i < matches.size(); ++i)
      numbered.push_back(fmt::format("{} (column {})", quoted[i], matches[i] + 1));
    refuse("ambiguous_column", "Several columns could hold {0}: {1}. Choose one, as in --{0} {2}.",
           role_name(role), list_in_words(twins ? numbered : quoted),
           twins ? std::to_string(matches[0] + 1) : quoted[0]);
  }
  return matches.front();
}

std::vector<std::string> quoted_names(const std::vector<std::string>& names,
                                      const Columns& columns) {
  std::vector<std::string> quoted;
  quoted.reserve(columns.size());
  for (const std::size_t column : columns) quoted.push_back(quote(names[column]));
  return quoted;
}

std::string list_columns(const std::vector<std::string>& names) {
  Columns named;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (!names[column].empty()) named.push_back(column);
  }
  return list_in_words(quoted_names(names, named));
}

}  // namespace biphase
