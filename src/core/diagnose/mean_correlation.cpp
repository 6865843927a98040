#include "mean_correlation.h"

#include "../base/statistics.h"

namespace bj {
namespace {

// Sums over the series at one time, of each deviation and of that times its error, and of their squares.
struct Sums {
  void add(double deviation, double error) {
    sizes += deviation, size_squares += square(deviation);
    errors += deviation * error, error_squares += square(deviation * error);
    ++count;
  }

  double sizes = 0, size_squares = 0, errors = 0, error_squares = 0;
  Index count = 0;
};

double root_mean_square(Span values) {
  Vector squares = values.copy();
  for (double& value : squares) value *= value;
  return std::sqrt(mean_of(squares));
}

}  // namespace

MeanCorrelation mean_correlation(const std::vector<Span>& errors, Span deviations, Monitor& monitor) {
  require(length(errors) == deviations.size(), "argument", "Each series needs its deviation.");
  const double unit = Range(deviations).high;
  std::vector<Sums> by_age;
  for (Index i = 0; i < length(errors); ++i, monitor.check()) {
    const Span own = errors[i];
    const double size = root_mean_square(own);
    if (!(size > 0 && deviations[i] > 0)) continue;
    by_age.resize(std::max(length(by_age), own.size()));
    for (Index t = 0; t < own.size(); ++t) {
      if (!std::isnan(own[t])) by_age[own.size() - 1 - t].add(deviations[i] / unit, own[t] / size);
    }
  }
  double products = 0, possible = 0;
  Index times = 0;
  for (const Sums& sums : by_age) {
    if (sums.count < 2) continue;
    products += square(sums.errors) - sums.error_squares, possible += square(sums.sizes) - sums.size_squares;
    ++times;
  }
  return {possible > 0 ? std::clamp(products / possible, -1.0, 1.0) : kNaN, times};
}

}  // namespace bj
