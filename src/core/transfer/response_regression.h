// For given deltas a transfer function model is a regression with ARIMA noise.
#pragma once

#include "../likelihood/design.h"
#include "denominators.h"
#include "response.h"

namespace bj {

// The terms are those of the data, every response's omegas, and last the transients, so that those are the
// ones to leave if they are collinear.
class ResponseRegression {
 public:
  // `fixed` has a value, or NaN, for each term of the data and then for each omega.
  ResponseRegression(const Spec& spec, const Data& data, const std::vector<Response>& responses, Vector fixed,
                     const Deltas& deltas);

  void set(const Deltas& deltas);
  void set(Index response, Span deltas);

  // Leaves out the transients that fade before the first observation. True if there are any.
  bool drop_faded_transients();
  void drop_transients();

  // A view, which follows the deltas as they are set.
  Data data() const;
  const Vector& fixed() const { return fixed_; }

  Indices omega_terms(Index response) const;
  Indices transient_terms(Index response) const;

  // Whether the steady states are left out of the columns, because the mean or the differences absorb them.
  // The inputs' levels then cost no digits.
  bool is_centred() const { return centred_; }

 private:
  void lay_out();
  void write(Index response);
  double* column(Index term);

  const std::vector<Response>& responses_;
  Constant constant_;
  Index constants_;
  Vector y_, columns_, fixed_;
  Deltas deltas_;
  Indices transients_;                         // how many each response has in the regression
  Indices omega_offsets_, transient_offsets_;  // each response's first term, and then the end
  bool centred_;
};

}  // namespace bj
