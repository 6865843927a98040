// Models of several series. `data` has the matrices `values` and `terms`, and a `model` is what
// `core_varma()` in R/vector-model.R makes.
#include "core/vector/cointegration.h"
#include "core/vector/forecast.h"
#include "core/vector/johansen.h"
#include "core/vector/maximum_likelihood.h"
#include "core/vector/responses.h"
#include "core/vector/statistics.h"
#include "r_bridge.h"

using bj::Index;
using bridge::count_of;
using bridge::each;
using bridge::field;
using bridge::flag;
using bridge::matrix;
using bridge::Result;
using bridge::span;

namespace {

bj::Columns columns_of(SEXP table) {
  if (Rf_isNull(table)) return {};
  bj::require(Rf_isMatrix(table), "argument", "A matrix is needed.");
  const Index rows = Rf_nrows(table);
  bj::Columns columns;
  for (Index j = 0; j < Rf_ncols(table); ++j) columns.push_back(span(table).slice(j * rows, rows).copy());
  return columns;
}

bj::VectorData data_of(SEXP given, Index ahead = 0) {
  bj::VectorData data{columns_of(field(given, "values")), columns_of(field(given, "terms"))};
  bj::require(data.k() > 0 && data.size() > 0 &&
                  (data.terms.empty() || bj::length(data.terms[0]) >= data.size() + ahead),
              "argument", "The series need values, and each time its terms.");
  return data;
}

// Without a `sigma`, it is the shape of a model that is still to be fitted.
bj::Varma model_of(SEXP given) {
  bj::Varma model{count_of(given, "p"),       count_of(given, "d"),          count_of(given, "q"),
                  flag(given, "conditional"), matrix(field(given, "coefs")), matrix(field(given, "sigma"))};
  if (Rf_isNull(field(given, "sigma"))) model.sigma = bj::Matrix::identity(model.k());
  bj::require(model.k() > 0 && model.terms() >= 0 && model.d <= 5 && model.sigma.rows() == model.k() &&
                  model.sigma.cols() == model.k() && (model.q == 0 || !model.conditional),
              "model", "The model is damaged. Fit it again.");
  return model;
}

bj::VectorData data_for(const bj::Varma& model, SEXP given, Index ahead = 0) {
  bj::VectorData data = data_of(given, ahead);
  bj::require(data.k() == model.k() && bj::length(data.terms) == model.terms() && data.size() > model.d,
              "model", "The model does not match its data. Fit it again.");
  return data;
}

bj::CoefficientErrors errors_of(SEXP given, const bj::Varma& model) {
  bj::CoefficientErrors errors{matrix(field(given, "sigma")), matrix(field(given, "precision")),
                               bridge::positions(field(given, "places"), bj::length(model.coefs.values())),
                               matrix(field(given, "dense"))};
  const auto is_square = [](const bj::Matrix& one, Index size) {
    return one.rows() == size && one.cols() == size;
  };
  const Index columns = errors.precision.rows();
  bj::require(is_square(errors.dense, bj::length(errors.places)) && columns <= model.coefs.cols() &&
                  is_square(errors.precision, columns) &&
                  (columns == 0 || is_square(errors.sigma, model.k())),
              "model", "The covariance of the model's estimates is damaged. Fit it again.");
  return errors;
}

Result fit_result(bj::VectorFit fit) {
  Result errors = Result::record()
                      .add("sigma", std::move(fit.errors.sigma))
                      .add("precision", std::move(fit.errors.precision))
                      .add("places", each(fit.errors.places, bridge::position))
                      .add("dense", std::move(fit.errors.dense));
  return Result::record()
      .add("coefs", std::move(fit.model.coefs))
      .add("sigma", std::move(fit.model.sigma))
      .add("errors", std::move(errors))
      .add("loglik", fit.loglik)
      .add("rows", static_cast<int>(fit.rows))
      .add("converged", fit.converged)
      .add("maxima", std::move(fit.maxima));
}

Result moments_result(bj::VectorMoments moments) {
  return Result::record().add("mean", std::move(moments.means)).add("variance", std::move(moments.variances));
}

bool has_rank(SEXP shape) { return !Rf_isNull(field(shape, "rank")); }

bj::ResponseOptions response_options(SEXP given) {
  return {
      count_of(given, "h"),
      bridge::choice<bj::Shock>(bridge::text(field(given, "type")), {"orthogonal", "generalised", "unit"}),
      flag(given, "cumulative")};
}

bj::Drift drift_of(const std::string& type) {
  return bridge::choice<bj::Drift>(type, {"none", "constant", "drift", "trend"});
}

}  // namespace

// `shape` is a model with NA for its free coefficients. That of an error-correction model has its `rank`, and
// says whether its first term is `restricted`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_fit_varma(SEXP shape, SEXP given, int starts) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Varma model = model_of(shape);
    const bj::VectorData data = data_for(model, given);
    if (!model.conditional)
      return fit_result(
          bj::fit_maximum_likelihood(model, data, std::max<Index>(bridge::count(starts, 10000), 1), monitor));
    if (!has_rank(shape)) return fit_result(bj::fit_least_squares(model, data, monitor));
    bj::ErrorCorrection made =
        bj::fit_error_correction(data, model.p, count_of(shape, "rank"), flag(shape, "restricted"), monitor);
    return fit_result(std::move(made.fit))
        .add("eigenvalues", std::move(made.eigenvalues))
        .add("beta", std::move(made.beta))
        .add("beta_se", std::move(made.beta_errors))
        .add("changes", std::move(made.changes.coefs))
        .add("changes_precision", std::move(made.changes.precision));
  });
}

