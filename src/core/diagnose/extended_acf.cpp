#include "extended_acf.h"

#include <cmath>

#include "../base/linalg.h"
#include "least_squares.h"
#include "sample_acf.h"

namespace bj {
namespace {

// The polynomial 1 - phi_1 B - ... of the least-squares autoregression.
Vector ar_polynomial(Span x, Index order, Monitor& monitor) {
  std::vector<Span> columns;
  append_lags(columns, x, order, order);
  columns.push_back(x.slice(order, x.size() - order));
  const LeastSquares fit(columns, monitor);
  require(fit.independent_columns() > order, "data",
          "`x` follows an exact recursion, as a line or a wave with no noise does, so it has no extended "
          "autocorrelations. Check the data.");
  Vector polynomial{1};
  for (const double coefficient : fit.coefficients(order)) polynomial.push_back(-coefficient);
  return polynomial;
}

// The next iteration of an order is the present one of the order above, less the multiple of B times its own
// that cancels the last term.
Vector iterated(const Vector& polynomial, Vector longer) {
  add_multiple(longer.data() + 1, -longer.back() / polynomial.back(), polynomial);
  longer.pop_back();
  return longer;
}

double correlation_after(const Vector& polynomial, Span x, Index lag, Monitor& monitor) {
  const Index order = length(polynomial) - 1;
  Vector left(x.size() - order);
  for (Index j = 0; j <= order; ++j)
    add_multiple(left.data(), polynomial[j], x.slice(order - j, length(left)));
  const bool defined =
      std::all_of(left.begin(), left.end(), [](double value) { return std::isfinite(value); });
  return defined ? sample_acf(left, lag, true, monitor).correlations[lag] : kNaN;
}

}  // namespace

Matrix extended_acf(Span x, Index most_ar, Index lags, Monitor& monitor) {
  require(2 * (most_ar + lags) < x.size(), "data", "The series is too short for these orders.");
  const Vector centred = in_units_of_largest(deviations_from_mean(x));
  std::vector<Vector> polynomials{{1}};
  for (Index order = 1; order <= most_ar + lags; ++order) {
    polynomials.push_back(ar_polynomial(centred, order, monitor));
  }
  Matrix table(most_ar + 1, lags);
  for (Index q = 0; q < lags; ++q) {
    for (Index p = 1; p + 1 < length(polynomials); ++p) {
      polynomials[p] = iterated(polynomials[p], polynomials[p + 1]);
    }
    polynomials.pop_back();
    for (Index p = 0; p <= most_ar; ++p)
      table(p, q) = correlation_after(polynomials[p], centred, q + 1, monitor);
  }
  return table;
}

}  // namespace bj
