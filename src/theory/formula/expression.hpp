#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "biphase/theory/biology.hpp"

namespace biphase {

/// An operator, or a function that a formula may call.
struct Operation {
  std::string_view name;
  int arguments;  ///< 1 or 2; or 0 for two or more, taken in turn.
  double (*apply)(double, double);
};

[[nodiscard]] std::span<const Operation> operations();
[[nodiscard]] const Operation* find_operation(std::string_view name);

/// A formula as a tree. It is data: all that it can do is arithmetic on a situation.
class Expression {
 public:
  /// A place in the tree. Parts are added before the whole that they make.
  using Term = std::size_t;

  Term number(double value);
  Term variable(double Situation::*field);
  Term choice(std::size_t index);
  Term apply(const Operation& operation, Term a, Term b);
  /// Only the branch that is taken is worked out.
  Term conditional(Term condition, Term then, Term otherwise);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// NaN wherever any part that it needs is NaN.
  [[nodiscard]] double value(Term term, const Situation& situation) const;

 private:
  enum class Form { number, variable, choice, operation, conditional };
  struct Node {
    Form form = Form::number;
    double number = 0;
    double Situation::*field = nullptr;
    double (*apply)(double, double) = nullptr;
    Term a = 0;
    Term b = 0;
    Term c = 0;
  };

  Term add(const Node& node);
  [[nodiscard]] double operand(Term term, const Situation& situation) const;

  std::vector<Node> nodes_;
};

}  // namespace biphase
