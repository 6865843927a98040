// From the candidates of a selection to the members of an average. A member's weight is the product of three
// shares: that of its scale, that of its differences, and that of its orders among those with the same two.
#pragma once

#include "selection.h"

namespace bj {

// Models on one scale, with weights that sum to 1.
struct Members {
  const Member& heaviest() const {
    return models[std::max_element(weights.begin(), weights.end()) - weights.begin()];
  }

  // The weighted mean of figure(model).
  template <class Figure>
  double mean(const Figure& figure) const {
    double sum = 0;
    for (Index i = 0; i < length(models); ++i) sum += weights[i] * figure(models[i]);
    return sum;
  }

  bool is_exact() const {
    return mean([](const Member& model) { return model.variance; }) == 0;
  }

  Scale scale;
  std::vector<Member> models;
  Vector weights;
};

// What was compared on one scale, and what came of it.
struct Weighed {
  std::vector<Comparison> comparisons;
  Vector difference_shares;     // of each comparison; all 0 if no candidate could be fitted
  double share = 1;             // of the scale
  std::vector<Vector> weights;  // of each comparison's candidates, as parts of the whole
  Members members;              // there may be none for the logs
};

// The selection's own scale comes first, and then the logs if they were tried.
struct Averaged {
  std::vector<Weighed> scales;
  double lead_of_logs = kNaN;  // in the penalised log-likelihood of the data
};

// The candidates that came close to the best at their differences, each starting from its estimates. They are
// all that another view of the same series needs to try.
std::vector<Candidate> promising_candidates(const Selection& selection);

Averaged average_models(const Selection& selection);

// The three shares. `differences` has those of each comparison, with the ordinary ones first.
double share_of_logs(double lead, const Tuning& tuning);
Vector difference_shares(const std::vector<Indices>& differences, Vector criteria, const Tuning& tuning);

// They sum to the `share`, or are all 0. Besides the best, its share of so many `further` ones have a weight.
Vector candidate_weights(Span scores, double share, double further, const Tuning& tuning);

}  // namespace bj
