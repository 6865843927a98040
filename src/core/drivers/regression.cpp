#include "regression.h"

#include "../base/linalg.h"

namespace bj {

Matrix driver_parts(const Regression& regression, const Drivers& drivers) {
  const Index hours = regression.coefs.rows();
  require(hours > 0 && regression.coefs.cols() == length(regression.terms), "model",
          "The coefficients of the drivers are damaged. Fit the model again.");
  Matrix parts(drivers.values.rows(), drivers.values.cols());
  for (Index k = 0; k < length(regression.terms); ++k) {
    const Vector coefs = regression.coefs.column(k, hours);
    if (dot(coefs, coefs) == 0) continue;
    const Vector column = column_of(regression.terms[k], drivers);
    for (Index t = 0; t < parts.rows(); ++t)
      parts(t, regression.terms[k].driver) += coefs[hour_of(t, drivers, hours)] * column[t];
  }
  return parts;
}

Vector filter_by_day(const Model& noise, Index day, const Mask& observed, Matrix& table, Monitor& monitor) {
  Vector variances(table.rows(), kNaN);
  for (Index first = 0; first < std::min(day, table.rows()); ++first) {
    Matrix days((table.rows() - first + day - 1) / day, table.cols());
    Mask seen(days.rows());
    for (Index i = 0; i < days.rows(); ++i) {
      std::copy_n(table.row(first + i * day), table.cols(), days.row(i));
      seen[i] = observed[first + i * day];
    }
    if (Extent(seen).size() <= noise.spec.start_up()) continue;
    const Vector found = filter_table(noise, Start::kExact, seen, days, monitor);
    for (Index i = 0; i < days.rows(); ++i) {
      std::copy_n(days.row(i), table.cols(), table.row(first + i * day));
      variances[first + i * day] = found[i];
    }
  }
  return variances;
}

Vector estimation_variances(const std::vector<Term>& terms, const Matrix& covariances, const Drivers& drivers,
                            const Model& noise, Mask observed, Monitor& monitor) {
  const Index past = length(observed), rows = drivers.values.rows(), count = length(terms);
  require(past <= rows && count > 0 && covariances.rows() > 0 && covariances.cols() == count * count, "model",
          "The errors of the drivers' coefficients are damaged. Fit the model again.");
  Matrix table(rows, count);
  for (Index k = 0; k < count; ++k) {
    const Vector column = column_of(terms[k], drivers);
    for (Index t = 0; t < rows; ++t) table(t, k) = column[t];
  }
  observed.resize(rows, 0);
  filter_by_day(noise, drivers.day, observed, table, monitor);
  Vector variances(rows - past);
  for (Index t = past; t < rows; ++t) {
    const double* covariance = covariances.row(hour_of(t, drivers, covariances.rows()));
    for (Index k = 0; k < count; ++k)
      variances[t - past] += table(t, k) * dot({covariance + k * count, count}, {table.row(t), count});
  }
  return variances;
}

}  // namespace bj
