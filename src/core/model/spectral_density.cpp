#include "spectral_density.h"

#include "polynomial.h"

namespace bj {
namespace {

double squared_gain(Span polynomial, double frequency) {
  const Complex turn = std::polar(1.0, 2 * kPi * frequency);
  Complex value = 0;
  for (Index j = polynomial.size() - 1; j >= 0; --j) value = value * turn + polynomial[j];
  return std::norm(value);
}

}  // namespace

Vector spectral_density(const Model& model, Span frequencies, Monitor& monitor) {
  require(is_stationary(model.spec, model.arma), "model",
          "The AR part is not stationary, so the model has no spectrum. See check_model().");
  Vector density(frequencies.size(), 1);
  for (const Block& block : model.spec.blocks) {
    const Vector polynomial = block_polynomial(block, model.arma);
    Pacer pacer(monitor, 50 + 4 * block.order);
    for (Index i = 0; i < length(density); ++i, pacer.step()) {
      const double gain = squared_gain(polynomial, frequencies[i] * real(block.period));
      density[i] *= block.autoregressive ? 1 / gain : gain;
    }
  }
  return density;
}

}  // namespace bj
