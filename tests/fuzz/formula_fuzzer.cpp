// Any text is a formula with a value, or draws an InputError. Lines after the first define a, b and
// c.

#include <cstddef>
#include <cstdint>

#include "support/text.hpp"
#include "theory/formula/laws.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace biphase;
  const std::vector<std::string> lines = split(std::string(data, data + size), '\n');
  Biology biology{.offspring = {lines.front()}, .gear = {"x"}, .choices = {{"x", 0, 1}}};
  for (std::size_t i = 1; i < lines.size() && i <= 3; ++i)
    biology.definitions[std::string(1, "abc"[i - 1])] = lines[i];
  try {
    const Laws laws(biology, 1, 1, 0);
    const Choices choices{0.5};
    if (laws[Part::offspring]) (void)laws.value(Part::offspring, laws.at_length(2, 3, choices));
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
