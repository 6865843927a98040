#include "fit.h"

#include <cmath>
#include <utility>

#include "../search/starts.h"
#include "closed_form.h"
#include "maximum_likelihood.h"
#include "precision.h"
#include "restricted.h"

namespace bj {
namespace {

// The first reason why a closed-form estimator does not apply, or null.
const char* obstacle(const Spec& spec, const Data& data, Span fixed) {
  if (spec.coefficients != spec.factors[0].p + spec.factors[0].q) return "seasonal AR or MA terms";
  if (count_free(fixed) < spec.coefficients) return "fixed AR or MA coefficients";
  if (Extent(data.observed()).gaps > 0) return "missing values inside the series";
  return nullptr;
}

Method applicable_method(const Spec& spec, const Data& data, Span fixed, Method method) {
  if (method == Method::kMl || method == Method::kReml || method == Method::kCss) return method;
  const bool ar_only =
      method == Method::kYuleWalker || method == Method::kLeastSquares || method == Method::kBurg;
  const char* reason = ar_only && spec.ma_degree() > 0 ? "MA terms" : obstacle(spec, data, fixed);
  // Least squares and the conditional sum of squares are one criterion.
  const bool regressors = data.terms() > (data.constant() == Constant::kNone ? 0 : 1);
  if (method == Method::kLeastSquares && spec.ma_degree() == 0 && (reason != nullptr || regressors)) {
    return Method::kCss;
  }
  if (reason == nullptr) return method;
  throw Error("argument", std::string("This `method` cannot fit a model with ") + reason +
                              ". Use method = \"ml\" or \"css\".");
}

void check_observations(const Problem& problem, Index terms) {
  const Index conditioned = problem.criterion == Criterion::kConditional ? problem.spec.ar_degree() : 0;
  const Index usable = std::max<Index>(0, problem.design.observations - conditioned);
  const Index coefficients = problem.free_coefficients() + terms;
  if (usable > coefficients) return;
  throw Error("data", "There are too few observations: " + std::to_string(usable) + " can be used" +
                          (problem.spec.start_up() + conditioned > 0 ? " after the start-up values" : "") +
                          ", for " + std::to_string(coefficients) +
                          " coefficients and the variance. Use more data or a smaller model.");
}

bool has_early_gap(const Spec& spec, const Design& design) {
  const auto end =
      design.observed.begin() + std::min(length(design.observed), spec.start_up() + spec.ar_degree());
  return std::find(design.observed.begin(), end, false) != end;
}

// The conditional likelihood has no distribution for the values that it conditions on, so missing ones cannot
// be integrated out: it would grow without bound as their coefficients vanish. A rough exact fit fills them.
Vector exact_weights(const Problem& problem) {
  Problem exact = problem.with(problem.spec);
  exact.criterion = Criterion::kExact;
  Objective objective(exact);
  const Optimum optimum = climb(exact, objective, Optimum(moment_start(exact)), 0.1);
  if (std::isinf(objective.likelihood.evaluate(optimum.coefs))) return Vector(problem.design.table.cols());
  return objective.likelihood.column_weights(0);
}

Estimate run_estimator(const Problem& problem, const Data& data, Method method, const FitOptions& options) {
  if (problem.design.unit == 0) return exact_fit(problem);
  switch (method) {
    case Method::kReml:
      return maximise_restricted_likelihood(problem, data, options.search);
    case Method::kYuleWalker:
      return yule_walker(problem);
    case Method::kLeastSquares:
      return ar_least_squares(problem);
    case Method::kBurg:
      return burg(problem);
    case Method::kInnovations:
      return innovations_estimate(problem);
    case Method::kHannanRissanen:
      return hannan_rissanen(problem);
    case Method::kInverseFunction:
      return inverse_function(problem);
    default:
      return options.rough > 0 ? rough_estimate(problem, options.rough)
                               : maximise_likelihood(problem, options.search);
  }
}

}  // namespace

Fit fit(const Spec& spec, const Data& data, const FitOptions& options, Monitor& monitor) {
  require(length(options.fixed) == spec.coefficients + data.terms(), "argument",
          "`fixed` does not match the coefficients.");
  const Span fixed_arma = Span(options.fixed).slice(0, spec.coefficients);
  const Span fixed_terms = Span(options.fixed).slice(spec.coefficients, data.terms());
  const Method method = applicable_method(spec, data, fixed_arma, options.method);
  const bool conditional = method == Method::kCss;
  Design design(spec, data, fixed_terms, conditional ? GapRoute::kDummies : options.route, monitor);
  const Problem problem{spec,
                        design,
                        monitor,
                        fixed_arma.copy(),
                        conditional ? Criterion::kConditional : Criterion::kExact,
                        options.portable,
                        options.invertible,
                        false,
                        method == Method::kReml};
  // Terms that only a lack of rows made redundant still count.
  const bool saturated = design.regressors() >= design.observations;
  check_observations(problem, saturated ? count_free(fixed_terms) : design.regressors());
  const bool fills = conditional && design.early_dummies > 0 && design.unit > 0;
  if (fills) design.fill_early_gaps(exact_weights(problem));
  Fit result{run_estimator(problem, data, method, options), design.status,
             count_free(fixed_arma) + design.regressors()};
  if (method == Method::kMl && design.unit > 0) {
    result.filtered = keep_likelihood_exact(problem, data, result.estimate);
  } else if (method != Method::kReml && amplification(spec, result.estimate.coefs) >= kSafeAmplification) {
    result.estimate.start = Start::kZero;
  } else if (conditional && has_early_gap(spec, design)) {
    // The zero start would wait for a run of observed values, which may never come.
    result.estimate.start = Start::kExact;
  }
  return result;
}

Filtered take_filtered(const Spec& spec, const Data& data, Fit& fit, Monitor& monitor) {
  std::optional<Filtered> made = std::exchange(fit.filtered, std::nullopt);
  return made ? std::move(*made) : Filtered(spec, fit.estimate.coefs, data, fit.estimate.start, monitor);
}

double checked_sigma(double sigma, const Filtered& filtered) {
  if (std::isnan(filtered.log_determinant)) refuse_near_unit_root();
  if (std::isnan(sigma)) sigma = filtered.sigma;
  require(sigma == 0 || is_storable(sigma), "data", kUnstorableVariance);
  return sigma;
}

void make_exact_if_safe(const Spec& spec, Span coefs, const Data& data, Start start, Filtered& filtered,
                        Monitor& monitor) {
  if (start == Start::kZero && amplification(spec, coefs) < kSafeAmplification)
    filtered = Filtered(spec, coefs, data, Start::kExact, monitor);
}

}  // namespace bj
