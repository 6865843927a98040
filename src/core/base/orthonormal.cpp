#include "orthonormal.h"

#include <cmath>

namespace bj {

double Orthonormaliser::root_mean_square(Index column) {
  double squares = 0;
  for (Index t = 0; t < table_.rows(); ++t) squares += square(table_(t, column));
  return std::sqrt(squares / count_);
}

double Orthonormaliser::project(Index column, Index basis, double* weights) {
  // The second round removes what rounding left of the first.
  for (int round = 0; round < 2 && basis > 0; ++round) {
    Vector fit(basis);
    for (Index from = 0; from < table_.rows(); from += kBlock) {
      const Index to = std::min(from + kBlock, table_.rows());
      for (Index j = 0; j < basis; ++j, pacer_.step()) {
        double sum = 0;
        for (Index t = from; t < to; ++t) sum += table_(t, j) * table_(t, column);
        fit[j] += sum / count_;
      }
    }
    for (Index from = 0; from < table_.rows(); from += kBlock) {
      const Index to = std::min(from + kBlock, table_.rows());
      for (Index j = 0; j < basis; ++j, pacer_.step()) {
        const double weight = fit[j];
        for (Index t = from; t < to; ++t) table_(t, column) -= weight * table_(t, j);
      }
    }
    for (Index j = 0; j < basis; ++j) weights[j] += fit[j];
  }
  return root_mean_square(column);
}

void Orthonormaliser::scale(Index column, double factor) {
  for (Index t = 0; t < table_.rows(); ++t) table_(t, column) *= factor;
}

}  // namespace bj
