// Whether there is a cycle is tested with the noise of a pilot that has none. A pilot from which every
// harmonic had been removed would have too little power at just those frequencies, and would find cycles in
// noise. The harmonics are then chosen with the noise of a pilot that has the likely ones, since a pilot
// without them takes the cycle for noise.
#include "harmonics.h"

#include <map>
#include <numeric>

#include "../base/distributions.h"
#include "../base/statistics.h"
#include "../model/cycles.h"
#include "stretch.h"

namespace bj {
namespace {

bool is_multiple(double value, double of) { return std::abs(value / of - std::round(value / of)) < 1e-6; }

// The harmonics that no seasonal factor or regressor has already, as far as the data can afford them.
Indices untaken_harmonics(const Selection& selection, double period) {
  const Tuning& tuning = *selection.tuning;
  const Indices& factors = selection.periods;
  const Vector& supplied = selection.given->supplied;
  if (std::any_of(supplied.begin(), supplied.end(),
                  [&](double one) { return std::abs(one / period - 1) < 1e-5; }))
    return {};
  const bool beside_factor =
      std::any_of(factors.begin(), factors.end(), [&](Index one) { return is_multiple(period, real(one)); });
  const Index used = std::accumulate(factors.begin(), factors.end(), selection.regressors.columns());
  const double spare = real(selection.count - used) - tuning.values_for_pilot;
  const double most =
      std::min({period / 2, beside_factor ? tuning.most_harmonics_beside_factor : tuning.most_harmonics,
                spare / tuning.values_for_harmonic});
  const Vector shorter = selection.modelled_cycles();
  Indices harmonics;
  for (Index j = 1; real(j) <= most; ++j) {
    if (std::none_of(shorter.begin(), shorter.end(),
                     [&](double one) { return is_multiple(one * real(j), period); }))
      harmonics.push_back(j);
  }
  return harmonics;
}

double f_test(double statistic, double df, double residual_df) {
  return std::exp(log_f_tail(statistic / df, df, residual_df));
}

// Each harmonic's Wald statistic and its degrees of freedom.
struct HarmonicTests {
  double p_value(Index i) const { return f_test(statistics[i], df[i], residual_df); }

  Vector statistics, df;
  double residual_df;
};

// Wald's statistic for one coefficient or two. For a series without noise, large if one is more than
// rounding.
double wald_statistic(const Fitted& fit, const Indices& places, Span series) {
  const Member& model = fit.model;
  if (places.empty() || fit.is_exact()) {
    const Range range(series);
    const auto is_real = [&](Index j) {
      return std::abs(model.coefs[j]) > 1e-9 * std::max(-range.low, range.high);
    };
    return std::any_of(places.begin(), places.end(), is_real) ? 1e6 : 0;
  }
  const auto error = [&](Index j) { return std::sqrt(model.covariance(j, j)); };
  const Index a = places.front(), b = places.back();
  const double first = model.coefs[a] / error(a), second = a == b ? 0 : model.coefs[b] / error(b);
  const double correlation = a == b ? 0 : model.covariance(a, b) / error(a) / error(b);
  const double statistic =
      (square(first) + square(second) - 2 * correlation * first * second) / (1 - square(correlation));
  return std::isfinite(statistic) ? statistic : 0;
}

class HarmonicSearch {
 public:
  HarmonicSearch(const Selection& selection, double period, Indices candidates)
      : stretch_(recent_stretch(selection, period)),
        period_(period),
        candidates_(std::move(candidates)),
        alpha_(selection.tuning->harmonic_alpha) {}

  HarmonicChoice run(bool declared) {
    const Indices slowest{candidates_[0]};
    std::optional<HarmonicTests> tests = tests_under({});
    if (!tests || !pilot(slowest) ||
        !(declared || cycle_p_value(*tests, *pilot(slowest), *pilot({})) < alpha_))
      return {};
    Indices harmonics = paying_harmonics(*tests);
    if (gain(slowest) > 0 && (harmonics.empty() || harmonics[0] != slowest[0]))
      harmonics.insert(harmonics.begin(), slowest[0]);
    if (!harmonics.empty() && (tests = tests_under(harmonics))) harmonics = paying_harmonics(*tests);
    return {gain(harmonics) <= 0 ? Indices() : harmonics, gain(harmonics)};
  }

 private:
  Index width(Index harmonic) const { return real(2 * harmonic) == period_ ? 1 : 2; }

  Regressors with(const Indices& harmonics) const {
    Regressors regressors = stretch_.regressors;
    add_harmonics(regressors, period_, harmonics);
    return regressors;
  }

