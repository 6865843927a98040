// A short series that stands for the whole of a long one.
#pragma once

#include "../base/types.h"

namespace bj {

// Cuts the table's last column into stretches of about `size` values and adds them up. Independent stretches
// of one ARMA process add up to that process, with no joins. If the series changes, the sum has the average
// of their autocovariances, and that is what the likelihood of the whole series sees.
Vector fold(const Matrix& table, Index size);

}  // namespace bj
