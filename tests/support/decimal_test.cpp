#include "support/decimal.hpp"

#include <bit>
#include <cmath>
#include <random>

#include "harness/checks.hpp"

using namespace biphase;

TEST_CASE("numbers are read alike with and without from_chars", "[support]") {
  for (const auto read : {read_decimal, without_charconv::read_decimal}) {
    CHECK(read("-12.50") == -12.5);
    CHECK(read(".5") == 0.5);
    CHECK(read("5.E+2") == 500);
    CHECK(read("0e999999999999999999999") == 0);
    CHECK(read("9007199254740993") == 9007199254740992.0);
    CHECK(read("9007199254740993.000000000000000000001") == 9007199254740994.0);
    CHECK(read("1e23") == 1e23);
    CHECK(std::signbit(read("-0").value()));
    for (const char* text : {"", "-", ".", "+1", " 1", "1 ", "1e", "1e+-2", "e5", "1,5", "1.2.3",
                             "0x10", "inf", "nan", "1e309", "1e-400", "1e99999999999999999999"}) {
      CAPTURE(text);
      CHECK(!read(text));
    }
  }
}

TEST_CASE("numbers are written alike with and without to_chars, and read back", "[support]") {
  std::mt19937_64 bits(1);
  std::vector<double> values{0, -0.0, 1e5, 1e4, 1e-3, 1e-4, 1e22, 1e23, 0x1p-44, 5e-324};
  for (int i = 0; i < 20000; ++i) {
    values.push_back(std::bit_cast<double>(bits()));
    const auto digits = static_cast<double>(bits() >> (i % 64));
    values.push_back(digits / std::pow(10, i % 37 - 10));
  }
  std::vector<std::string> wrong;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    std::array<char, 32> room{};
    const std::string text(room.data(), write_decimal(value, room));
    if (without_charconv::write_decimal(value) != text ||
        without_charconv::read_decimal(text) != value)
      wrong.push_back(text);
  }
  CAPTURE(wrong);
  CHECK(wrong.empty());
}
