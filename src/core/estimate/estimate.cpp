#include "estimate.h"

#include <utility>

namespace bj {
namespace {

// Row i of the change of units: ARMA coefficients stay, and each kept term is a sum of standardised ones.
template <class Entry>
double convert(const Design& design, Index arma, Index i, const Entry& entry) {
  if (i < arma) return entry(i);
  double sum = 0;
  for (Index k = i - arma; k < design.regressors(); ++k) {
    if (design.to_data_units(i - arma, k) != 0) sum += design.to_data_units(i - arma, k) * entry(arma + k);
  }
  return sum;
}

}  // namespace

Estimate in_data_units(const Design& design, Vector arma, Span regression, const Matrix& covariance) {
  const Index count = length(arma);
  const Index size = covariance.rows();
  Estimate estimate;
  estimate.coefs = std::move(arma);
  for (const double coef : design.regression(regression)) estimate.coefs.push_back(coef);
  Matrix half(size, size);
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j)
      half(i, j) = convert(design, count, j, [&](Index k) { return covariance(i, k); });
  }
  const auto place = [&](Index i) { return i < count ? i : count + design.kept[i - count]; };
  estimate.covariance = Matrix(length(estimate.coefs), length(estimate.coefs));
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j <= i; ++j) {
      estimate.covariance(place(i), place(j)) = estimate.covariance(place(j), place(i)) =
          convert(design, count, i, [&](Index k) { return half(k, j); });
    }
  }
  return estimate;
}

}  // namespace bj
