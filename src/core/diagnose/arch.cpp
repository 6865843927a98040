#include "arch.h"

#include <cmath>

#include "least_squares.h"
#include "sample_acf.h"

namespace bj {

ArchStatistic arch_statistic(Span x, Index lags, Monitor& monitor) {
  if (lags >= x.size()) return {kNaN, 0};
  Vector squares = in_units_of_largest(deviations_from_mean(x));
  for (double& value : squares) value *= value;
  const Vector ones(x.size() - lags, 1);
  std::vector<Span> columns{ones};
  append_lags(columns, squares, lags, lags);
  columns.push_back(Span(squares).slice(lags, length(ones)));
  const LeastSquares fit(columns, monitor);
  const double total = fit.residual_squares(1);
  if (fit.independent_columns() <= lags || total <= real(fit.rows()) * square(kRoundingError)) {
    return {kNaN, fit.rows()};
  }
  return {real(fit.rows()) * (1 - fit.residual_squares(lags + 1) / total), fit.rows()};
}

}  // namespace bj
