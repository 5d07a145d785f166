#include "inference/likelihood/maturity.hpp"

#include <algorithm>
#include <cmath>

namespace biphase {

MaturityTerm maturity_term(std::span<const MaturityCell> cells, const Logit& logit) {
  MaturityTerm term;
  auto& information = term.information;
  for (const MaturityCell& cell : cells) {
    const double eta = logit[0] + logit[1] * cell.age + logit[2] * cell.length;
    // Written about the likelier outcome, so that neither tail overflows or cancels.
    const double odds = std::exp(-std::abs(eta));
    const double unlikely = odds / (1 + odds);
    const double surprises = eta > 0 ? cell.count - cell.mature : cell.mature;
    term.nll += cell.count * std::log1p(odds) + surprises * std::abs(eta);
    const double excess = (eta > 0 ? 1 : -1) * (surprises - cell.count * unlikely);
    const double weight = cell.count * unlikely * (1 - unlikely);
    term.gradient[0] += excess;
    term.gradient[1] += excess * cell.age;
    term.gradient[2] += excess * cell.length;
    information[0][0] += weight;
    information[1][0] += weight * cell.age;
    information[2][0] += weight * cell.length;
    information[1][1] += weight * cell.age * cell.age;
    information[2][1] += weight * cell.age * cell.length;
    information[2][2] += weight * cell.length * cell.length;
  }
  information[0][1] = information[1][0];
  information[0][2] = information[2][0];
  information[1][2] = information[2][1];
  return term;
}

double probability_mature(const Logit& logit, double age, double length) {
  return 1 / (1 + std::exp(-(logit[0] + logit[1] * age + logit[2] * length)));
}

Logit ogive_logit(double half, double width, std::size_t axis) {
  const double slope = std::log(19.0) / width;
  Logit logit{-slope * half, 0, 0};
  logit.at(axis) = slope;
  return logit;
}

}  // namespace biphase
