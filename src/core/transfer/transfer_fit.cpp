#include "transfer_fit.h"

#include <cmath>
#include <utility>

#include "delta_search.h"
#include "transfer_report.h"

namespace bj {
namespace {

// `fixed`, in the parts that the estimation keeps apart.
struct FixedParts {
  FixedParts(const Spec& spec, const Data& data, const std::vector<Response>& responses, Span fixed) {
    Index next = spec.coefficients + data.terms();
    Index count = next;
    for (const Response& response : responses) count += response.omegas() + response.deltas();
    require(fixed.size() == count, "argument", "`fixed` does not match the coefficients.");
    require(std::none_of(fixed.begin(), fixed.end(), [](double value) { return std::isinf(value); }),
            "argument", "The values in `fixed` must be finite or missing.");
    arma = fixed.slice(0, spec.coefficients).copy();
    terms = fixed.slice(spec.coefficients, data.terms()).copy();
    for (const Response& response : responses) {
      for (const double omega : fixed.slice(next, response.omegas())) terms.push_back(omega);
      deltas.push_back(fixed.slice(next + response.omegas(), response.deltas()).copy());
      if (count_free(deltas.back()) == 0) response.check(deltas.back());
      next += response.omegas() + response.deltas();
    }
  }

  Vector arma, terms;
  Deltas deltas;
};

Index usable_observations(const TransferProblem& problem, const Design& design) {
  return std::max<Index>(
      0, design.observations - (problem.method == Method::kCss ? problem.spec.ar_degree() : 0));
}

void check_observations(const TransferProblem& problem, const Design& design) {
  const Index usable = usable_observations(problem, design);
  const bool saturated = design.regressors() >= design.observations;
  const Index count = count_free(problem.fixed_arma) + problem.denominators.size() +
                      (saturated ? count_free(problem.regression.fixed()) : design.regressors());
  if (usable > count) return;
  throw Error("data", "There are too few observations: " + std::to_string(usable) +
                          " can be used after the start-up values and delays, for " + std::to_string(count) +
                          " coefficients and the variance. Use more data or a smaller model.");
}

// The free deltas of a response whose omegas are all 0 mean nothing. They are held at 0, or else wherever
// the fixed ones allow.
Deltas hold_idle_deltas(const TransferProblem& problem, const Design& design, Deltas fixed) {
  for (Index i = 0; i < length(fixed); ++i) {
    const Indices terms = problem.regression.omega_terms(i);
    const auto acts = [&](Index j) {
      return design.status[j] == TermStatus::kKept || design.least_squares[j] != 0;
    };
    if (count_free(fixed[i]) == 0 || std::any_of(terms.begin(), terms.end(), acts)) continue;
    const Denominators& denominators = problem.denominators;
    const Vector zeros = denominators.to_part(i, Vector(fixed[i].size()));
    const Vector ordinary = denominators.ordinary_point();
    fixed[i] = denominators.deltas(i, zeros.empty() ? denominators.part(i, ordinary) : Span(zeros));
  }
  return fixed;
}

// A start whose deltas are all missing leaves them to the scan.
TransferStart split_start(const TransferProblem& problem, Span start) {
  const Denominators& denominators = problem.denominators;
  Vector point = denominators.ordinary_point();
  Deltas deltas = denominators.deltas(point);
  Index next = problem.spec.coefficients;
  Index count = next;
  for (const Vector& own : deltas) count += length(own);
  require(start.size() == count, "argument", "`init` does not match the orders.");
  bool any_given = false;
  for (Index i = 0; i < length(deltas); ++i) {
    for (double& delta : deltas[i]) {
      const double value = start[next++];
      if (!std::isfinite(value) || denominators.size(i) == 0) continue;
      delta = value;
      any_given = true;
    }
    if (denominators.size(i) > 0)
      point = denominators.with_part(i, denominators.to_part(i, deltas[i]), point);
  }
  Vector arma = start.slice(0, problem.spec.coefficients).copy();
  for (double& coef : arma) coef = std::isfinite(coef) ? coef : kNaN;
  return {std::move(arma), any_given ? point : Vector()};
}

// A model with nothing free may run over data too short to estimate anything from.
Fit without_estimation(const TransferProblem& problem) {
  problem.regression.drop_transients();
  const Vector& terms = problem.regression.fixed();
  Estimate estimate;
  estimate.coefs = problem.fixed_arma;
  estimate.coefs.insert(estimate.coefs.end(), terms.begin(), terms.end());
  estimate.covariance = Matrix(length(estimate.coefs), length(estimate.coefs));
  estimate.start = problem.method == Method::kCss ? Start::kZero : Start::kExact;
  estimate.maxima = {{problem.fixed_arma, kNaN}};
  return {std::move(estimate), std::vector<TermStatus>(terms.size(), TermStatus::kFixed), 0};
}

TransferOptimum estimate(const TransferProblem& problem, const FitOptions& options) {
  std::vector<TransferStart> given;
  given.reserve(options.search.given.size());
  for (const Vector& start : options.search.given) given.push_back(split_start(problem, start));
  if (problem.denominators.size() > 0) return search_deltas(problem, std::move(given), options.search.starts);
  problem.regression.set(problem.denominators.deltas({}));
  problem.regression.drop_faded_transients();
  if (count_free(options.fixed) == 0 &&
      usable_observations(problem, problem.design()) <= count_free(problem.regression.fixed())) {
    return {{}, without_estimation(problem)};
  }
  SearchOptions search{options.search.starts, {}};
  for (TransferStart& start : given) search.given.push_back(std::move(start.arma));
  return {{}, fit_at_deltas(problem, std::move(search))};
}

}  // namespace

TransferFit fit_transfer(const Spec& spec, const Data& data, const std::vector<Response>& responses,
                         const FitOptions& options, Monitor& monitor) {
  const FixedParts fixed(spec, data, responses, options.fixed);
  Denominators denominators(fixed.deltas, data.size());
  ResponseRegression regression(spec, data, responses, fixed.terms,
                                denominators.deltas(denominators.ordinary_point()));
  const TransferProblem problem{spec,          regression,       denominators,
                                monitor,       fixed.arma,       options.method,
                                options.route, options.portable, options.invertible};
  if (denominators.size() > 0) {
    require(options.method == Method::kMl || options.method == Method::kCss, "argument",
            "This `method` cannot estimate a decay or a denominator. Use method = \"ml\" or \"css\".");
    const Design design = problem.design();
    check_observations(problem, design);
    denominators = Denominators(hold_idle_deltas(problem, design, fixed.deltas), data.size());
  }
  return report_transfer(problem, responses, fixed.deltas, estimate(problem, options));
}

}  // namespace bj
