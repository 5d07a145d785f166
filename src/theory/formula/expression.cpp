#include "theory/formula/expression.hpp"

#include <algorithm>
#include <cmath>

#include "support/range.hpp"

namespace biphase {
namespace {

// A comparison would otherwise hide a value that does not exist.
double unless_nan(double a, double b, double value) {
  return std::isnan(a) || std::isnan(b) ? kNaN : value;
}

double truth(double a, double b, bool holds) { return unless_nan(a, b, holds ? 1 : 0); }

double raised(double a, double b) {
  if (b == 2 || b == 3) return b == 2 ? a * a : a * a * a;
  return unless_nan(a, b, std::pow(a, b));
}

}  // namespace

std::span<const Operation> operations() {
  using D = double;
  static const std::vector<Operation> table{
      {"+", 2, [](D a, D b) { return a + b; }},
      {"-", 2, [](D a, D b) { return a - b; }},
      {"*", 2, [](D a, D b) { return a * b; }},
      {"/", 2, [](D a, D b) { return a / b; }},
      {"^", 2, raised},
      {"<", 2, [](D a, D b) { return truth(a, b, a < b); }},
      {"<=", 2, [](D a, D b) { return truth(a, b, a <= b); }},
      {">", 2, [](D a, D b) { return truth(a, b, a > b); }},
      {">=", 2, [](D a, D b) { return truth(a, b, a >= b); }},
      {"==", 2, [](D a, D b) { return truth(a, b, a == b); }},
      {"!=", 2, [](D a, D b) { return truth(a, b, a != b); }},
      {"exp", 1, [](D a, D) { return std::exp(a); }},
      {"log", 1, [](D a, D) { return std::log(a); }},
      {"ln", 1, [](D a, D) { return std::log(a); }},
      {"log10", 1, [](D a, D) { return std::log10(a); }},
      {"sqrt", 1, [](D a, D) { return std::sqrt(a); }},
      {"abs", 1, [](D a, D) { return std::abs(a); }},
      {"sin", 1, [](D a, D) { return std::sin(a); }},
      {"cos", 1, [](D a, D) { return std::cos(a); }},
      {"tanh", 1, [](D a, D) { return std::tanh(a); }},
      {"floor", 1, [](D a, D) { return std::floor(a); }},
      {"ceil", 1, [](D a, D) { return std::ceil(a); }},
      {"logistic", 1, [](D a, D) { return 1 / (1 + std::exp(-a)); }},
      {"pow", 2, raised},
      {"min", 0, [](D a, D b) { return unless_nan(a, b, std::min(a, b)); }},
      {"max", 0, [](D a, D b) { return unless_nan(a, b, std::max(a, b)); }}};
  return table;
}

const Operation* find_operation(std::string_view name) {
  for (const Operation& operation : operations()) {
    if (operation.name == name) return &operation;
  }
  return nullptr;
}

Expression::Term Expression::add(const Node& node) {
  nodes_.push_back(node);
  return nodes_.size() - 1;
}

Expression::Term Expression::number(double value) { return add({.number = value}); }

Expression::Term Expression::variable(double Situation::*field) {
  return add({.form = Form::variable, .field = field});
}

Expression::Term Expression::choice(std::size_t index) {
  return add({.form = Form::choice, .a = index});
}

Expression::Term Expression::apply(const Operation& operation, Term a, Term b) {
  if (operation.arguments == 1) b = number(0);
  if (nodes_[a].form == Form::number && nodes_[b].form == Form::number)
    return number(operation.apply(nodes_[a].number, nodes_[b].number));
  return add({.form = Form::operation, .apply = operation.apply, .a = a, .b = b});
}

Expression::Term Expression::conditional(Term condition, Term then, Term otherwise) {
  return add({.form = Form::conditional, .a = condition, .b = then, .c = otherwise});
}

double Expression::operand(Term term, const Situation& situation) const {
  const Node& node = nodes_[term];
  if (node.form == Form::number) return node.number;
  if (node.form == Form::variable) return situation.*node.field;
  return node.form == Form::choice ? situation.choices[node.a] : value(term, situation);
}

double Expression::value(Term term, const Situation& situation) const {
  const Node& node = nodes_[term];
  if (node.form == Form::operation)
    return node.apply(operand(node.a, situation), operand(node.b, situation));
  if (node.form != Form::conditional) return operand(term, situation);
  const double condition = operand(node.a, situation);
  return std::isnan(condition) ? kNaN : operand(condition != 0 ? node.b : node.c, situation);
}

}  // namespace biphase
