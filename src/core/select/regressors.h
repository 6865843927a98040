// The regressors of a series, as automatic modelling adds to them and takes parts of them.
#pragma once

#include <memory>

#include "../model/data.h"
#include "../transfer/response.h"

namespace bj {

// Who put a column there: the user, or one of the searches.
enum class Source : std::uint8_t { kGiven, kDate, kHarmonic, kCalendar, kOutlier };

// The rows may go on past the end of the series.
struct Regressors {
  Index columns() const { return length(sources); }
  Span column(Index j) const { return Span(values).slice(j * rows, rows); }
  Data with(Span series, Constant constant = Constant::kNone) const {
    return {series, values, columns(), constant};
  }

  void add(Span column, Source source);
  void add(const Regressors& others);

  // The columns whose numbers are not `left_out`, from row `first` on. Only all the rows have the responses.
  Regressors part(Index first, const Indices& left_out = {}) const;

  Index rows = 0;
  Vector values{};  // by columns
  std::vector<Source> sources{};
  Indices numbers{};  // the position that each column had before any were left out

  std::vector<Response> responses{};
  std::vector<std::shared_ptr<const Vector>> inputs{};  // which those view
  Indices unusable{};                                   // the times that depend directly on a missing input
};

// The series less its least-squares regression on a constant and the columns, in units of its largest value.
// The regression may also have a `line`.
Vector least_squares_residuals(Span series, const Regressors& regressors, bool line);

// A series on a model's scale with its regressors, where each response is replaced by its tangent at the
// model's coefficients. Filters and forecasts then treat those of a denominator like any others.
class Linear {
 public:
  // The coefficients of the responses are the last of `coefs`. The first two arguments must outlive this.
  Linear(Span series, const Regressors& regressors, Span coefs, const std::vector<Vector>& transients,
         Monitor& monitor);

  Span series() const { return offsets_.empty() ? series_ : Span(rest_); }
  const Regressors& regressors() const { return offsets_.empty() ? given_ : tangents_; }
  Data data(Constant constant) const { return regressors().with(series(), constant); }

  // What the responses add with no coefficient, which has been taken out of the series.
  double offset(Index t) const { return offsets_.empty() ? 0 : offsets_[t]; }

 private:
  Span series_;
  const Regressors& given_;
  Vector rest_, offsets_;
  Regressors tangents_;
};

}  // namespace bj
