// From the regression at the best deltas to all the coefficients and their covariance, in the caller's order.
#pragma once

#include "delta_search.h"
#include "transfer_fit.h"

namespace bj {

// `fixed` has the deltas as the caller fixed them.
TransferFit report_transfer(const TransferProblem& problem, const std::vector<Response>& responses,
                            const Deltas& fixed, const TransferOptimum& optimum);

}  // namespace bj
