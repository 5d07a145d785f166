#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "theory/formula/expression.hpp"

namespace biphase {

/// What a name stands for; or, where it may not stand, a sentence that says why and what to do.
struct Meaning {
  std::optional<Expression::Term> term{};
  std::string fault{};
};

/// Adds a formula to an expression. `label` is its flag, and `depth` how far it is nested already.
/// Throws an InputError that points at the mistake.
[[nodiscard]] Expression::Term parse_formula(
    std::string_view text, const std::string& label, Expression& expression, int depth,
    const std::function<Meaning(const std::string& name, int depth)>& meaning_of);

/// Whether a formula would read this as one name, and as no word of its own.
[[nodiscard]] bool is_free_name(std::string_view text);

}  // namespace biphase
