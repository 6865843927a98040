// Many orders fitted to one differenced series, each from the optimum of a model nested in it.
#pragma once

#include <optional>

#include "../diagnose/criteria.h"
#include "../estimate/estimate.h"

namespace bj {

struct Candidate {
  std::vector<Factor> factors;  // the differences are the same in all
  Constant constant;
  double handicap = 0;  // added to its criterion
  Vector start{};       // its coefficients on like data, if they are known
};

struct CandidateFit {
  Criteria criteria() const {
    if (problem != nullptr) return {kNaN, kNaN, kNaN};
    return information_criteria(loglik, 1, {real(free), real(observations), kNaN}, Convention::kStandard);
  }
  bool was_tried() const { return observations >= 0; }
  bool is_exact() const { return loglik == kInfinity; }

  Vector coefs;
  Index observations = -1, free = 0;
  double sigma = kNaN, loglik = kNaN;
  double handicap = 0;            // added to its criterion, beside the candidate's own
  const char* problem = nullptr;  // why it cannot be chosen, if it cannot
};

struct CandidateOptions {
  double Criteria::*criterion;
  bool portable;
  Index estimated_before = 0;  // coefficients that were taken out of the series, which the criteria count
  // A root on the unit circle may stand for a fixed line or a steady wave. Such a model has this added to its
  // criterion, and at infinity it is set aside.
  double pattern_handicap = kInfinity;
  double tolerance = 0;  // of each maximum, in log-likelihood
  // A candidate is not tried if all those with one coefficient fewer that are nested in it are further than
  // this behind the best of their size or less.
  double margin = kInfinity;
  std::optional<Model> start{};  // for candidates that have none nested in them, with the same periods
  bool global = false;           // search for the global maximum, and do not just climb from one start
};

// The result does not depend on the number of threads.
std::vector<CandidateFit> fit_candidates(const std::vector<Candidate>& candidates, const Data& data,
                                         const CandidateOptions& options, Monitor& monitor);

// The estimates, with their covariances, of candidates whose `start` is their optimum. If the ARMA
// coefficients are `settled`, only the regression has a covariance.
std::vector<Estimate> finish_candidates(const std::vector<Candidate>& candidates, const Data& data,
                                        bool portable, bool settled, Monitor& monitor);

}  // namespace bj