  const std::optional<Fitted>& pilot(const Indices& harmonics) {
    if (pilots_.count(harmonics) == 0)
      pilots_.emplace(harmonics, noise_pilot(stretch_.selection, stretch_.values, with(harmonics)));
    return pilots_.at(harmonics);
  }

  // In the AIC, over the pilot without any.
  double gain(const Indices& harmonics) {
    const std::optional<Fitted>&fuller = pilot(harmonics), &without = pilot({});
    if (!fuller || !without) return kNaN;
    double gained = 2 * (fuller->loglik - without->loglik);
    for (const Index j : harmonics) gained -= 2 * real(width(j));
    return gained;
  }

  // The tests of all the candidates together, at the ARMA coefficients of the pilot that has these
  // `harmonics`.
  std::optional<HarmonicTests> tests_under(const Indices& harmonics) {
    const std::optional<Fitted>& noise = pilot(harmonics);
    if (!noise) return {};
    const Factors& factors = noise->model.factors;
    Regressors regressors = with(candidates_);
    if (count_differences(factors) == 0) {
      Vector line(regressors.rows);
      std::iota(line.begin(), line.end(), 1.0);
      regressors.add(line, Source::kGiven);
    }
    FitOptions how = stretch_.selection.pilot_options();
    how.fixed = noise->arma().copy();
    const std::optional<Fitted> fit = attempt([&] {
      return fit_model(stretch_.values, regressors, factors, constant_for(factors, true), how,
                       *stretch_.selection.monitor);
    });
    if (!fit) return {};
    HarmonicTests tests{{}, {}, std::max(1.0, fit->model.df - real(length(how.fixed)))};
    Index column = stretch_.regressors.columns();
    for (const Index j : candidates_) {
      Indices places;
      for (const Index end = column + width(j); column < end; ++column) {
        if (fit->has(column)) places.push_back(fit->model.place_of(column));
      }
      tests.statistics.push_back(wald_statistic(*fit, places, stretch_.values) * fit->model.df /
                                 real(fit->observations));
      tests.df.push_back(std::max(1.0, real(length(places))));
    }
    return tests;
  }

  // The first so many are kept as far as they pay for their coefficients, and any later one that stands out.
  Indices paying_harmonics(const HarmonicTests& tests) const {
    Index leading = 0;
    double sum = 0, best = 0;
    for (Index i = 0; i < length(candidates_); ++i) {
      sum += tests.statistics[i] - 2 * tests.df[i];
      if (sum > best) best = sum, leading = i + 1;
    }
    Indices harmonics;
    for (Index i = 0; i < length(candidates_); ++i) {
      if (i < leading || tests.p_value(i) < alpha_ / real(length(candidates_)))
        harmonics.push_back(candidates_[i]);
    }
    return harmonics;
  }

  // A cycle may lie in the first 1, 2, 4, ... harmonics, or in any single one. Or the pilot `without` it may
  // have taken a slow wave for a wandering level, which only the likelihood ratio to the pilot with the
  // `slowest` harmonic shows. Each of these three kinds of test gets a third of the level, which Bonferroni's
  // bound shares within it.
  static double cycle_p_value(const HarmonicTests& tests, const Fitted& slowest, const Fitted& without) {
    const Index count = length(tests.df);
    double joint = kInfinity, single = kInfinity, joint_tests = 0, statistic = 0, df = 0;
    for (Index used = 1; used <= count; ++used) {
      statistic += tests.statistics[used - 1], df += tests.df[used - 1];
      single = std::min(single, tests.p_value(used - 1));
      if ((used & (used - 1)) != 0 && used < count) continue;
      joint = std::min(joint, f_test(statistic, df, tests.residual_df));
      joint_tests += 1;
    }
    const double ratio = f_test(2 * (slowest.loglik - without.loglik), tests.df[0], without.model.df);
    return 3 * std::min(std::min(joint * joint_tests, single * real(count)), ratio);
  }

  Stretch stretch_;
  double period_;
  Indices candidates_;
  double alpha_;
  std::map<Indices, std::optional<Fitted>> pilots_;  // by their harmonics
};

}  // namespace

void add_harmonics(Regressors& regressors, double period, const Indices& harmonics) {
  regressors.values.reserve(regressors.rows * (regressors.columns() + 2 * length(harmonics) + 1));
  for (const Index j : harmonics) {
    for (const Vector& column : harmonic_columns(period, j, regressors.rows))
      regressors.add(column, Source::kHarmonic);
  }
}

HarmonicChoice choose_harmonics(const Selection& selection, double period, bool declared) {
  Indices candidates = untaken_harmonics(selection, period);
  if (candidates.empty()) return {};
  return HarmonicSearch(selection, period, std::move(candidates)).run(declared);
}

}  // namespace bj
