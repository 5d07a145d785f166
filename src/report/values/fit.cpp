#include "report/values/common.hpp"

namespace biphase {

static Value plain(const PosteriorSummary& posterior) {
  Value priors = Value::Record{};
  for (const PriorUsed& prior : posterior.priors) priors[prior.name] = prior.distribution;
  Value::List probabilities;
  for (const auto& T : posterior.T_probabilities)
    probabilities.push_back({{"T", T.first}, {"probability", T.second}});
  return {{"chains", posterior.chains},       {"draws", posterior.draws.front().second.size()},
          {"converged", posterior.converged}, {"p_dic", posterior.p_dic},
          {"p_waic", posterior.p_waic},       {"priors", priors},
          {"T_probabilities", probabilities}};
}

Value plain(const CurvePoint& point) {
  return {{"age", point.age},
          {"size", plain(point.size)},
          {"prediction_lower", point.prediction_lower},
          {"prediction_upper", point.prediction_upper}};
}

static Value plain(const SubmodelTest& test) {
  return {{"name", test.name}, {"fixed", plain(test.fixed)},         {"F", test.F},
          {"df1", test.df1},   {"df2", whole_if_possible(test.df2)}, {"p_value", test.p_value}};
}

static Value plain(const IndividualFit& animal) {
  return {{"id", animal.id},
          {"n", whole_if_possible(animal.n)},
          {"parameters", plain(animal.parameters)}};
}

static Value named_matrix(const std::vector<std::string>& names,
                          const std::vector<std::vector<double>>& matrix) {
  return names.empty() ? Value() : Value{{"names", names}, {"matrix", matrix}};
}

Value plain(const ModelFit& fit) {
  const auto if_fitted = [&](const Value& value) { return fit.error ? Value() : value; };
  const Ranking ranking = fit.ranking.value_or(Ranking{});
  return {{"model", fit.model},
          {"title", text_or_null(fit.title)},
          {"error", plain(fit.error)},
          {"warnings", plain(fit.warnings)},
          {"n", if_fitted(whole_if_possible(fit.n))},
          {"m", if_fitted(fit.m)},
          {"nll", if_fitted(fit.nll)},
          {"nll_length", if_fitted(fit.nll_length)},
          {"nll_maturity", fit.nll_maturity},
          {"aicc", fit.aicc},
          {"rss", fit.rss},
          {"lfss", fit.lfss},
          {"rank", ranking.rank},
          {"unranked", plain(ranking.unranked)},
          {"delta_aicc", ranking.delta_aicc},
          {"delta_dic", ranking.delta_dic},
          {"weight", ranking.weight},
          {"same_as", text_or_null(ranking.same_as)},
          {"paic", ranking.paic},
          {"pprob", ranking.pprob},
          {"held", plain(fit.held)},
          {"parameters", plain(fit.parameters)},
          {"derived", plain(fit.derived)},
          {"dic", fit.posterior ? Value(fit.posterior->dic) : Value()},
          {"waic", fit.posterior ? Value(fit.posterior->waic) : Value()},
          {"posterior", plain(fit.posterior)},
          {"individuals", plain(fit.individuals)},
          {"correlations", named_matrix(fit.correlated, fit.correlations)},
          {"covariance", named_matrix(fit.covarying, fit.covariances)},
          {"submodels", plain(fit.submodels)},
          {"curve", plain(fit.curve)}};
}

}  // namespace biphase
