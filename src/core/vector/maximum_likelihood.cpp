#include "maximum_likelihood.h"

#include "../base/statistics.h"
#include "../search/minimise.h"
#include "likelihood.h"
#include "starts.h"

namespace bj {
namespace {

// In the log-likelihood, and in steps: for each start, and then for the best.
constexpr double kRoughTolerance = 1e-4, kTolerance = 1e-9;
constexpr Index kRoughSteps = 200, kMostSteps = 1500;

// The lagged series and residuals are nearly collinear where a model is barely identified. This share of each
// one's own squares keeps the first steps short there.
constexpr double kMaRidge = 0.05;

// The data as the likelihood takes them. Complete ones are differenced once and for all.
struct Task {
  Task(const Varma& given, const VectorData& all, Monitor& monitor)
      : shape(given), data(all), first(given, all, monitor), complete(all.is_complete()) {
    if (complete) data = differenced(std::move(data), shape.d), shape.d = first.model.d = 0;
    for (Index i = 0; i < shape.k(); ++i) {
      Indices& own = free.emplace_back();
      for (Index j = 0; j < shape.coefs.cols(); ++j) {
        if (!std::isnan(shape.coefs(i, j))) continue;
        j < shape.lag_columns() ? own.push_back(j) : term_places.push_back(i * shape.coefs.cols() + j);
      }
      steps.push_back(i > 0 && own == free[i - 1] ? steps.back() : unit_steps(own));
    }
  }

  // A column for each of some coefficients of an equation, with about unit information at unit variance.
  Matrix unit_steps(const Indices& columns) const {
    Matrix products(length(columns), length(columns));
    for (Index i = 0; i < products.rows(); ++i) {
      for (Index j = 0; j < products.cols(); ++j) products(i, j) = first.products(columns[i], columns[j]);
      if (columns[i] >= shape.k() * shape.p) products(i, i) *= 1 + kMaRidge;
    }
    return upper_inverse(cholesky_rows(std::move(products)));
  }

  bool has_slopes() const { return complete && shape.q == 0; }
  bool holds_lags() const {
    return count_present(block(shape.coefs, 0, 0, shape.k(), shape.lag_columns()).values()) > 0;
  }

  Varma shape;
  VectorData data;
  FirstEstimate first;
  bool complete;
  std::vector<Indices> free;  // the lag columns of each equation
  std::vector<Matrix> steps;
  Indices term_places;
};

// The likelihood around a `centre`, in coordinates that are about one standard error each, whatever the
// units. The last are those of a triangle that multiplies the root of sigma, with logs on its diagonal.
class Surface {
 public:
  Surface(const Task& task, Varma centre, Monitor& monitor)
      : task_(task), centre_(std::move(centre)), root_(lower_root(centre_.sigma)), monitor_(monitor) {
    for (const Indices& columns : task.free) coefficients_ += length(columns);
  }

  Vector origin() const { return Vector(coefficients_ + centre_.k() * (centre_.k() + 1) / 2); }

  SmoothFunction function() {
    SmoothFunction made{[this](const Vector& point) { return -evaluate(point).loglik; }, {}};
    if (task_.has_slopes()) made.slopes = [this](const Vector& /*point*/) { return slopes(); };
    return made;
  }

  // Afterwards `model` is the one at this point.
  VectorLikelihood evaluate(const Vector& point) {
    model = centre_, triangle_ = Matrix(model.k(), model.k());
    Index next = 0;
    for (Index i = 0; i < model.k(); next += length(task_.free[i]), ++i) {
      const Vector moves = times(task_.steps[i], Span(point).slice(next, length(task_.free[i])));
      for (Index j = 0; j < length(moves); ++j) model.coefs(i, task_.free[i][j]) += unit(i) * moves[j];
    }
    for (Index i = 0; i < model.k(); ++i) {
      for (Index j = 0; j <= i; ++j, ++next)
        triangle_(i, j) = j < i ? sigma_step(i, j) * point[next] : std::exp(sigma_step(i, j) * point[next]);
    }
    const Matrix root = product(root_, triangle_);
    model.sigma = product(root, transposed(root));
    return exact_likelihood(model, task_.data, task_.term_places, monitor_);
  }

  // The derivatives of the free lag coefficients by the coordinates.
  Matrix jacobian() const {
    Matrix all(coefficients_, length(origin()));
    for (Index i = 0, next = 0; i < centre_.k(); next += length(task_.free[i]), ++i)
      set_block(all, next, next, scaled(task_.steps[i], unit(i)));
    return all;
  }

  Varma model{};

 private:
  double unit(Index series) const { return std::sqrt(task_.first.model.sigma(series, series)); }
  double sigma_step(Index i, Index j) const {
    return 1 / std::sqrt(real((i == j ? 2 : 1) * task_.data.size()));
  }

