#include "backtest.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

// The regression terms and then the series over `size` times from `first`, with 0 for what is not known
// there.
Matrix table_of(const Data& data, Index first, const Mask& observed) {
  Matrix table(length(observed), data.terms() + 1);
  for (Index t = 0; t < table.rows(); ++t) {
    for (Index j = 0; j < data.terms(); ++j) {
      const double term = data.term(first + t, j);
      table(t, j) = std::isfinite(term) ? term : 0;
    }
    if (observed[t]) table(t, data.terms()) = data.y(first + t);
  }
  return table;
}

// Generalised least squares of the last column of a filtered table on the others. A term that these values
// cannot tell from those before it, such as an outlier after the origin, gets the coefficient 0.
class Regression {
 public:
  Regression(const Matrix& table, const Mask& observed, const Vector& variances) : coefs_(table.cols() - 1) {
    const Index terms = length(coefs_);
    root_ = cholesky_rows(innovation_products(table, observed, variances));
    coefs_ = root_.column(terms, terms);
    solve_upper(root_, coefs_);
    for (Index i = 0; i < terms; ++i) df_ -= root_(i, i) > 0 ? 1 : 0;
    for (Index t = 0; t < table.rows(); ++t) {
      if (!gives_innovation(observed, variances, t)) continue;
      squares_ += square(error(table.row(t))) / variances[t];
      ++df_;
    }
  }

  bool has_variance() const { return df_ > 0; }
  double sigma2() const { return squares_ / real(df_); }
  double error(const double* row) const { return row[length(coefs_)] - dot({row, length(coefs_)}, coefs_); }

  // What the coefficients' error adds to the variance of a forecast, in units of sigma2.
  double leverage(const double* row) const {
    Vector solved(row, row + length(coefs_));
    solve_lower(root_, solved);
    return dot(solved, solved);
  }

 private:
  Vector coefs_;
  Matrix root_;
  double squares_ = 0;
  Index df_ = 0;
};

}  // namespace

Backtest backtest(const Spec& spec, Span arma, const Data& data, const Indices& origins, Index horizon,
                  Index window, Monitor& monitor) {
  const Model model(spec, arma);
  const Mask all = data.observed(0);
  Backtest result{Matrix(horizon, length(origins), kNaN), Matrix(horizon, length(origins), kNaN)};
  for (Index i = 0; i < length(origins); ++i) {
    require(origins[i] <= data.size(), "argument", "An origin lies past the series.");
    const Index first = std::max<Index>(0, origins[i] - window), used = origins[i] - first;
    const Index leads = std::min(horizon, data.size() - origins[i]);
    Mask observed(all.begin() + first, all.begin() + origins[i]);
    if (std::count(observed.begin(), observed.end(), 1) <= spec.start_up()) continue;
    observed.resize(used + leads);
    Matrix table = table_of(data, first, observed);
    const Vector variances = filter_table(model, Start::kExact, observed, table, monitor);
    const Regression regression(table, observed, variances);
    for (Index h = 0; regression.has_variance() && h < leads; ++h) {
      if (std::isinf(variances[used + h])) continue;
      result.means(h, i) = -regression.error(table.row(used + h));  // a missing value was read as 0
      result.variances(h, i) =
          regression.sigma2() * (variances[used + h] + regression.leverage(table.row(used + h)));
    }
  }
  return result;
}

}  // namespace bj
