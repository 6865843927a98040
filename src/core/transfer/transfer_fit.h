// A regression, transfer functions and ARIMA noise, estimated together.
#pragma once

#include "../estimate/fit.h"
#include "response.h"

namespace bj {

// Coefficients run: ARMA, the data's terms, then each response's omegas and deltas.
struct TransferFit {
  Estimate estimate;               // its maxima are those of the ARMA part at the estimated deltas
  std::vector<TermStatus> status;  // of each coefficient after the ARMA ones
  std::vector<Vector> transients;  // of each response; 0 for one that dropped out
  Index free = 0;                  // how many were estimated, transients included
};

// A given start has the ARMA coefficients and then every delta.
TransferFit fit_transfer(const Spec& spec, const Data& data, const std::vector<Response>& responses,
                         const FitOptions& options, Monitor& monitor);

}  // namespace bj
