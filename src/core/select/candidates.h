// Many orders fitted to one differenced series, each from the optimum of a model nested in it.
#pragma once

#include "../diagnose/criteria.h"
#include "../estimate/estimate.h"

namespace bj {

struct Candidate {
  std::vector<Factor> factors;  // the differences are the same in all
  Constant constant;
};

struct CandidateFit {
  Criteria criteria() const {
    return information_criteria(loglik, 1, {real(free), real(observations), kNaN}, Convention::kStandard);
  }

  Estimate estimate;  // its covariance is empty if the candidate is far behind the best
  Index observations = 0, free = 0;
  double loglik = kNaN;
  double ar_radius = 0, ma_radius = 0;  // the largest inverse root of any factor, in that factor's own lag
  std::string problem;                  // why there is no fit, or empty
};

struct CandidateOptions {
  double margin;  // candidates within this much AICc of the best get a covariance
  bool portable;
};

// The result does not depend on the number of threads.
std::vector<CandidateFit> fit_candidates(const std::vector<Candidate>& candidates, const Data& data,
                                         const CandidateOptions& options, Monitor& monitor);

}  // namespace bj
