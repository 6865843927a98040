#include "responses.h"

#include <random>

#include "../base/statistics.h"
#include "forecast.h"

namespace bj {
namespace {

Matrix impact_of(const Matrix& sigma, Shock shock) {
  if (shock == Shock::kOrthogonal) return lower_root(sigma);
  if (shock == Shock::kUnit) return Matrix::identity(sigma.rows());
  Matrix impact = sigma;
  for (Index i = 0; i < sigma.rows(); ++i) {
    for (Index j = 0; j < sigma.cols(); ++j) impact(i, j) /= std::sqrt(sigma(j, j));
  }
  return impact;
}

// The complete rows of one-step errors after the first p + d, centred and given the model's variances.
Matrix residual_rows(const Varma& model, const VectorData& data, Monitor& monitor) {
  const Matrix means = one_step_predictions(model, data, monitor).means;
  const Index k = model.k();
  std::vector<Vector> errors(k);
  for (Index t = model.p + model.d; t < data.size(); ++t) {
    if (!data.has_row(t) || count_present({means.row(t), k}) < k) continue;
    for (Index i = 0; i < k; ++i) errors[i].push_back(data.series[i][t] - means(t, i));
  }
  require(length(errors[0]) > k, "data", "There are too few complete rows to resample. Use `level = NULL`.");
  Matrix rows(length(errors[0]), k);
  for (Index i = 0; i < k; ++i) {
    const double mean = mean_of(errors[i]), count = real(rows.rows()),
                 stretch = std::sqrt(model.sigma(i, i) / variance_of(errors[i]) * count / (count - 1));
    for (Index t = 0; t < rows.rows(); ++t) rows(t, i) = stretch * (errors[i][t] - mean);
  }
  return rows;
}

VectorData resampled(const Varma& model, const VectorData& data, const VectorData& bridged,
                     const Matrix& residuals, Index run) {
  const Index k = model.k();
  const std::vector<Matrix> ar = model.integrated();
  std::mt19937_64 random(static_cast<std::uint64_t>(run) + 1);
  const auto draw = [&] {
    return residuals.row(static_cast<Index>(random() % static_cast<std::uint64_t>(residuals.rows())));
  };
  std::vector<const double*> shocks(model.q + data.size());
  std::generate(shocks.begin(), shocks.end(), draw);
  VectorData made = data;
  Matrix path(data.size(), k);
  for (Index t = 0; t < data.size(); ++t) {
    for (Index i = 0; i < k; ++i) {
      const double terms = terms_part(model, data, i, t), outside = model.conditional ? 0 : terms;
      path(t, i) = t < length(ar) ? bridged.series[i][t] - outside : terms - outside + shocks[model.q + t][i];
      if (t < length(ar)) continue;
      for (Index lag = 1; lag <= length(ar); ++lag)
        path(t, i) += dot({ar[lag - 1].row(i), k}, {path.row(t - lag), k});
      for (Index lag = 1; lag <= model.q; ++lag)
        path(t, i) += dot({model.coefs.row(i) + k * (model.p + lag - 1), k}, {shocks[model.q + t - lag], k});
      if (!std::isnan(data.series[i][t])) made.series[i][t] = path(t, i) + outside;
    }
  }
  return made;
}

double quantile_of(const Vector& sorted, double probability) {
  const double rank = std::clamp(probability * real(length(sorted) + 1) - 1, 0.0, real(length(sorted) - 1));
  const auto below = static_cast<Index>(rank);
  return sorted[below] +
         (rank - real(below)) * (sorted[std::min(below + 1, length(sorted) - 1)] - sorted[below]);
}

}  // namespace

Vector impulse_responses(const Varma& model, const ResponseOptions& options) {
  const Matrix impact = impact_of(model.sigma, options.shock);
  Vector all;
  Matrix response(model.k(), model.k());
  for (const Matrix& psi : psi_matrices(model, options.last)) {
    response = plus(transposed(product(psi, impact)), response, options.cumulative ? 1 : 0);
    all.insert(all.end(), response.values().begin(), response.values().end());
  }
  return all;
}

Vector variance_shares(const Varma& model, Index horizon) {
  const Index k = model.k();
  Vector shares = impulse_responses(model, {horizon - 1, Shock::kOrthogonal, false}), sums(k * k), totals(k);
  for (Index first = 0; first < length(shares); first += k * k) {
    for (Index at = 0; at < k * k; ++at)
      sums[at] += square(shares[first + at]), totals[at % k] += square(shares[first + at]);
    for (Index at = 0; at < k * k; ++at) shares[first + at] = sums[at] / totals[at % k];
  }
  return shares;
}

Bands bootstrap_responses(const Varma& model, const VectorData& data,
                          const std::function<Varma(const VectorData&)>& refit,
                          const ResponseOptions& options, Index runs, Span probabilities, Monitor& monitor) {
  const Matrix residuals = residual_rows(model, data, monitor);
  const VectorData bridged = filled(data);
  std::vector<Vector> each(runs);
  monitor.for_each(
      runs, real(data.size()) * square(real(model.coefs.cols() + model.k())), [&](Index run, int) {
        monitor.check();
        try {
          each[run] = impulse_responses(refit(resampled(model, data, bridged, residuals, run)), options);
        } catch (const Error&) {
          each[run].clear();  // the caller is told how many are left
        }
      });
  const auto failed = [](const Vector& one) { return one.empty() || !std::isfinite(sum_of(one)); };
  each.erase(std::remove_if(each.begin(), each.end(), failed), each.end());
  require(length(each) > 1, "estimate",
          "The model could not be fitted to resampled series. Use `level = NULL`.");
  Bands bands{std::vector<Vector>(probabilities.size()), length(each)};
  Vector values(each.size());
  for (Index at = 0; at < length(each[0]); ++at, monitor.check()) {
    for (Index run = 0; run < length(each); ++run) values[run] = each[run][at];
    std::sort(values.begin(), values.end());
    for (Index j = 0; j < probabilities.size(); ++j)
      bands.quantiles[j].push_back(quantile_of(values, probabilities[j]));
  }
  return bands;
}

}  // namespace bj
