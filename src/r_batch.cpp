// Many bare series, each from its values to its forecasts in one call, shared between the threads.
#include <cmath>

#include "core/batch/whole_forecast.h"
#include "r_select.h"

using bj::Index;
using bridge::Result;

namespace {

using Outcome = std::optional<bj::WholeForecast>;

// Which series are `done`. For those, their `p`, `d`, `q` and `constant`, and the `mean`, `scale` and `df` of
// one's leads after another's.
Result batch_result(const std::vector<Outcome>& outcomes) {
  bridge::Integers p, d, q;
  bridge::Strings constants;
  bj::Vector means, scales, dfs;
  for (const Outcome& outcome : outcomes) {
    if (!outcome) continue;
    const bj::Factor& first = outcome->model.factors[0];
    p.push_back(static_cast<int>(first.p));
    d.push_back(static_cast<int>(first.d));
    q.push_back(static_cast<int>(first.q));
    constants.emplace_back(bridge::constant_name(outcome->model.constant));
    const bj::Predictive& predicted = outcome->predictive;
    for (Index h = 0; h < bj::length(predicted.mean); ++h) {
      means.push_back(predicted.mean[h]);
      scales.push_back(std::sqrt(predicted.innovation[h] + predicted.estimation[h]));
      dfs.push_back(predicted.df[h]);
    }
  }
  return Result::record()
      .add("done", bridge::each(outcomes, [](const Outcome& one) -> std::uint8_t { return one ? 1 : 0; }))
      .add("p", std::move(p))
      .add("d", std::move(d))
      .add("q", std::move(q))
      .add("constant", std::move(constants))
      .add("mean", std::move(means))
      .add("scale", std::move(scales))
      .add("df", std::move(dfs));
}

// A series for which forecast(values, horizon) fails is not done, and is left to R, which says why.
template <class Forecaster>
Result forecast_each(SEXP series, SEXP horizons, bj::Monitor& monitor, const Forecaster& forecast) {
  const bridge::Integers leads = bridge::integers(horizons);
  bj::require(TYPEOF(series) == VECSXP && Rf_xlength(series) == bj::length(leads), "argument",
              "Each series needs its horizon.");
  std::vector<bj::Span> values;
  for (Index i = 0; i < bj::length(leads); ++i) {
    bridge::count(leads[i], 100000000);
    values.push_back(bridge::span(VECTOR_ELT(series, i)));
  }
  std::vector<Outcome> outcomes(leads.size());
  monitor.for_each(bj::length(leads), 2e5, [&](Index i, int) {
    try {
      outcomes[i] = forecast(values[i], leads[i]);
    } catch (const bj::Error&) {
      outcomes[i].reset();
    }
  });
  return batch_result(outcomes);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_forecast_by_orders(SEXP series, SEXP horizons, SEXP orders, const std::string& constant,
                            int starts) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Candidate model{bridge::spec(orders).factors, bridge::constant(constant)};
    bj::FitOptions options;
    options.search.starts = bridge::count(starts, 100000);
    options.portable = bridge::wants_portable_kernel();
    return forecast_each(series, horizons, monitor, [&](bj::Span values, Index leads) {
      return bj::forecast_by_orders(values, leads, model, options, monitor);
    });
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_forecast_automatically(SEXP series, SEXP horizons, SEXP problem) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::AutomaticOptions options = bridge::automatic_options(problem);
    const bj::Tuning tuning = bridge::tuning(bridge::field(problem, "tuning"));
    return forecast_each(series, horizons, monitor, [&](bj::Span values, Index leads) {
      return bj::forecast_automatically(values, leads, options, tuning, monitor);
    });
  });
}
