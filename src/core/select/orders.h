// Which orders automatic modelling tries.
#pragma once

#include "candidates.h"

namespace bj {

struct OrderRules {
  Indices periods;  // of the factors, from 1
  Index count = 0;  // of observed values
  std::optional<Index> max_order;
  Index max_seasonal = 0;
  std::optional<bool> constant;
  Index longest_short_period = 0;  // past it a candidate takes milliseconds, so only a few are tried
  std::vector<Candidate> allowed;  // if the user has listed the models, at any differences
  bool checks_maxima =
      false;  // whether a doubtful maximum is worth a search, as it is where one model is chosen
};

std::vector<Candidate> first_candidates(const OrderRules& rules, const Indices& differences);

// The Ljung-Box statistic of the `best` candidate's standardised `residuals`, over its 5% point. It is 0 if
// they are too few.
double remaining_correlation(const Candidate& best, Span residuals, Monitor& monitor);

// Longer autoregressions and larger mixed models beside the seasonal orders of the `best` so far. None if its
// standardised `residuals` are white and no longer autoregression of them would pay for its terms.
std::vector<Candidate> wider_candidates(const OrderRules& rules, const Candidate& best, Span residuals,
                                        Monitor& monitor);

}  // namespace bj
