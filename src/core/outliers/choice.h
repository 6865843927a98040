// The choice of outliers from a pool at known ARMA coefficients.
#pragma once

#include "subset.h"

namespace bj {

// The best subset found with at most `most` outliers, each significant beside the others.
OutlierSubset choose_outliers(const OutlierSubset& start, Index most);

// Subsets that fall short at these ARMA coefficients, which may have absorbed what the subsets add.
std::vector<Outliers> near_misses(const OutlierSubset& start, Index most);

}  // namespace bj
