// Runs the whole core on seeded random specifications and degenerate data, for the sanitizers to watch.
// Any failure other than a bj::Error, or a NaN where a number is promised, ends it with a non-zero status.
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>

#include "average.h"
#include "average/lags.h"
#include "average/latest.h"
#include "average/spread.h"
#include "average/weights.h"
#include "batch/whole_forecast.h"
#include "decompose/cycle_means.h"
#include "decompose/extract.h"
#include "diagnose/arch.h"
#include "diagnose/cross_correlation.h"
#include "diagnose/extended_acf.h"
#include "diagnose/sample_acf.h"
#include "diagnose/unit_root_distribution.h"
#include "drivers/choice.h"
#include "estimate/fit.h"
#include "families.h"
#include "model/spectral_density.h"
#include "outliers/search.h"
#include "predict/forecast.h"
#include "predict/levinson.h"
#include "predict/smoother.h"
#include "predict/steps.h"
#include "select/differences.h"
#include "transfer.h"

namespace {

using bj::Index;
using bj::Vector;

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  Index below(Index count) { return static_cast<Index>(engine_() % static_cast<unsigned>(count)); }
  bool one_in(Index count) { return below(count) == 0; }
  double normal() { return std::normal_distribution<double>()(engine_); }

 private:
  std::mt19937 engine_;
};

Vector random_column(Dice& dice, Index size) {
  const Index kind = dice.below(12);
  const double scales[] = {1, 1, 1, 1e-100, 1e100};
  const double scale = scales[dice.below(5)];
  Vector values(size);
  double walk = 0;
  double integral = 0;
  for (Index t = 0; t < size; ++t) {
    const double noise = dice.normal();
    const double time = bj::real(t);
    integral += walk += noise;
    const double kinds[] = {
        0,        3,           time,  std::sin(time), t == size / 2 ? 1.0 : 0.0, bj::real(t % 4), walk,
        integral, 1e9 + noise, noise, noise + walk,   std::pow(1.02, time / 9)};
    values[t] = scale * kinds[kind];
  }
  const Index rarity[] = {0, 0, 0, 0, 30, 5, 2};
  const Index gaps = size > 2000 && dice.one_in(2) ? 2000 : rarity[dice.below(7)];
  for (double& value : values) value = gaps > 0 && dice.one_in(gaps) ? bj::kNaN : value;
  return values;
}

