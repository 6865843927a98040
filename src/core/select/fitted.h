// One model fitted to a series and its regressors, with what the steps of automatic modelling ask of it.
#pragma once

#include "../estimate/fit.h"
#include "regressors.h"

namespace bj {

// A model with its estimates. The coefficients run: ARMA, constant, columns, responses.
struct Member {
  Index arma_count() const;
  // The position of a column's coefficient.
  Index place_of(Index column) const { return arma_count() + (constant == Constant::kNone ? 0 : 1) + column; }

  Factors factors;
  Constant constant;
  Vector coefs;
  Matrix covariance;  // may be empty
  double variance;    // of the innovations
  double df;          // that are left for that
  double free;        // how many coefficients were estimated, transients included
  Start start = Start::kExact;
  std::vector<Vector> transients{};  // of each response
};

struct Fitted {
  Member model;
  std::vector<TermStatus> status;  // of each coefficient after the ARMA ones
  Index observations;
  double loglik;
  Vector residuals;  // scaled to the innovations' variance; NaN for the times that are not in the likelihood

  bool is_exact() const { return model.variance == 0; }
  Span arma() const { return Span(model.coefs).slice(0, model.arma_count()); }
  TermStatus status_of(Index column) const { return status[model.place_of(column) - model.arma_count()]; }
  bool has(Index column) const { return status_of(column) <= TermStatus::kFixed; }
};

// Thrown where a coefficient of a response cannot be estimated. `status` ends with those of the responses.
struct UnseenResponse : Error {
  explicit UnseenResponse(std::vector<TermStatus> found)
      : Error("effect", "The effect of an input cannot be estimated. Leave it out, or lower its orders."),
        status(std::move(found)) {}

  std::vector<TermStatus> status;
};

// The coefficients that `options.fixed` does not reach are free.
Fitted fit_model(Span series, const Regressors& regressors, const Factors& factors, Constant constant,
                 FitOptions options, Monitor& monitor);

// The result of some work, or nothing if the data do not allow it.
template <class Work>
auto attempt(const Work& work) -> std::optional<decltype(work())> {
  try {
    return work();
  } catch (const Error&) {
    return {};
  }
}

Index count_differences(const Factors& factors);

// The constant at these differences. Unless it is `wanted` or not, only a series with none has one.
Constant constant_for(const Factors& factors, std::optional<bool> wanted = {});

// The airline model, or its ordinary factor for a period of 1.
Factors airline_factors(Index period);

}  // namespace bj
