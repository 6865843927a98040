#include "transfer_report.h"

#include <cmath>
#include <numeric>

#include "../base/linalg.h"

namespace bj {
namespace {

class Report {
 public:
  Report(const TransferProblem& problem, const std::vector<Response>& responses, const Deltas& fixed,
         const TransferOptimum& optimum)
      : problem_(problem),
        responses_(responses),
        fixed_(fixed),
        profile_(optimum.profile),
        known_(optimum.fit),
        arma_(problem.spec.coefficients),
        deltas_(problem.denominators.deltas(profile_.point)) {
    place_coefficients();
    copy_estimate();
    const Mask undetermined = add_delta_uncertainty();
    for (Index i = 0; i < length(responses_); ++i) {
      describe_response(i);
      if (problem.regression.is_centred()) restore_level(i);
    }
    for (Index i = 0; i < length(responses_); ++i) {
      if (undetermined[i]) withhold_errors(i);
    }
    for (Index place = 0; place < size(); ++place) {
      if (is_fixed(place)) fill_covariances(place, 0);
    }
  }

  TransferFit result;

 private:
  static constexpr Index kDelta = -1;

  Index size() const { return length(sources_); }
  Index delta_place(Index response, Index k) const {
    return places_[response] + responses_[response].omegas() + k;
  }
  TermStatus& status(Index place) { return result.status[place - arma_]; }

  void place_coefficients() {
    const Index terms = responses_.empty() ? length(known_.status) : problem_.regression.omega_terms(0)[0];
    sources_.resize(arma_ + terms);
    std::iota(sources_.begin(), sources_.end(), 0);
    for (Index i = 0; i < length(responses_); ++i) {
      places_.push_back(size());
      for (const Index term : problem_.regression.omega_terms(i)) sources_.push_back(arma_ + term);
      sources_.insert(sources_.end(), deltas_[i].size(), kDelta);
    }
  }

  void copy_estimate() {
    Estimate& estimate = result.estimate = known_.estimate;
    estimate.converged = estimate.converged && (profile_.point.empty() || profile_.converged);
    estimate.coefs.assign(size(), 0);
    estimate.covariance = Matrix(size(), size());
    result.status.assign(size() - arma_, TermStatus::kFixed);
    result.free = known_.free;
    for (Index i = 0; i < size(); ++i) {
      if (sources_[i] == kDelta) continue;
      estimate.coefs[i] = known_.estimate.coefs[sources_[i]];
      if (i >= arma_) status(i) = known_.status[sources_[i] - arma_];
      const bool unknown = std::isnan(known_.estimate.covariance(sources_[i], sources_[i]));
      for (Index j = 0; j < size(); ++j) {
        if (sources_[j] != kDelta)
          estimate.covariance(i, j) = known_.estimate.covariance(sources_[i], sources_[j]);
        if (sources_[j] == kDelta && unknown) estimate.covariance(i, j) = estimate.covariance(j, i) = kNaN;
      }
    }
  }

  // How every coefficient moves along the profile with each of its coordinates.
  Matrix slopes() const {
    constexpr double kStep = 1e-6;
    Matrix moves(size(), length(profile_.point));
    for (Index c = 0; c < moves.cols(); ++c) {
      for (Index i = 0; i < size(); ++i) {
        if (sources_[i] != kDelta) moves(i, c) = profile_.shape.slopes(sources_[i], c);
      }
      for (const double step : {kStep, -kStep}) {
        Vector point = profile_.point;
        point[c] += step;
        const Deltas moved = problem_.denominators.deltas(point);
        for (Index i = 0; i < length(moved); ++i) {
          for (Index k = 0; k < length(moved[i]); ++k)
            moves(delta_place(i, k), c) += moved[i][k] / (2 * step);
        }
      }
    }
    return moves;
  }