// The position, among the terms and then the series, of the first that adds nothing; or 0. Gaps are `bridged`
// or left out.
// [[Rcpp::export(rng = false)]]
SEXP cpp_first_dependent(SEXP given, int p, int d, bool bridged) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::VectorData data = bridged ? bj::filled(data_of(given)) : data_of(given);
    return bridge::position(
        bj::first_dependent(bj::differenced(data, bridge::count(d, 5)), bridge::count(p, 100000), monitor));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_nested_autoregressions(SEXP given, int p, bool bridged) {
  return bridge::run([&](bj::Monitor& monitor) {
    const Index lags = bridge::count(p, 100000);
    const bj::Lagged lagged(bridged ? bj::filled(data_of(given)) : data_of(given), lags, monitor);
    return Result::record()
        .add("logliks", bj::nested_logliks(lagged, lags, monitor))
        .add("rows", bj::real(lagged.rows));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_varma_roots(SEXP given) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Varma model = model_of(given);
    return Result::record()
        .add("ar", bj::ar_inverse_roots(model))
        .add("ma", bj::ma_inverse_roots(model))
        .add("distance", model.p > 0 && model.q > 0 ? bj::distance_from_redundancy(model) : bj::kInfinity);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_varma_steps(SEXP given, SEXP data) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Varma model = model_of(given);
    return moments_result(bj::one_step_predictions(model, data_for(model, data), monitor));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_varma_interpolate(SEXP given, SEXP data) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Varma model = model_of(given);
    return moments_result(bj::interpolate(model, data_for(model, data), monitor));
  });
}

// With the `errors` of the estimates, the result has what they add as `estimation`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_varma_forecast(SEXP given, SEXP future, int h, SEXP errors) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Varma model = model_of(given);
    const Index horizon = bridge::count(h, bridge::kLargestCount);
    const bj::VectorData data = data_for(model, future, horizon);
    Result result = moments_result(bj::forecast(model, data, horizon, monitor));
    if (!Rf_isNull(errors))
      result.add("estimation",
                 bj::estimation_variances(model, errors_of(errors, model), data, horizon, monitor));
    return result;
  });
}

// Without `normals`, how many of them a path takes.
// [[Rcpp::export(rng = false)]]
SEXP cpp_varma_paths(SEXP given, SEXP future, int h, SEXP normals) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Varma model = model_of(given);
    const Index horizon = std::max<Index>(bridge::count(h, bridge::kLargestCount), 1);
    if (Rf_isNull(normals)) return Result(bj::real(bj::normals_for_path(model, horizon)));
    return Result(bj::future_paths(model, data_for(model, future, horizon), horizon, span(normals), monitor));
  });
}

// `options` has `h`, `type` and `cumulative`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_impulse_responses(SEXP given, SEXP options) {
  return bridge::run(
      [&](bj::Monitor&) { return bj::impulse_responses(model_of(given), response_options(options)); });
}

// `options` also has the number of `runs` and the `probabilities`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_response_bands(SEXP given, SEXP shape, SEXP data, SEXP options) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Varma model = model_of(given), open = model_of(shape);
    const Index rank = has_rank(shape) ? count_of(shape, "rank") : -1;
    const auto refit = [&, restricted = flag(shape, "restricted")](const bj::VectorData& sample) {
      if (rank >= 0) return bj::fit_error_correction(sample, open.p, rank, restricted, monitor).fit.model;
      return open.conditional ? bj::fit_least_squares(open, sample, monitor).model
                              : bj::refit_maximum_likelihood(open, model, sample, monitor);
    };
    data_for(open, data);
    const bj::Bands bands =
        bj::bootstrap_responses(model, data_for(model, data), refit, response_options(options),
                                count_of(options, "runs"), span(field(options, "probabilities")), monitor);
    return Result::record()
        .add("quantiles", Result::List(bands.quantiles.begin(), bands.quantiles.end()))
        .add("runs", static_cast<int>(bands.runs));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_variance_shares(SEXP given, int h) {
  return bridge::run([&](bj::Monitor&) {
    return bj::variance_shares(model_of(given), std::max<Index>(bridge::count(h, bridge::kLargestCount), 1));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_cross_covariances(SEXP data, int last) {
  return bridge::run([&](bj::Monitor& monitor) {
    const std::vector<bj::Matrix> all =
        bj::cross_covariances(data_of(data), bridge::count(last, bridge::kLargestCount), monitor);
    return Result::List(all.begin(), all.end());
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_portmanteau(SEXP data, int last) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::portmanteau(data_of(data), bridge::count(last, bridge::kLargestCount), monitor);
  });
}

// The statistic and the rank.
// [[Rcpp::export(rng = false)]]
SEXP cpp_wald(SEXP estimates, SEXP covariance) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Wald test = bj::wald_test(span(estimates), matrix(covariance));
    return bj::Vector{test.statistic, bj::real(test.rank)};
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_johansen_p(double statistic, int trends, const std::string& type, bool trace) {
  return bridge::run(
      [&](bj::Monitor&) { return bj::johansen_p_value(statistic, trends, drift_of(type), trace); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_engle_granger_p(double statistic, int series, const std::string& type, int rows) {
  return bridge::run(
      [&](bj::Monitor&) { return bj::engle_granger_p_value(statistic, series, drift_of(type), rows); });
}
