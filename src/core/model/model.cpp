#include "model.h"

#include <cmath>

#include "arma.h"
#include "polynomial.h"

namespace bj {
void Model::set(Span coefs) {
  require(coefs.size() >= spec.coefficients, "argument",
          "There are fewer coefficients than the orders need.");
  arma = coefs.slice(0, spec.coefficients).copy();
  require(std::all_of(arma.begin(), arma.end(), [](double value) { return std::isfinite(value); }),
          "argument", "The coefficients must be finite.");
  Arena<double> arena;
  const Arma<double> expanded(spec, arma.data(), arena);
  ar.assign(expanded.ar, expanded.ar + expanded.p + 1);
  ma.assign(expanded.ma, expanded.ma + expanded.q + 1);
  integrated = multiply(ar, spec.differences);
}

bool is_stationary(const Spec& spec, Span coefs) {
  return std::all_of(spec.blocks.begin(), spec.blocks.end(), [&](const Block& block) {
    return !block.autoregressive || has_roots_within(block, coefs, 1);
  });
}

double amplification(const Spec& spec, Span coefs) {
  if (!is_stationary(spec, coefs)) return kInfinity;
  Arena<double> arena;
  const double variance =
      Autocovariances<double>(Arma<double>(spec, coefs.begin(), arena), 0, arena).amplification;
  if (variance >= 1) return variance;
  return kInfinity;
}

void refuse_near_unit_root() {
  throw Error("model",
              "The AR part is too near non-stationary for its exact likelihood to be computed. Change the "
              "given coefficients, or write a unit root as a difference.");
}

double make_invertible(const Spec& spec, Vector& coefs) {
  double growth = 1;
  for (const Block& block : spec.blocks) {
    if (block.autoregressive) continue;
    Vector polynomial = block_polynomial(block, coefs);
    growth *= reflect_roots(polynomial);
    set_block(block, polynomial, coefs);
  }
  return growth;
}

Vector model_autocovariances(const Model& model, Index last_lag) {
  require(is_stationary(model.spec, model.arma), "model",
          "The AR part is not stationary, so the model has no autocovariances. See check_model().");
  Arena<double> arena;
  const Autocovariances<double> solved(Arma<double>(model.spec, model.arma.data(), arena), last_lag, arena);
  return {solved.gamma, solved.gamma + last_lag + 1};
}

Vector psi_weights(const Model& model, Index count) { return divide(model.ma, model.integrated, count); }

Vector inverse_weights(const Model& model, Index count) { return divide(model.integrated, model.ma, count); }

Vector forecast_mse(const Model& model, Index horizon) {
  // The past reveals the innovations of the invertible twin, and not those of a non-invertible model.
  Vector twin = model.arma;
  const double growth = make_invertible(model.spec, twin);
  Vector mse = psi_weights(Model(model.spec, twin), horizon);
  double total = 0;
  for (double& term : mse) term = total += growth * square(term);
  return mse;
}

}  // namespace bj