  // The inverse of the whole information is the covariance at known deltas, plus what each coefficient
  // inherits by moving with them. Returns the responses whose deltas have no standard errors.
  Mask add_delta_uncertainty() {
    const Denominators& denominators = problem_.denominators;
    Mask undetermined(responses_.size(), true);
    if (profile_.shape.gradient.empty()) return undetermined;
    const Inverse inverse = invert_symmetric(profile_.shape.hessian, 1e-6);
    const Matrix inherited = sandwich(slopes(), inverse.matrix);
    Vector& covariance = result.estimate.covariance.values();
    for (Index k = 0; k < length(covariance); ++k) covariance[k] += inherited.values()[k];
    for (Index i = 0; i < length(responses_); ++i) {
      const auto first = inverse.undetermined.begin() + denominators.offset(i);
      undetermined[i] = denominators.size(i) == 0 || denominators.is_on_edge(i, profile_.point) ||
                        std::count(first, first + denominators.size(i), true) > 0;
    }
    return undetermined;
  }

  void describe_response(Index response) {
    const Response& source = responses_[response];
    // Deltas that were not searched for share the fate of the omegas, unless those were fixed at 0.
    TermStatus fate = TermStatus::kKept;
    for (Index place = places_[response]; place < delta_place(response, 0); ++place) {
      // Centring makes a constant input look empty.
      if (status(place) == TermStatus::kEmpty && source.level() != 0 && problem_.regression.is_centred()) {
        status(place) = problem_.spec.start_up() > 0 ? TermStatus::kDifferencedAway : TermStatus::kCollinear;
      }
      if (problem_.denominators.size(response) == 0 && status(place) != TermStatus::kFixed)
        fate = status(place);
    }
    for (Index k = 0; k < source.deltas(); ++k) {
      result.estimate.coefs[delta_place(response, k)] = deltas_[response][k];
      if (!std::isnan(fixed_[response][k])) continue;
      status(delta_place(response, k)) = fate;
      if (fate == TermStatus::kKept) ++result.free;
    }
    Vector transient;
    for (const Index term : problem_.regression.transient_terms(response)) {
      transient.push_back(known_.estimate.coefs[arma_ + term]);
    }
    transient.resize(source.transients());
    result.transients.push_back(transient);
  }

  // Takes the response's steady state out of the mean, which stood for both.
  void restore_level(Index response) {
    const Vector& deltas = deltas_[response];
    const double base = responses_[response].steady_state(deltas);
    if (base == 0 || problem_.spec.start_up() > 0) return;
    Vector& coefs = result.estimate.coefs;
    const Index first = places_[response];
    const Index first_delta = delta_place(response, 0);
    const double steady = base * std::accumulate(coefs.begin() + first, coefs.begin() + first_delta, 0.0);
    const Index mean = arma_;
    coefs[mean] -= steady;
    const double by_delta = steady / (1 - std::accumulate(deltas.begin(), deltas.end(), 0.0));
    Matrix& covariance = result.estimate.covariance;
    for (Index place = first; place < first_delta + length(deltas); ++place) {
      const double slope = place < first_delta ? base : by_delta;
      for (Index j = 0; j < size(); ++j) covariance(mean, j) -= slope * covariance(place, j);
      for (Index j = 0; j < size(); ++j) covariance(j, mean) -= slope * covariance(j, place);
    }
  }

  bool is_fixed(Index place) {
    return place < arma_ ? !std::isnan(problem_.fixed_arma[place]) : status(place) == TermStatus::kFixed;
  }

  void fill_covariances(Index place, double value) {
    Matrix& covariance = result.estimate.covariance;
    for (Index j = 0; j < size(); ++j) covariance(place, j) = covariance(j, place) = value;
  }

  void withhold_errors(Index response) {
    for (Index k = 0; k < responses_[response].deltas(); ++k)
      fill_covariances(delta_place(response, k), kNaN);
  }

  const TransferProblem& problem_;
  const std::vector<Response>& responses_;
  const Deltas& fixed_;
  const ProfilePoint& profile_;
  const Fit& known_;  // at known deltas
  Index arma_;
  Deltas deltas_;
  Indices sources_;  // of each coefficient in `known_`, or kDelta
  Indices places_;   // of each response's first omega
};

}  // namespace

TransferFit report_transfer(const TransferProblem& problem, const std::vector<Response>& responses,
                            const Deltas& fixed, const TransferOptimum& optimum) {
  return Report(problem, responses, fixed, optimum).result;
}

}  // namespace bj
