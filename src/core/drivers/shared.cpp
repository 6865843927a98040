#include "shared.h"

#include "../base/linalg.h"

namespace bj {
namespace {

Term line_of(const SharedEffect& effect) { return {effect.driver, Shape::kLine, 0, 0, 0}; }

Matrix with_column(const Matrix& table, double value) {
  Matrix wider(table.rows(), table.cols() + 1, value);
  for (Index i = 0; i < table.rows(); ++i) std::copy_n(table.row(i), table.cols(), wider.row(i));
  return wider;
}

// Each row holds the covariances of `count` coefficients, and gets one that is independent of those.
Matrix with_variance(const Matrix& covariances, Index count, double variance) {
  Matrix wider(covariances.rows(), (count + 1) * (count + 1));
  for (Index hour = 0; hour < wider.rows(); ++hour) {
    for (Index k = 0; k < count; ++k)
      std::copy_n(covariances.row(hour) + k * count, count, wider.row(hour) + k * (count + 1));
    wider(hour, wider.cols() - 1) = variance;
  }
  return wider;
}

}  // namespace

// A line on another scale is right at the usual value and at the mean departure from it.
std::vector<SharedEffect> on_scale(std::vector<SharedEffect> effects, double level, const Scale& scale) {
  if (!(level > 0)) return {};
  for (SharedEffect& effect : effects) {
    const double move = std::clamp(effect.size * effect.departure, -3.0, 3.0),
                 step = std::abs(move) > 1e-4 ? move : 1e-4;
    const Vector ends = transformed(Vector{level, level * std::exp(step)}, scale);
    const double stretch = (ends[1] - ends[0]) / step;
    effect.size *= stretch, effect.variance *= square(stretch);
  }
  return effects;
}

Vector less_shared(Vector values, const std::vector<SharedEffect>& effects, const Drivers& drivers) {
  for (const SharedEffect& effect : effects)
    add_multiple(values.data(), -effect.size, column_of(line_of(effect), drivers));
  return values;
}

// A driver that has never moved may act as differently here as it does between the other series.
void add_shared(DriverChoice& choice, const std::vector<SharedEffect>& effects, const Drivers& drivers) {
  for (const SharedEffect& effect : effects) {
    const Vector column = column_of(line_of(effect), drivers);
    Regression& regression = choice.regression;
    choice.covariances = with_variance(choice.covariances, length(regression.terms),
                                       dot(column, column) > 0 ? 0 : effect.variance);
    regression.terms.push_back(line_of(effect)), choice.by_hour.push_back(0);
    regression.coefs = with_column(regression.coefs, effect.size);
    for (Matrix& coefs : choice.earlier) coefs = with_column(coefs, effect.size);
    choice.gains[effect.driver] += effect.gain;
  }
}

}  // namespace bj
