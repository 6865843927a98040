#include "zero_start.h"

namespace bj {
namespace {

Index end_of_first_run(const Mask& observed, Index needed) {
  Index run = 0;
  for (Index t = 0; t < length(observed); ++t) {
    run = observed[t] ? run + 1 : 0;
    if (run >= std::max<Index>(needed, 1)) return needed == 0 ? t : t + 1;
  }
  throw Error("data", "The zero start needs " + std::to_string(std::max<Index>(needed, 1)) +
                          " observed values in a row. Use more data or a lower order.");
}

void fill_variances(const Model& model, const Mask& observed, Index begin, Vector& variances) {
  Index longest = 0;
  for (Index t = begin, lead = 0; t < length(observed); ++t) {
    lead = observed[t] ? 0 : lead + 1;
    longest = std::max(longest, lead);
  }
  const Vector psi = psi_weights(model, longest + 1);
  for (Index t = begin, lead = 0; t < length(observed); ++t) {
    variances[t] = lead == 0 ? 1 : variances[t - 1] + square(psi[lead]);
    lead = observed[t] ? 0 : lead + 1;
  }
}

}  // namespace

void filter_from_zero(const Model& model, const Mask& observed, Matrix& table, Vector& variances,
                      Monitor& monitor) {
  const Spec& spec = model.spec;
  const Index begin = end_of_first_run(observed, length(model.integrated) - 1);
  Pacer pacer(monitor, length(spec.integrated_lags) + length(spec.ma_lags));
  for (Index c = 0; c < table.cols(); ++c) {
    Vector values = table.column(c, table.rows());
    for (Index t = begin; t < table.rows(); ++t) {
      pacer.step();
      double prediction = 0;
      for (const Index lag : spec.integrated_lags) prediction -= model.integrated[lag] * values[t - lag];
      for (const Index lag : spec.ma_lags) {
        if (t - lag >= begin && observed[t - lag]) prediction += model.ma[lag] * table(t - lag, c);
      }
      table(t, c) -= prediction;
      if (!observed[t]) values[t] = prediction;
    }
  }
  fill_variances(model, observed, begin, variances);
}

}  // namespace bj
