#include "stack.h"

#include <cmath>

#include "../model/polynomial.h"

namespace bj {
namespace {

// The covariance of the differenced part with each entry of its stationary state, of `size` entries.
Vector first_row(const Part& part, Index size) {
  const Vector& given = part.autocovariances;
  const Vector plain = ar_autocovariances(part.ar, length(part.ar) + length(given));
  Vector gamma(part.ar.size());
  for (Index h = 0; h < length(gamma); ++h) {
    for (Index k = 1 - length(given); k < length(given); ++k)
      gamma[h] += given[std::abs(k)] * plain[std::abs(h - k)];
  }
  const Vector psi = divide(Vector{1}, part.ar, length(given));
  Vector row(size + 1);
  row[0] = gamma[0];
  for (Index k = 1; k < size; ++k) {
    for (Index m = k + 1; m < length(part.ar); ++m) row[k] -= part.ar[m] * gamma[m - k];
    for (Index lag = k; lag < length(given); ++lag) row[k] += psi[lag - k] * given[lag];
  }
  return row;
}

// Each entry follows from the next on its diagonal, since a step leaves the stationary covariance as it is.
void set_start(const Part& part, const Segment& block, Matrix& start) {
  const Index size = block.end - block.begin;
  const Vector row = first_row(part, size);
  const auto phi = [&](Index i) { return i + 1 < length(part.ar) ? -part.ar[i + 1] : 0; };
  for (Index i = size - 1; i >= 0; --i) {
    double* now = start.row(block.begin + i) + block.begin;
    const double* next = start.row(block.begin + i + 1) + block.begin;
    now[0] = row[i];
    for (Index j = 1; j <= i; ++j)
      now[j] = next[j + 1] + phi(i) * (phi(j) * row[0] + row[j + 1]) + phi(j) * row[i + 1];
  }
}

}  // namespace

Vector ar_autocovariances(const Vector& ar, Index count) {
  const Index order = length(ar) - 1;
  Vector coefs(order);
  for (Index j = 0; j < order; ++j) coefs[j] = -ar[j + 1];
  require(to_partials(coefs.data(), order), "model",
          "The AR part is too near non-stationary to be decomposed. Write its unit root as a difference.");
  Vector gamma(std::max(count, order + 1));
  gamma[0] = 1;
  for (const double partial : coefs) gamma[0] /= 1 - square(partial);
  for (Index lag = 1; lag < length(gamma); ++lag) {
    if (lag <= order) step_up(coefs.data(), lag, coefs[lag - 1]);
    for (Index j = 0; j < std::min(lag, order); ++j) gamma[lag] += coefs[j] * gamma[lag - 1 - j];
  }
  return gamma;
}

Stack::Stack(const std::vector<Part>& parts) {
  for (const Part& part : parts) {
    const Vector integrated = multiply(part.differences, part.ar);
    const Index begin = size();
    blocks.push_back({begin, begin + std::max(length(integrated) - 1, length(part.autocovariances))});
    feedback.resize(blocks.back().end + 1);
    noise.resize(feedback.size());
    for (Index i = 1; i < length(integrated); ++i) feedback[begin + i - 1] = -integrated[i];
    std::copy(part.autocovariances.begin(), part.autocovariances.end(), noise.begin() + begin);
  }
  start = Matrix(size(), size());
  for (Index j = 0; j < length(parts); ++j) set_start(parts[j], blocks[j], start);
}

}  // namespace bj
