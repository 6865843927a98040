#include "precision.h"

#include <cmath>

#include "../likelihood/likelihood.h"
#include "../model/polynomial.h"

namespace bj {
namespace {

bool has_ma_root_on_circle(const Spec& spec, Span coefs) {
  return std::any_of(spec.blocks.begin(), spec.blocks.end(), [&](const Block& block) {
    return !block.autoregressive && !has_roots_within(block, coefs, 0.99);
  });
}

// The Kalman filter also never forgets an error when an MA root is on the unit circle.
bool is_fragile(const Spec& spec, Span coefs, bool gaps) {
  return amplification(spec, coefs) >= kSafeAmplification || (gaps && has_ma_root_on_circle(spec, coefs));
}

void pull_roots_back(const Problem& problem, double share, bool gaps, Vector& coefs) {
  for (const Block& block : problem.spec.blocks) {
    if (block.autoregressive || gaps)
      set_block(block, damp(block_polynomial(block, coefs), 1 - share), coefs);
  }
  for (Index j = 0; j < problem.spec.coefficients; ++j) {
    if (!std::isnan(problem.fixed[j])) coefs[j] = problem.fixed[j];
  }
}

}  // namespace

std::optional<Filtered> keep_likelihood_exact(const Problem& problem, const Data& data, Estimate& estimate) {
  const Spec& spec = problem.spec;
  const bool gaps = problem.design.gaps > 0;
  Vector& coefs = estimate.coefs;
  const bool fragile = is_fragile(spec, coefs, gaps);
  // Without gaps too, an MA root on the circle can let rounding turn a variance of the filter negative.
  if (!fragile && !has_ma_root_on_circle(spec, coefs)) return {};
  if (is_stationary(spec, coefs)) {
    Filtered filtered(spec, coefs, data, Start::kExact, problem.monitor);
    if (!fragile && !std::isnan(filtered.loglik())) return filtered;
    if (std::abs(filtered.loglik() - estimate.maxima[0].loglik) < 0.005) {
      estimate.maxima[0].loglik = filtered.loglik();
      return filtered;
    }
  }
  Likelihood likelihood(problem);
  const bool movable = problem.free_coefficients() > 0;
  for (int attempt = 0; attempt < 14; ++attempt) {
    const double value = likelihood.evaluate(coefs);
    if (std::isfinite(value) && is_stationary(spec, coefs)) {
      const Vector regression = problem.design.regression(likelihood.regression(0));
      std::copy(regression.begin(), regression.end(), coefs.begin() + spec.coefficients);
      const double loglik = Filtered(spec, coefs, data, Start::kExact, problem.monitor).loglik();
      estimate.maxima[0] = {Span(coefs).slice(0, spec.coefficients).copy(), loglik};
      if (std::abs(loglik - likelihood.loglik(value)) < 0.005) return {};
      if (!std::isnan(loglik) && !(movable && is_fragile(spec, coefs, gaps))) return {};
    }
    pull_roots_back(problem, 1e-8 * std::pow(4, attempt), gaps, coefs);
  }
  refuse_near_unit_root();
}

}  // namespace bj
