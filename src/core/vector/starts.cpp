#include "starts.h"

#include <random>

#include "../base/statistics.h"
#include "filter.h"

namespace bj {
namespace {

// A start has its roots at most this near the unit circle.
constexpr double kLargestArRoot = 0.999, kLargestMaRoot = 0.9;

// The shared roots of further starts, and the size of their noise.
constexpr double kSharedRoots[] = {0.8, -0.8, 0.4, -0.4, 0.95, 0};
constexpr double kStartNoise = 0.4;

// Gives each held coefficient its value.
void hold(Varma& model, const Varma& shape) {
  for (Index place = 0; place < length(model.coefs.values()); ++place) {
    if (const double held = shape.coefs.values()[place]; !std::isnan(held))
      model.coefs.values()[place] = held;
  }
}

// Multiplying the matrix of each lag by a power of one ratio multiplies every inverse root by that ratio.
void shrink_roots(Varma& model, const Varma& shape) {
  for (int round = 0; round < 50; ++round) {
    hold(model, shape);
    const double ar = kLargestArRoot / largest_modulus(ar_inverse_roots(model)),
                 ma = kLargestMaRoot / largest_modulus(ma_inverse_roots(model));
    if (std::min(ar, ma) > 1 - 1e-9) return;
    for (Index j = 0; j < model.lag_columns(); ++j) {
      const Index lag = j / model.k() + 1;
      const double ratio = std::min(lag <= model.p ? ar : ma, 1.0) * (round > 0 ? 0.98 : 1);
      for (Index i = 0; i < model.k(); ++i)
        model.coefs(i, j) *= std::pow(ratio, lag <= model.p ? lag : lag - model.p);
    }
  }
  hold(model, shape);
}

// Sets the model's terms by least squares, and returns the series less those.
VectorData less_terms(Varma& model, const Varma& shape, VectorData data, Monitor& monitor) {
  for (Vector& term : data.terms) term.resize(data.size());
  set_block(model.coefs, 0, model.lag_columns(), regress(data.terms, data.series, monitor).coefs);
  hold(model, shape);
  for (Index i = 0; i < model.k(); ++i) {
    for (Index t = 0; t < data.size(); ++t) data.series[i][t] -= terms_part(model, data, i, t);
  }
  return {std::move(data.series), {}};
}

// The residuals of a long autoregression. Those before its first are 0.
Columns long_residuals(const VectorData& data, Index least, Monitor& monitor) {
  const Index k = data.k(), n = data.size();
  const Index p =
      std::min(least + static_cast<Index>(std::log(real(n))), std::max<Index>(n / (3 * k + 1), 1));
  const Lagged lagged(data, p, monitor);
  const Matrix coefs = regress(lagged.regressors, lagged.responses, monitor).coefs;
  Columns residuals(k, Vector(n));
  for (Index i = 0; i < k; ++i) {
    std::copy(data.series[i].begin() + p, data.series[i].end(), residuals[i].begin() + p);
    for (Index j = 0; j < k * p; ++j)
      add_row(residuals[i].data() + p, -coefs(i, j), Span(data.series[j % k]).slice(p - 1 - j / k, n - p));
  }
  return residuals;
}

}  // namespace

FirstEstimate::FirstEstimate(const Varma& shape, const VectorData& data, Monitor& monitor) : model(shape) {
  std::fill(model.coefs.values().begin(), model.coefs.values().end(), 0.0);
  VectorData noise = less_terms(model, shape, differenced(filled(data), shape.d), monitor);
  const Columns residuals = shape.q > 0 ? long_residuals(noise, shape.p + shape.q, monitor) : Columns();
  for (Index lag = 1; lag <= shape.q; ++lag) {
    for (const Vector& one : residuals) {
      Vector& term = noise.terms.emplace_back(lag, 0.0);
      term.insert(term.end(), one.begin(), one.end());
    }
  }
  const Lagged lagged(noise, shape.p, monitor);
  const Regressed fit = regress(lagged.regressors, lagged.responses, monitor);
  set_block(model.coefs, 0, 0, fit.coefs);
  model.sigma = scaled(fit.residuals, 1 / real(lagged.rows));
  shrink_roots(model, shape);
  products = Matrix(model.lag_columns(), model.lag_columns());
  for (Index i = 0; i < products.rows(); ++i) {
    for (Index j = 0; j < products.cols(); ++j)
      products(i, j) = dot(lagged.regressors[i], lagged.regressors[j]);
  }
}

Varma further_start(const Varma& shape, Varma first, Index number) {
  const Index k = first.k();
  std::mt19937 random(static_cast<unsigned>(number));
  const double root = kSharedRoots[(number + 4) % std::size(kSharedRoots)];
  for (Index i = 0; i < k; ++i) {
    for (Index j = 0; j < first.lag_columns(); ++j) {
      const double unit = std::sqrt(first.sigma(i, i) / first.sigma(j % k, j % k) / real(k)),
                   noise = kStartNoise * unit * (static_cast<double>(random() % 2001) / 1000 - 1);
      first.coefs(i, j) = (j < k * first.p ? first.coefs(i, j) : 0) + (number > 1 ? noise : 0);
    }
    if (number > 1 && first.p > 0) first.coefs(i, i) = (first.coefs(i, i) + 2 * root) / 2;
    if (number > 1 && first.q > 0) first.coefs(i, k * first.p + i) -= root;
  }
  shrink_roots(first, shape);
  return first;
}

// The filter of the MA part alone settles on the innovations, whose variance and gains are the answer.
Varma made_invertible(Varma model, Monitor& monitor) {
  if (largest_modulus(ma_inverse_roots(model)) <= 1) return model;
  const Index k = model.k(), steps = 20000;
  const Varma moving{0, 0, model.q, false, block(model.coefs, 0, k * model.p, k, k * model.q), model.sigma};
  const VectorData zeros{Columns(k, Vector(steps)), {}};
  VectorFilter filter(moving, zeros, 1, monitor);
  for (Pacer pacer(monitor, k * k * k * model.q * model.q); filter.time() < steps; pacer.step())
    filter.step();
  model.sigma = block(filter.covariance(), 0, 0, k, k);
  const Matrix precision = inverse_from_root(cholesky_rows(model.sigma));
  for (Index lag = 1; lag <= model.q; ++lag)
    set_block(model.coefs, 0, k * (model.p + lag - 1),
              product(block(filter.covariance(), k * lag, 0, k, k), precision));
  return model;
}

}  // namespace bj
