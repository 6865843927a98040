#include "pilot.h"

#include "../estimate/fit.h"

namespace bj {
namespace {

// Three coefficients need no more than the latest so many values.
constexpr Index kLongestPilot = 1000;

// In minus twice the log-likelihood, as by AIC. A drift pays twice, since a false one grows with the lead.
constexpr double kCostOfCoefficient = 2;

Span latest_part(Span series) {
  Index end = series.size();
  while (end > 0 && std::isnan(series[end - 1])) --end;
  const Index count = std::min(end, kLongestPilot);
  return series.slice(end - count, count);
}

Filtered filtered_by(const Pilot& pilot, Span series, Monitor& monitor) {
  return {pilot.spec, pilot.coefs, Data(series, {}, 0, pilot.constant), Start::kExact, monitor};
}

std::optional<Pilot> try_pilot(Span series, std::vector<Factor> factors, Constant constant,
                               Monitor& monitor) {
  try {
    Spec spec(std::move(factors));
    const Data data(series, {}, 0, constant);
    FitOptions options;
    options.fixed.assign(spec.coefficients + data.terms(), kNaN);
    options.search.starts = 1;
    Estimate estimate = fit(spec, data, options, monitor).estimate;
    if (estimate.start == Start::kExact) return Pilot{std::move(spec), constant, std::move(estimate.coefs)};
  } catch (const Error&) {
    return {};  // too few values for these orders
  }
  return {};
}

double cost_of(const Pilot& pilot) {
  return kCostOfCoefficient * real(length(pilot.coefs) + (pilot.constant == Constant::kDrift ? 1 : 0));
}

// Whether a rival predicts better, on the values that both predict.
bool is_better(const Pilot& rival, const Pilot& best, Span series, Monitor& monitor) {
  const Filtered a = filtered_by(rival, series, monitor), b = filtered_by(best, series, monitor);
  double count = 0, squares_a = 0, squares_b = 0, log_ratio = 0;
  for (Index t = 0; t < series.size(); ++t) {
    if (!a.counts(t) || !b.counts(t) || !std::isfinite(a.variances[t] + b.variances[t])) continue;
    count += 1, log_ratio += std::log(a.variances[t] / b.variances[t]);
    squares_a += square(a.errors[t]) / a.variances[t], squares_b += square(b.errors[t]) / b.variances[t];
  }
  return count * std::log(squares_a / squares_b) + log_ratio + cost_of(rival) < cost_of(best);
}

double innovation_variance(const Pilot& pilot, Span series, Monitor& monitor) {
  const double sigma = filtered_by(pilot, latest_part(series), monitor).sigma;
  return std::isfinite(sigma) ? square(sigma) : 0;
}

}  // namespace

Pilot fit_pilot(Span series, Index season, Monitor& monitor) {
  const Span latest = latest_part(series);
  const Factor plain{1, 1, 1, 1};
  Pilot best{Spec({{1, 0, 1, 0}}), Constant::kNone, {}};
  const auto offer = [&](std::vector<Factor> factors, Constant constant) {
    std::optional<Pilot> rival = try_pilot(latest, std::move(factors), constant, monitor);
    if (rival && is_better(*rival, best, latest, monitor)) best = std::move(*rival);
  };
  offer({plain}, Constant::kNone);
  offer({plain}, Constant::kDrift);
  // The seasonal difference must leave half a cycle, and its MA term needs three cycles.
  if (season > 1 && 2 * latest.size() >= 3 * season)
    offer({plain, {season, 0, 1, latest.size() >= 3 * season ? 1 : 0}}, Constant::kNone);
  return best;
}

Steps pilot_forecasts(Span series, Index season, const Cases& cases, Monitor& monitor) {
  require(cases.leads.size() == cases.origins.size(), "argument", "Each lead needs its origin.");
  const Pilot pilot = fit_pilot(series, season, monitor);
  Vector padded = series.copy();
  for (Index i = 0; i < length(cases.leads); ++i)
    padded.resize(std::max(length(padded), cases.origins[i] + cases.leads[i]), kNaN);
  Steps steps = backtest(pilot.spec, pilot.coefs, Data(padded, {}, 0, pilot.constant), cases, monitor);
  const double unit = innovation_variance(pilot, series, monitor);
  for (double& variance : steps.variances) variance *= unit;
  return steps;
}

Smoothed pilot_filling(Span series, Index season, Monitor& monitor) {
  const auto is_seen = [](double value) { return !std::isnan(value); };
  if (std::count_if(series.begin(), series.end(), is_seen) < 2) {
    const double* only = std::find_if(series.begin(), series.end(), is_seen);
    return {Vector(series.size(), only == series.end() ? 0 : *only), Vector(series.size())};
  }
  const auto filled_by = [&](const Pilot& pilot) {
    Smoothed smoothed = smooth(pilot.spec, pilot.coefs, Data(series, {}, 0, pilot.constant), monitor);
    const double unit = innovation_variance(pilot, series, monitor);
    for (double& variance : smoothed.variance) variance *= unit;
    return smoothed;
  };
  Smoothed smoothed = filled_by(fit_pilot(series, season, monitor));
  // A season that is never observed has no value under a seasonal difference.
  const bool whole = std::all_of(smoothed.mean.begin(), smoothed.mean.end(), is_seen);
  return whole || season == 1 ? smoothed : filled_by(fit_pilot(series, 1, monitor));
}

}  // namespace bj
