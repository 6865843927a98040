#include "fold.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {

Vector fold(const Matrix& table, Index size) {
  const Index last = table.cols() - 1;
  const Index stretches = (table.rows() + size / 2) / size;
  if (stretches <= 1) return table.column(last, table.rows());
  const Index count = (table.rows() + stretches - 1) / stretches;
  Vector sum(count);
  Vector stretch(count);
  double excess = 0;
  for (Index k = 0; k < stretches; ++k) {
    const Index first = k * (table.rows() - count) / (stretches - 1);
    for (Index t = 0; t < count; ++t) stretch[t] = table(first + t, last);
    // The signs keep the cross products near 0, so that a level or a cycle neither piles up nor cancels.
    const double cross = dot(sum, stretch);
    const double weight = ((cross >= 0) == (excess <= 0) ? 1 : -1) / std::sqrt(real(stretches));
    excess += weight * cross;
    for (Index t = 0; t < count; ++t) sum[t] += weight * stretch[t];
  }
  return sum;
}

}  // namespace bj
