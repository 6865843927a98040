// Many orders fitted to one differenced series, each from the optimum of a model nested in it.
#pragma once

#include <optional>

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
  std::string problem;  // why it is out of the running, or empty
};

struct CandidateOptions {
  double Criteria::*criterion;
  double margin;  // candidates within this much of the best by the criterion get a covariance
  bool portable;
  Index held = 0;                // coefficients that were estimated beforehand, which the criteria count
  std::optional<Model> start{};  // for candidates that have none nested in them, with the same periods
};

// The result does not depend on the number of threads.
std::vector<CandidateFit> fit_candidates(const std::vector<Candidate>& candidates, const Data& data,
                                         const CandidateOptions& options, Monitor& monitor);

}  // namespace bj
