// Whatever else is in a file, its animals are never changed in silence.

#include "harness/drawn_tables.hpp"

using namespace biphase;

TEST_CASE("Unused columns and the order of things never change the animals in silence", "[data]") {
  rc::prop("with any content", [] {
    Random random(draw_whole(1, 1'000'000));
    for (int i = 0; i < 5; ++i) {
      Survey survey = draw_survey(random, draw_whole(5, 300), draw_step());
      for (int columns = draw_whole(1, 5); columns > 0; --columns)
        add_unused_column(survey.grid, random, true);
      const std::string text = shuffled_text(survey.grid, random);
      RC_LOG(text);
      const Dataset dataset = read_text(text, kForCatchCurve);
      RC_ASSERT(counted_in(dataset) == survey.animals || tells_of_a_change(dataset));
    }
  });
}

TEST_CASE("A tidy file draws no warning about its rows", "[data]") {
  rc::prop("beside ordinary codes", [] {
    Random random(draw_whole(1, 1'000'000));
    for (int i = 0; i < 5; ++i) {
      Survey survey = draw_survey(random, draw_whole(10, 600), draw_step());
      for (int columns = draw_whole(0, 5); columns > 0; --columns)
        add_unused_column(survey.grid, random, false);
      const std::string text = shuffled_text(survey.grid, random);
      RC_LOG(text);
      const Dataset dataset = read_text(text, kForCatchCurve);
      RC_ASSERT(counted_in(dataset) == survey.animals);
      for (const Notice& warning : dataset.warnings)
        RC_ASSERT(warning.code == "isolated_age" || contains(warning.code, "slip"));
    }
  });
}

TEST_CASE("Age and length are found in other languages, with their units", "[data]") {
  for (const char* names :
       {"Alter,L\u00E4nge (cm)", "Alder,Lengde", "Edad,Talla", "Idade,Comprimento",
        "Et\u00E0,Lunghezza totale", "A\u030Alder,La\u0308ngd"})
    CHECK(counted_in(read_text(std::string(names) + "\n2,30\n")) == Counted{{{2, 30}, 1}});
  CHECK(counted_in(read_text("Edad (meses),Longitud,TL\n18,-3,30\n")) == Counted{{{1.5, 30}, 1}});
}

TEST_CASE("A column can be named without its unit", "[data]") {
  CHECK(counted_in(read_text("age,TL.mm,FL.mm\n2,30,28\n", {.length = "fl"})) ==
        Counted{{{2, 28}, 1}});
}

TEST_CASE("A lone 9 beside letters is a doubtful stage, and a note is no header", "[data]") {
  CHECK(codes_of("length,maturity\n10,I\n20,O\n15,9\n",
                 {.mature_values = {"O"}, .purpose = Purpose::maturity}) ==
        "doubtful_maturity_code");
  CHECK(counted_in(read_text(
            "Walleye, 2019, gill nets\nAge in years, length in mm\n\nage,length\n2,30\n")) ==
        Counted{{{2, 30}, 1}});
  CHECK(contains(
      refusal("length,1,2,3\n10,9,0,0\n20,4,3,1\n30,0,2,6\n", {.purpose = Purpose::maturity})
          .message,
      "--mature-from. The columns are \"length\", \"1\""));
}

TEST_CASE("A table of stocks is not taken for fish", "[data]") {
  const std::string stocks = "stock,Linf (cm),K,oldest_age\na,80,0.1,40\nb,45,0.3,18\n";
  CHECK(refusal(stocks, kForCatchCurve).code == "table_of_stocks");
  CHECK(read_text(stocks, {.age = "oldest_age", .purpose = Purpose::mortality}).input.rows_used ==
        2);
  CHECK(read_text("otolith_age,TL,Linf,K\n2,30,80,0.1\n3,41,80,0.1\n").input.rows_used == 2);
}

TEST_CASE("A lone high stage is doubted where its animals are of every size", "[data]") {
  const auto with_eights = [](int from) {
    std::string text = "length,stage\n";
    for (int length = 100; length < 400; ++length)
      text += fmt::format("{},{}\n", length,
                          length % 5 == 0 && length >= from ? 8
                          : length < 250                    ? 1
                                                            : 2 + length % 3);
    return codes_of(text, {.mature_from = "2", .purpose = Purpose::maturity});
  };
  CHECK(with_eights(100) == "doubtful_maturity_code");
  CHECK(with_eights(250).empty());
  CHECK(counted_in(read_text("Table 1. Age, length, and sex\nage,length\n2,30\n")) ==
        Counted{{{2, 30}, 1}});
}
