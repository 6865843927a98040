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
  std::vector<Candidate> allowed;  // if the user has listed the models, at any differences
  bool single = false;  // one model is to be chosen, so more orders and a doubtful maximum are worth a search
  bool general = false;  // a few general models are to stand for the many that are nested in them
  std::vector<Candidate> promising{};  // on like data; where some have the differences, no others are tried
};

Indices differences_of(const Factors& factors);

std::vector<Candidate> promising_candidates(const OrderRules& rules, const Indices& differences);

std::vector<Candidate> first_candidates(const OrderRules& rules, const Indices& differences);

// The Ljung-Box statistic of the `best` candidate's standardised `residuals`, over its 5% point. It is 0 if
// they are too few.
double remaining_correlation(const Candidate& best, Span residuals, Monitor& monitor);

// Longer autoregressions and larger mixed models beside the seasonal orders of the `best` so far. None if its
// standardised `residuals` are white and no longer autoregression of them would pay for its terms.
std::vector<Candidate> wider_candidates(const OrderRules& rules, const Candidate& best, Span residuals,
                                        Monitor& monitor);

}  // namespace bj