void expect(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

// The filter and the search's kernel are separate routes to one likelihood.
void compare_routes(const bj::Spec& spec, const bj::Estimate& estimate, const bj::Filtered& filtered) {
  const bool comparable = estimate.start == bj::Start::kExact && std::isnan(estimate.sigma) &&
                          !estimate.maxima.empty() && bj::amplification(spec, estimate.coefs) < 1e3;
  expect(!comparable ||
             std::abs(filtered.loglik() - estimate.maxima[0].loglik) < 0.01 * bj::real(filtered.innovations),
         "routes");
}

// A refusal is a right answer to degenerate input.
template <class Work>
void allow_refusal(const Work& work) {
  try {
    work();
  } catch (const bj::Error&) {
    return;
  }
}

// With nothing fixed, maximum likelihood may refuse too few data and nothing else.
bj::Estimate checked_fit(const bj::Spec& spec, const bj::Data& data, const bj::FitOptions& options,
                         bj::Monitor& monitor) {
  try {
    return bj::fit(spec, data, options, monitor).estimate;
  } catch (const bj::Error& error) {
    const bool free =
        std::all_of(options.fixed.begin(), options.fixed.end(), [](double v) { return std::isnan(v); });
    expect(!free || options.method != bj::Method::kMl || std::string(error.kind()) == "data", error.what());
    throw;
  }
}

void use_estimate(const bj::Spec& spec, const bj::Data& data, const bj::Estimate& estimate, Index horizon,
                  bj::Monitor& monitor) {
  const Vector& coefs = estimate.coefs;
  expect(std::all_of(coefs.begin(), coefs.end(), [](double value) { return std::isfinite(value); }), "coefs");
  const bj::Filtered filtered(spec, coefs, data, estimate.start, monitor);
  expect(estimate.start == bj::Start::kZero || !std::isnan(filtered.loglik()), "log-likelihood");
  compare_routes(spec, estimate, filtered);
  const bj::Forecast made =
      bj::forecast(spec, coefs, estimate.covariance, data, estimate.start, horizon, monitor);
  expect(std::all_of(made.variance.begin(), made.variance.end(), [](double v) { return v > 0; }), "variance");
  const bj::Mask observed = data.observed(horizon);
  bj::Matrix shocks(bj::length(observed) - bj::Extent(observed).end, 3, 1.0);
  bj::shocks_to_errors(bj::Model(spec, coefs), estimate.start, observed, shocks, monitor);
  bj::predict_steps(spec, coefs, data, estimate.start, horizon + 1, monitor);
  bj::smooth(spec, coefs, data, monitor);
  const Vector decays{0, 1, data.size() % 3 == 0 ? bj::kInnovational : 0.7};
  bj::find_outliers(spec, coefs, data, {Vector(coefs.size(), bj::kNaN), decays, 4, 5}, monitor);
  bj::spectral_density(bj::Model(spec, coefs), Vector{0, 0.1, 0.5}, monitor);
}

void try_components(const bj::Spec& spec, const Vector& y, const Vector& xreg, Dice& dice,
                    bj::Monitor& monitor) {
  Vector coefs(spec.coefficients);
  for (double& coef : coefs) coef = dice.one_in(9) ? -1 : dice.normal() / 2;
  if (!bj::is_stationary(spec, coefs)) return;
  bj::Indices periods;
  for (Index f = 1; f < bj::length(spec.factors); ++f) periods.push_back(spec.factors[f].period);
  std::vector<bj::Regressor> terms;
  if (!xreg.empty())
    terms.push_back({bj::Span(xreg).slice(0, bj::length(y)), static_cast<bj::Owner>(dice.below(3))});
  const bj::Extraction made =
      bj::extract(bj::decompose({spec, coefs}, periods, monitor).parts, y, terms, monitor);
  for (const Vector& part : made.parts) {
    expect(std::all_of(part.begin(), part.end(), [](double value) { return std::isfinite(value); }), "parts");
  }
}

void try_statistics(const Vector& y, bj::Monitor& monitor) {
  bj::choose_differences(y, 2, bj::length(y), false, monitor);
  const bj::SampleAcf acf = bj::sample_acf(y, std::min<Index>(bj::length(y), 12), true, monitor);
  bj::ljung_box(acf);
  bj::cross_correlations(y, y, bj::length(y) / 2, monitor);
  bj::partial_autocorrelations(acf.correlations, monitor);
  bj::innovations_algorithm(acf.correlations, monitor);
  bj::linear_predictor(acf.correlations, 5, 2, monitor);
}

void try_tests(Vector y, Dice& dice, bj::Monitor& monitor) {
  bj::arch_statistic(y, 1 + dice.below(12), monitor);
  y.erase(std::remove_if(y.begin(), y.end(), [](double value) { return std::isnan(value); }), y.end());
  const auto test = static_cast<bj::UnitRootTest>(dice.below(3));
  const auto terms = static_cast<bj::Deterministic>(dice.below(3));
  const bj::UnitRootStatistic statistic = bj::unit_root_statistic(y, test, terms, dice.below(6) - 2, monitor);
  const double p =
      bj::UnitRootDistribution(test, terms, statistic.rows, statistic.lags).p_value(statistic.value);
  expect(std::isnan(statistic.value) || (p >= 0 && p <= 1), "p-value");
  bj::extended_acf(y, dice.below(8), dice.below(14), monitor);
}

void try_candidates(const bj::Spec& spec, const bj::Data& data, bj::Monitor& monitor) {
  const std::vector<bj::Candidate> candidates{{spec.without_arma().factors, bj::Constant::kNone},
                                              {spec.factors, bj::Constant::kNone},
                                              {spec.factors, data.constant()}};
  const bj::CandidateOptions options{&bj::Criteria::aicc, false};
  bj::Comparison comparison = bj::compare_candidates(candidates, data, options, monitor);
  if (comparison.best < 0) return;
  bj::Candidate& best = comparison.candidates[comparison.best];
  best.start = comparison.fits[comparison.best].coefs;
  bj::finish_candidates({best}, data, false, data.size() % 2 == 0, monitor);
  Vector series(data.size());
  for (Index t = 0; t < data.size(); ++t) series[t] = data.y(t);
  if (data.size() % 4 == 1) bj::forecast_automatically(series, 3, {}, {}, monitor);
}

// The pool of two views whose means are these, on each support.
void try_pool(const Vector& first, const Vector& second, const Vector& deviations, const Vector& shape,
              bj::Monitor& monitor) {
  const Index count = bj::length(first);
  const Vector df(count, 3), ones(count, 1), leads{1, 4}, priors{1, 0.5};
  for (const bj::Support support : {bj::Support::kReals, bj::Support::kAmounts, bj::Support::kCounts}) {
    const bool logs = support == bj::Support::kReals && count % 2 == 0;
    const bj::Views views{
        {{first, deviations, df, shape, ones, false, 0.3}, {second, deviations, df, {}, ones, logs, 0.3}},
        support};
    const bj::Matrix weights(count, 2, 0.5);
    bj::pool_quantiles(views, weights, bj::Matrix(count, 1, 1.5), monitor);
    bj::pool_cdf(views, weights, second, monitor);
    bj::pool_nodes(views, weights, 7, monitor);
    bj::weigh_views(views, priors, {ones, ones, bj::Indices(count, 1), leads}, {}, monitor);
  }
}

void try_views(const bj::Spec& spec, const bj::Data& data, const Vector& y, bj::Monitor& monitor) {
  const Index n = data.size();
  bj::Cases cases;
  for (Index t = std::max<Index>(0, n - 30); t < n; ++t) cases.origins.push_back(t), cases.leads.push_back(1);
  const bj::Steps latest = bj::latest_means(y, {1.5 + bj::real(n % 5), 1, 4}, cases, monitor);
  const bj::Span last = bj::Span(y).slice(n - bj::length(cases.leads), bj::length(cases.leads));
  const bj::OneStep steps{last, latest.predictions, latest.variances};
  const bj::Spread spread = bj::learn_spread(steps, {}, n % 2 == 0);
  Vector deviations = bj::spread_factors(spread, steps, cases.origins, latest.predictions);
  for (double& deviation : deviations) deviation = std::sqrt(deviation);
  try_pool(latest.predictions, last.copy(), deviations, spread.shape, monitor);
  bj::backtest(spec, Vector(spec.coefficients, 0.1), data, {{0, n / 2, n / 2}, {1, 1, 1 + n / 3}}, monitor);
}

void try_lags(const Vector& y, Dice& dice, bj::Monitor& monitor) {
  const Index n = bj::length(y), day = 2 + dice.below(3);
  bj::cycle_means(y, 1 + bj::real(dice.below(40)) / 3);
  const bj::LagModel model =
      bj::fit_lags(y, {day, day * (1 + dice.below(3)), dice.below(9), 1 + dice.below(400)}, monitor);
  bj::lag_forecasts(model, y, {{0, n / 2, n, n}, {1, 3, 20, 2}}, dice.one_in(2), monitor);
  bj::Matrix shocks(1 + dice.below(30), 2, 1);
  bj::lag_scores(model, n, shocks, monitor);
}

// The drivers are the regressors, with their gaps filled.
void try_drivers(const Vector& y, const Vector& xreg, Index columns, Dice& dice, bj::Monitor& monitor) {
  const Index n = bj::length(y), rows = bj::length(xreg) / columns, day = dice.one_in(3) ? 3 : 1;
  const Index week = day * (1 + dice.below(4));
  bj::Drivers drivers{bj::Matrix(n, columns), {}, {}, day, dice.below(5), bj::weekly_profile(y, day, week)};
  for (Index j = 0; j < columns && n > 0; ++j) {
    const Vector filled = bj::pilot_filling(bj::Span(xreg).slice(j * rows, n), week, monitor).mean;
    for (Index t = 0; t < n; ++t) drivers.values(t, j) = std::isfinite(filled[t]) ? filled[t] : 0;
    drivers.usual.push_back(drivers.values(0, j));
    drivers.past.push_back(dice.one_in(3));
  }
  const bj::DriverChoice choice = bj::choose_drivers({y, drivers, week, 20.5, {}, dice.one_in(2)},
                                                     {0, 0, 0, 2.5, 13}, {0, n / 2}, monitor);
  bj::pilot_forecasts(bj::driver_parts(choice.regression, drivers).column(0, n), week, {{n / 2, n}, {1, 5}},
                      monitor);
  bj::estimation_variances(choice.regression.terms, choice.covariances, drivers,
                           {choice.noise.spec, choice.noise.coefs}, bj::Mask(n / 2, 1), monitor);
}

void run_case(unsigned seed) {
  Dice dice(seed);
  const Index size = dice.one_in(200) ? 9000 : dice.below(dice.one_in(4) ? 12 : dice.one_in(6) ? 500 : 120);
  const Index horizon = dice.below(20);
  const Index columns = dice.one_in(2) ? 0 : dice.below(4);
  const Vector y = random_column(dice, size);
  Vector xreg;
  for (Index j = 0; j < columns; ++j) {
    for (const double value : random_column(dice, size + horizon)) xreg.push_back(value);
  }
  const bj::Factor ordinary{1, dice.below(4), dice.below(3), dice.below(4)};
  const bj::Factor seasonal{2 + dice.below(12), dice.below(3), dice.below(2), dice.below(2)};
  std::vector<bj::Factor> factors{ordinary};
  if (size < 500 && dice.one_in(2)) factors.push_back(seasonal);
  if (factors.size() > 1 && seed % 7 == 0) factors.push_back({seasonal.period + 3, seed % 2, 0, 1});
  const bj::Spec spec(factors);
  const bj::Data data(y, xreg, columns, static_cast<bj::Constant>(dice.below(3)));
  bj::FitOptions options;
  options.method = static_cast<bj::Method>(dice.one_in(2) ? 0 : dice.below(9));
  options.fixed.resize(spec.coefficients + data.terms());
  for (double& value : options.fixed) value = dice.one_in(25) ? dice.normal() / 2 : bj::kNaN;
  options.search.starts = dice.below(3);
  if (dice.one_in(5)) options.search.given.emplace_back(spec.coefficients, 3 * dice.normal());
  options.route = static_cast<bj::GapRoute>(size > 500 ? 0 : dice.below(4));
  options.portable = dice.one_in(2);
  options.invertible = seed % 5 == 0;
  bj::Monitor monitor(nullptr, 2);
  allow_refusal(
      [&] { use_estimate(spec, data, checked_fit(spec, data, options, monitor), horizon, monitor); });
  allow_refusal([&] { try_candidates(spec, data, monitor); });
  allow_refusal([&] { try_components(spec, y, xreg, dice, monitor); });
  allow_refusal([&] { try_views(spec, data, y, monitor); });
  allow_refusal([&] { try_statistics(y, monitor); });
  allow_refusal([&] { try_tests(y, dice, monitor); });
  allow_refusal([&] { try_lags(y, dice, monitor); });
  if (size > 0 && seed % 8 == 1)
    allow_refusal([&] { try_average(y, xreg, columns, horizon, seed, monitor); });
  if (columns > 0 && size < 500 && seed % 2 == 0)
    allow_refusal([&] { try_drivers(y, xreg, columns, dice, monitor); });
  if (size < 150 && seed % 8 == 2)
    allow_refusal([&] { try_garch(spec, data, options, horizon, seed, monitor); });
  if (size < 150 && seed % 8 == 3)
    allow_refusal([&] { try_fractional(spec, data, options, horizon, monitor); });
  if (size > 2 && size < 150 && seed % 4 == 0)
    allow_refusal([&] { try_vector({y, random_column(dice, size)}, 1 + horizon, seed, monitor); });
}

}  // namespace

int main(int argc, char** argv) {
  const auto cases = static_cast<unsigned>(argc > 1 ? std::strtoul(argv[1], nullptr, 10) : 2000);
  unsigned failed = count_wrong_in_batch();
  for (unsigned seed = 0; seed < cases; ++seed) {
    try {
      run_case(seed);
      if (seed % 4 == 0) try_transfer(seed);
    } catch (const std::exception& error) {
      std::printf("seed %u: %s\n", seed, error.what());
      ++failed;
    }
  }
  std::printf("%u cases, %u wrong\n", cases, failed);
  return failed == 0 ? 0 : 1;
}
