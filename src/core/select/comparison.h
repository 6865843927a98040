// The candidates at one number of differences, how they fare, and how comparisons compare.
#pragma once

#include "orders.h"

namespace bj {

struct Comparison {
  std::vector<Candidate> candidates;
  std::vector<CandidateFit> fits;
  Vector scores;    // the criterion plus the handicap; NaN for those that cannot be chosen
  Index best = -1;  // if there is none

  // For the best candidate, the log density of each value given those before it, NaN where there is none, and
  // the penalty in its score. That is NaN without a best, and minus infinity for an exact fit.
  Vector densities;
  double penalty = kNaN;
};

// Between the `given` candidates.
Comparison compare_candidates(std::vector<Candidate> given, const Data& data, const CandidateOptions& options,
                              Monitor& monitor);

// Between those that the rules call for.
Comparison compare_candidates(const OrderRules& rules, const Indices& differences, const Data& data,
                              CandidateOptions options, Monitor& monitor);

// The criteria of the comparisons' best candidates over the values that all of them predict, by which other
// differences and scales can be compared. Reads only the densities and the penalties.
Vector comparable_criteria(const std::vector<Comparison>& comparisons);

// The first of the lowest values, or -1 if all are NaN.
Index position_of_lowest(Span values);

}  // namespace bj
