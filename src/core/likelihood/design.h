// The data as the likelihood reads them: differenced, free of units and level, with orthonormal regressors.
#pragma once

#include "../model/data.h"
#include "../model/model.h"
#include "../predict/diffuse.h"
#include "fill.h"

namespace bj {

// Why a regression term left the model, if it did.
enum class TermStatus { kKept, kFixed, kEmpty, kDifferencedAway, kCollinear };

// Gaps are handled by the Kalman filter, by the band filter of predict/gap_filter.h, or by one dummy
// regressor each with a correction to the determinant (Gomez, Maravall and Pena 1999). The likelihood is the
// same. Dummies cost least while the gaps are few, and the band filter where the lags are long.
enum class GapRoute { kCheaper, kKalman, kDummies, kBand };

class Design {
 public:
  // Serves every model with the differences of `spec`, whose other orders only guide the choice of route.
  // `fixed` has a value, or NaN, for each regression term.
  Design(const Spec& spec, const Data& data, Span fixed, GapRoute route, Monitor& monitor);

  // A cheap stand-in with no regressors or gaps: the series folded to about `size` values, or else `sample`.
  Design pilot(Index size = 0) const;

  // A close stand-in for a series with gaps: its open times, filled in under a model with these coefficients.
  Design filled(const OpenTimes& open, Span coefs, Monitor& monitor) const;

  // Takes the early gaps as observed, at the values that `weights`, one for each column, give them.
  void fill_early_gaps(Span weights);

  Index regressors() const { return length(kept); }

  // All the regression coefficients in the data's units, from those of the orthonormal regressors.
  Vector regression(Span standardised) const;

  bool goes_by_band(const Spec& spec) const;

  // Multiply-adds in one pass of `spec` over the table.
  double cost(const Spec& spec) const;
  double cascade_cost(const Spec& spec) const;  // see cascade_pass.h

  // The dummies, the kept regressors, then the series less its least-squares fit, each of mean square 1.
  Matrix table;
  Index dummies = 0;
  Indices dummy_begins;     // the first row in which each is not zero, latest first
  Index early_dummies = 0;  // the last of them, for gaps among the values that an AR part conditions on
  bool differenced = true;  // otherwise the table is for a filter through gaps, and goes with `plan`
  DiffusePlan plan;
  Index gaps = 0;
  Mask observed;  // from the first observed time to the last; empty if there are no gaps

  Index observations = 0;      // that give an innovation
  double log_determinant = 0;  // to add to that of the table
  double unit = 0;             // of the last column; 0 if the regression alone fits exactly
  Vector sample;               // that column, differenced, with zeros in the gaps, and folded if long

  std::vector<TermStatus> status;
  Indices kept;
  Vector least_squares;  // for every term: its fixed value, or 0 if it left the model
  Matrix to_data_units;  // from standardised to actual coefficients of the kept terms

 private:
  Design() = default;
  GapRoute route_ = GapRoute::kCheaper;
  Index runs_ = 0;  // of gaps

  Matrix unfolded_;  // what `sample` was folded from, if the table is not differenced
  Matrix levels_;    // the table before it was differenced, if it has dummies
};

}  // namespace bj
