#include "varma.h"

#include "../base/statistics.h"

namespace bj {
namespace {

// So many doublings reach a root within 1e-9 of the unit circle.
constexpr int kMostDoublings = 36;

// In units of each series' innovations, since the eigenvalues of a badly scaled matrix lose their digits.
std::vector<Complex> inverse_roots(const Varma& model, Index first, Index count, double sign) {
  const Index k = model.k();
  std::vector<Matrix> matrices(count, Matrix(k, k));
  for (Index lag = 0; lag < count; ++lag) {
    for (Index i = 0; i < k; ++i) {
      for (Index j = 0; j < k; ++j)
        matrices[lag](i, j) =
            sign * model.coefs(i, k * (first + lag) + j) * std::sqrt(model.sigma(j, j) / model.sigma(i, i));
    }
  }
  return count > 0 ? eigenvalues(companion(matrices)) : std::vector<Complex>();
}

bool is_negligible(const Matrix& added, const Matrix& sum) {
  for (Index i = 0; i < sum.rows(); ++i) {
    if (!(std::abs(added(i, i)) <= 1e-12 * std::abs(sum(i, i)) && std::isfinite(sum(i, i)))) return false;
  }
  return true;
}

}  // namespace

std::vector<Matrix> Varma::integrated() const {
  std::vector<Matrix> all{scaled(Matrix::identity(k()), -1)};
  for (Index lag = 1; lag <= p; ++lag) all.push_back(ar(lag));
  for (Index round = 0; round < d; ++round) {
    all.emplace_back(k(), k());
    for (Index lag = length(all) - 1; lag > 0; --lag) all[lag] = plus(all[lag], all[lag - 1], -1);
  }
  all.erase(all.begin());
  return all;
}

bool VectorData::has_row(Index t) const {
  return std::none_of(series.begin(), series.end(), [&](const Vector& one) { return std::isnan(one[t]); });
}

bool VectorData::is_complete() const {
  return std::all_of(series.begin(), series.end(),
                     [&](const Vector& one) { return count_present(one) == size(); });
}

VectorData differenced(VectorData data, Index d) {
  for (std::vector<Vector>* columns : {&data.series, &data.terms}) {
    for (Vector& column : *columns) {
      for (Index round = 0; round < d && !column.empty(); ++round) {
        for (Index t = 0; t + 1 < length(column); ++t) column[t] = column[t + 1] - column[t];
        column.pop_back();
      }
    }
  }
  return data;
}

VectorData filled(VectorData data) {
  for (Vector& values : data.series) {
    const Indices seen = present_times(values);
    require(!seen.empty(), "data", "A series has no value.");
    for (Index t = 0, next = 0; t < length(values); ++t) {
      while (next + 1 < length(seen) && seen[next] < t) ++next;
      if (!std::isnan(values[t])) continue;
      const Index after = seen[next], before = seen[next > 0 && after > t ? next - 1 : next];
      const double share = after > before ? real(t - before) / real(after - before) : 0;
      values[t] = values[before] + share * (values[after] - values[before]);
    }
  }
  return data;
}

double terms_part(const Varma& model, const VectorData& data, Index series, Index t) {
  const Index d = model.conditional ? model.d : 0;
  double sum = 0;
  for (Index j = 0; j < model.terms(); ++j) {
    double weight = model.coefs(series, model.lag_columns() + j);
    for (Index lag = 0; lag <= std::min(d, t); weight *= -real(d - lag) / real(lag + 1), ++lag)
      sum += weight * data.terms[j][t - lag];
  }
  return sum;
}

std::vector<Matrix> psi_matrices(const Varma& model, Index last) {
  const std::vector<Matrix> ar = model.integrated();
  std::vector<Matrix> psi{Matrix::identity(model.k())};
  for (Index lead = 1; lead <= last; ++lead) {
    Matrix next = lead <= model.q ? model.ma(lead) : Matrix(model.k(), model.k());
    for (Index lag = 1; lag <= std::min(lead, length(ar)); ++lag)
      next = plus(std::move(next), product(ar[lag - 1], psi[lead - lag]));
    psi.push_back(std::move(next));
  }
  return psi;
}

Matrix companion(const std::vector<Matrix>& ar) {
  const Index k = ar[0].rows(), size = k * length(ar);
  Matrix transition(size, size);
  for (Index lag = 0; lag < length(ar); ++lag) set_block(transition, 0, k * lag, ar[lag]);
  for (Index i = k; i < size; ++i) transition(i, i - k) = 1;
  return transition;
}

std::vector<Complex> ar_inverse_roots(const Varma& model) { return inverse_roots(model, 0, model.p, 1); }
std::vector<Complex> ma_inverse_roots(const Varma& model) {
  return inverse_roots(model, model.p, model.q, -1);
}

double largest_modulus(const std::vector<Complex>& roots) {
  double largest = 0;
  for (const Complex& root : roots) largest = std::max(largest, std::abs(root));
  return largest;
}

// Each round doubles the number of terms in the sum. What the next would add is the square of what this did,
// so the last is far below the rounding errors.
std::optional<Matrix> solve_lyapunov(Matrix transition, Matrix noise, Monitor& monitor) {
  for (int round = 0; round < kMostDoublings; ++round, monitor.check()) {
    const Matrix added = product(transition, transposed(product(transition, noise)));
    noise = plus(std::move(noise), added);
    if (is_negligible(added, noise)) return noise;
    transition = product(transition, transition);
  }
  return {};
}

}  // namespace bj
