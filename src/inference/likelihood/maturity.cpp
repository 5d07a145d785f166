#include "inference/likelihood/maturity.hpp"

#include <cmath>
#include <utility>

namespace biphase {

namespace {

// A cell, written about its likelier outcome so that neither tail overflows or cancels.
struct Odds {
  double eta;
  double against;
  double surprises;

  Odds(const MaturityCell& cell, const Logit& logit)
      : eta(logit[0] + logit[1] * cell.age + logit[2] * cell.length),
        against(std::exp(-std::abs(eta))),
        surprises(eta > 0 ? cell.count - cell.mature : cell.mature) {}
};

}  // namespace

double maturity_nll(std::span<const MaturityCell> cells, const Logit& logit) {
  double nll = 0;
  // Most cells hold one animal or two, and those share a logarithm. This is their product, less 1.
  double product = 0;
  for (const MaturityCell& cell : cells) {
    const Odds odds(cell, logit);
    nll += odds.surprises * std::abs(odds.eta);
    if (cell.count != 1 && cell.count != 2) {
      nll += cell.count * std::log1p(odds.against);
      continue;
    }
    product += (cell.count == 1 ? odds.against : odds.against * (2 + odds.against)) * (1 + product);
    if (product > 1e100) nll += std::log1p(std::exchange(product, 0));
  }
  return nll + std::log1p(product);
}

MaturitySlopes maturity_slopes(std::span<const MaturityCell> cells, const Logit& logit) {
  MaturitySlopes term;
  auto& information = term.information;
  for (const MaturityCell& cell : cells) {
    const Odds odds(cell, logit);
    const double unlikely = odds.against / (1 + odds.against);
    const double excess = (odds.eta > 0 ? 1 : -1) * (odds.surprises - cell.count * unlikely);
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