  Vector slopes() const {
    const AutoregressionSlopes found = autoregression_slopes(model, task_.data, monitor_);
    Vector all;
    for (Index i = 0; i < model.k(); ++i) {
      const Index first = length(all), count = length(task_.free[i]);
      all.resize(first + count);
      for (Index j = 0; j < count; ++j)
        add_row(all.data() + first, -unit(i) * found.ar(i, task_.free[i][j]), {task_.steps[i].row(j), count});
    }
    const Matrix by_triangle = product(transposed(root_), product(found.sigma, product(root_, triangle_)));
    for (Index i = 0; i < model.k(); ++i) {
      for (Index j = 0; j <= i; ++j)
        all.push_back(-2 * by_triangle(i, j) * sigma_step(i, j) * (j < i ? 1 : triangle_(i, i)));
    }
    return all;
  }

  const Task& task_;
  Varma centre_;
  Matrix root_, triangle_;
  Monitor& monitor_;
  Index coefficients_ = 0;
};

// The likelihood cannot tell an MA root from its inverse, so the search may cross the unit circle and come
// back.
VectorFit climb(const Task& task, Varma start, double tolerance, Index most_steps, Monitor& monitor) {
  Surface surface(task, std::move(start), monitor);
  const Minimum found = minimise(surface.function(), surface.origin(), tolerance, most_steps, monitor);
  surface.evaluate(found.point);
  const bool flips = std::isfinite(found.value) && !task.holds_lags();
  return {
      flips ? made_invertible(surface.model, monitor) : surface.model, {}, -found.value, 0, found.converged};
}

// The inverse of the observed information, with NaN for the coefficients that it does not determine.
Matrix observed_covariance(Surface& surface, Monitor& monitor) {
  const Inverse inverse = invert_symmetric(hessian_at(surface.function(), surface.origin(), monitor), 1e-7);
  const Matrix jacobian = surface.jacobian();
  Matrix covariance = product(product(jacobian, inverse.matrix), transposed(jacobian));
  for (Index i = 0; i < jacobian.rows(); ++i) {
    for (Index j = 0; j < jacobian.cols(); ++j) {
      if (inverse.undetermined[j] && jacobian(i, j) != 0) covariance(i, i) = kNaN;
    }
  }
  return covariance;
}

// A complete autoregression with nothing held has the textbook's covariance, that of least squares. The
// estimates of the terms are independent of the others in large samples.
void add_errors(VectorFit& fit, const Task& task, Monitor& monitor) {
  Surface surface(task, fit.model, monitor);
  const VectorLikelihood at_estimate = surface.evaluate(surface.origin());
  fit.model = surface.model, fit.loglik = at_estimate.loglik;
  CoefficientErrors& errors = fit.errors;
  Matrix of_lags;
  if (task.has_slopes() && !task.holds_lags()) {
    errors.sigma = fit.model.sigma, errors.precision = product(task.steps[0], transposed(task.steps[0]));
  } else {
    of_lags = observed_covariance(surface, monitor);
    for (Index i = 0; i < fit.model.k(); ++i) {
      for (const Index j : task.free[i]) errors.places.push_back(i * fit.model.coefs.cols() + j);
    }
  }
  errors.places.insert(errors.places.end(), task.term_places.begin(), task.term_places.end());
  errors.dense = Matrix(length(errors.places), length(errors.places));
  set_block(errors.dense, 0, 0, of_lags);
  set_block(errors.dense, of_lags.rows(), of_lags.rows(), inverse_from_root(at_estimate.root));
}

Index rows_with_values(const VectorData& data) {
  Mask seen(data.size());
  for (const Vector& series : data.series) {
    for (const Index t : present_times(series)) seen[t] = 1;
  }
  return std::count(seen.begin(), seen.end(), 1);
}

}  // namespace

VectorFit fit_maximum_likelihood(const Varma& shape, const VectorData& data, Index starts, Monitor& monitor) {
  const Task task(shape, data, monitor);
  std::vector<VectorFit> found(starts);
  const double cost = real(data.size()) * 100 * square(real(length(shape.coefs.values())));
  monitor.for_each(starts, cost, [&](Index number, int) {
    const Varma start = number == 0 ? task.first.model : further_start(task.shape, task.first.model, number);
    found[number] =
        starts > 1 ? climb(task, start, kRoughTolerance, kRoughSteps, monitor) : VectorFit{start, {}, 0, 0};
  });
  std::stable_sort(found.begin(), found.end(),
                   [](const VectorFit& a, const VectorFit& b) { return a.loglik > b.loglik; });
  VectorFit fit = climb(task, found[0].model, kTolerance, kMostSteps, monitor);
  require(std::isfinite(fit.loglik), "estimate",
          "No stationary model fits these series with the coefficients that are held. Use a difference, or "
          "least squares.");
  add_errors(fit, task, monitor);
  for (Index number = 1; number < starts; ++number) {
    if (found[number].converged) fit.maxima.push_back(found[number].loglik);
  }
  fit.model.d = shape.d, fit.rows = rows_with_values(data) - shape.d;
  return fit;
}

Varma refit_maximum_likelihood(const Varma& shape, const Varma& start, const VectorData& data,
                               Monitor& monitor) {
  const Task task(shape, data, monitor);
  Varma from = shape.q == 0 ? task.first.model : start;
  from.d = task.shape.d;
  Varma model = climb(task, std::move(from), kRoughTolerance, kRoughSteps, monitor).model;
  model.d = shape.d;
  return model;
}

}  // namespace bj
