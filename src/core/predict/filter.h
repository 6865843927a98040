// Prediction errors and their variances at known coefficients, over the past and the future.
#pragma once

#include "../base/monitor.h"
#include "../model/data.h"
#include "../model/model.h"

namespace bj {

// kZero is the textbook's recursion: the first p innovations, and all before them, are taken as 0.
enum class Start { kExact, kZero };

// Applies a model's differences in place to rows begin..end. The first d + sD of them keep no meaning.
void difference_rows(const Spec& spec, Matrix& table, Index begin, Index end);

// Replaces each row of `table` by its error of prediction from the observed rows before it, and returns the
// errors' variances. Rows that are not observed must be finite too: they are predicted and never used.
// A variance is NaN where the start uses up an observation, and infinite where nothing can be predicted.
Vector filter_table(const Model& model, Start start, const Mask& observed, Matrix& table, Monitor& monitor);

// For an exact start and no gaps, filters the rows before the last of the increasing `origins`, which must
// lie after the start-up values and within the observed ones. At origin i it calls take(i, errors, variances)
// for the forecasts of the next `reaches[i]` rows. Returns the variances, as filter_table() does.
using TakeForecasts = std::function<void(Index, const Matrix&, const Vector&)>;
Vector forecast_from_origins(const Model& model, const Mask& observed, Matrix& table, const Indices& origins,
                             const Indices& reaches, const TakeForecasts& take, Monitor& monitor);

// Whether time t gives an innovation, by the variances of filter_table().
inline bool gives_innovation(const Mask& observed, Span variances, Index t) {
  return observed[t] && !std::isnan(variances[t]);
}

// The product of every two columns of a filtered table, at unit variance: the upper triangle.
Matrix innovation_products(const Matrix& table, const Mask& observed, Span variances);

// Replaces each row of `table` by its exact innovations at unit variance, or by zeros where there are none.
struct Whitening {
  Index innovations = 0;
  double log_determinant = 0;
};
Whitening whiten_table(const Model& model, const Mask& observed, Matrix& table, Monitor& monitor);

// Turns independent shocks of unit variance, one column a path, into the joint errors of the forecasts for
// the last shocks.rows() times of `observed`, which must be all the times after the last observed one.
void shocks_to_errors(const Model& model, Start start, const Mask& observed, Matrix& shocks,
                      Monitor& monitor);

// The series less its regression, in the last column, over the times of `observed`. A missing value is read
// as 0, so its error is minus its prediction. Each row of `blends` weights the terms for one column before
// it.
Matrix noise_table(const Data& data, Span regression, const Mask& observed, const Matrix& blends = {});

// A whole series filtered by a model: `coefs` are the ARMA and then the regression coefficients.
struct Filtered {
  Filtered(const Spec& spec, Span coefs, const Data& data, Start start, Monitor& monitor, Index horizon = 0);

  // From the results of another filter.
  Filtered(Mask seen, Vector misses, Vector spreads)
      : observed(std::move(seen)), errors(std::move(misses)), variances(std::move(spreads)) {
    summarise(length(errors));
  }

  bool counts(Index t) const { return gives_innovation(observed, variances, t); }

  // With the innovation deviation at its most likely value, `sigma`, or at another.
  double loglik() const;
  double loglik_at(double deviation) const;

  Mask observed;
  Vector errors, variances;
  Index innovations = 0;
  double sigma = 0, log_determinant = 0;

 private:
  void summarise(Index size);
  double add_up(Index size, double scale);
};

// Whether the square of a deviation is well within the range of doubles.
inline bool is_storable(double sigma) { return sigma > 1e-150 && sigma < 1e150; }
inline constexpr const char* kUnstorableVariance =
    "The variance is too large or too small to be stored. Change the units of the series.";

// The Gaussian log-likelihood of `count` innovations whose scaled root mean square is `sigma`.
double concentrated_loglik(Index count, double sigma, double log_determinant);

}  // namespace bj
