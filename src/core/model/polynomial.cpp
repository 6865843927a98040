#include "polynomial.h"

#include <cmath>

namespace bj {

Vector multiply(Span a, Span b, Index period) {
  Vector product(a.size() + (b.size() - 1) * period);
  for (Index j = 0; j < b.size(); ++j) {
    if (b[j] == 0) continue;
    for (Index i = 0; i < a.size(); ++i) product[i + j * period] += a[i] * b[j];
  }
  return product;
}

Vector divide(Span numerator, Span denominator, Index count) {
  Indices lags;
  for (Index lag = 1; lag < denominator.size(); ++lag) {
    if (denominator[lag] != 0) lags.push_back(lag);
  }
  Vector quotient(count);
  for (Index j = 0; j < count; ++j) {
    double term = j < numerator.size() ? numerator[j] : 0;
    for (const Index lag : lags) {
      if (lag > j) break;
      term -= denominator[lag] * quotient[j - lag];
    }
    quotient[j] = term;
  }
  return quotient;
}

Vector block_polynomial(const Block& block, Span coefs) {
  Vector polynomial(block.order + 1, 1.0);
  for (Index j = 0; j < block.order; ++j) polynomial[j + 1] = block.sign() * coefs[block.offset + j];
  return polynomial;
}

void set_block(const Block& block, Span polynomial, Vector& coefs) {
  for (Index j = 0; j < block.order; ++j) {
    coefs[block.offset + j] = j + 1 < polynomial.size() ? block.sign() * polynomial[j + 1] : 0;
  }
}

std::vector<Complex> inverse_roots(Span polynomial) {
  const Index degree = polynomial.size() - 1;
  if (degree <= 0) return {};
  if (degree == 1) return {-polynomial[1]};
  if (degree == 2) {
    const Complex root = std::sqrt(Complex(square(polynomial[1]) - 4 * polynomial[2]));
    return {(-polynomial[1] + root) / 2.0, (-polynomial[1] - root) / 2.0};
  }
  Matrix companion(degree, degree);
  for (Index j = 0; j < degree; ++j) companion(0, j) = -polynomial[j + 1];
  for (Index j = 1; j < degree; ++j) companion(j, j - 1) = 1;
  return eigenvalues(companion);
}

Vector from_inverse_roots(const std::vector<Complex>& roots) {
  std::vector<Complex> product(roots.size() + 1);
  product[0] = 1;
  for (Index k = 0; k < length(roots); ++k) {
    for (Index j = k + 1; j > 0; --j) product[j] -= roots[k] * product[j - 1];
  }
  Vector polynomial(product.size());
  for (Index j = 0; j < length(product); ++j) polynomial[j] = product[j].real();
  return polynomial;
}

double spectral_radius(Span polynomial) {
  double radius = 0;
  for (const Complex& root : inverse_roots(polynomial)) radius = std::max(radius, std::abs(root));
  return radius;
}

bool is_stable(Span polynomial) {
  if (polynomial.size() == 2) return std::abs(polynomial[1]) < 1;
  Vector ar(polynomial.size() - 1);
  for (Index j = 0; j < length(ar); ++j) ar[j] = -polynomial[j + 1];
  return to_partials(ar.data(), length(ar));
}

bool has_roots_within(const Block& block, Span coefs, double radius) {
  double sum = 0;
  for (Index j = block.order - 1; j >= 0; --j) sum = (sum + std::abs(coefs[block.offset + j])) / radius;
  return sum < 1 || is_stable(damp(block_polynomial(block, coefs), 1 / radius));
}

double reflect_roots(Vector& polynomial) {
  if (is_stable(polynomial)) return 1;
  std::vector<Complex> roots = inverse_roots(polynomial);
  double growth = 1;
  for (Complex& root : roots) {
    if (std::norm(root) <= 1) continue;
    growth *= std::norm(root);
    root = 1.0 / std::conj(root);
  }
  if (growth > 1) polynomial = from_inverse_roots(roots);
  return growth;
}

Vector damp(Vector polynomial, double factor) {
  double power = 1;
  for (double& term : polynomial) {
    term *= power;
    power *= factor;
  }
  return polynomial;
}

bool to_partials(double* ar, Index order) {
  for (Index m = order; m > 0; --m) {
    const double partial = ar[m - 1];
    if (!(std::abs(partial) < 1)) return false;
    step_up(ar, m, -partial);
    ar[m - 1] = partial;
    for (Index j = 0; j < m - 1; ++j) ar[j] /= 1 - square(partial);
  }
  return true;
}

}  // namespace bj
