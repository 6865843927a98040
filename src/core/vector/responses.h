// How a shock to one series passes to the others. Each result is an array by response, then impulse, then
// lead, with the response changing fastest.
#pragma once

#include "varma.h"

namespace bj {

// The shocks are one standard deviation of the innovations made orthogonal in the order of the series; or of
// one innovation, with what the others do beside it (Pesaran and Shin 1998); or one unit of one innovation
// alone.
enum class Shock : std::uint8_t { kOrthogonal, kGeneralised, kUnit };

struct ResponseOptions {
  Index last;  // lead, from 0
  Shock shock;
  bool cumulative;
};

Vector impulse_responses(const Varma& model, const ResponseOptions& options);

// The share of each orthogonal shock in the variance of the errors of forecasts 1 to `horizon` periods ahead.
Vector variance_shares(const Varma& model, Index horizon);

// The quantiles of the responses, for each of the `probabilities`, over models that `refit` makes of series
// that are rebuilt from resampled residuals. The series keep their first rows and their gaps. Each run has a
// seed of its own.
struct Bands {
  std::vector<Vector> quantiles;
  Index runs;  // that could be fitted
};
Bands bootstrap_responses(const Varma& model, const VectorData& data,
                          const std::function<Varma(const VectorData&)>& refit,
                          const ResponseOptions& options, Index runs, Span probabilities, Monitor& monitor);

}  // namespace bj
