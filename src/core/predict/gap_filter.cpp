#include "gap_filter.h"

#include "../base/linalg.h"
#include "band_factor.h"

namespace bj {
namespace {

// For each column of the data, a window on an endless array of zeros, which moves one place a step.
class Windows {
 public:
  Windows(Index columns, Index size)
      : columns_(columns),
        size_(in_whole_groups(size)),
        stride_(2 * size_ + kGroup),
        values_(columns * stride_) {}

  double* operator[](Index column) { return values_.data() + column * stride_ + first_; }

  void move_on() {
    if (++first_ < size_) return;
    for (Index c = 0; c < columns_; ++c) {
      double* begin = values_.data() + c * stride_;
      std::copy_n(begin + size_, size_, begin);
      std::fill_n(begin + size_, size_, 0.0);
    }
    first_ = 0;
  }

 private:
  Index columns_, size_, stride_, first_ = 0;
  AlignedVector values_;
};

// The latest rows of the series, with its prediction in each gap, and zeros before the first.
class Past {
 public:
  Past(Index columns, Index size)
      : columns_(columns), mask_(power_of_two_from(size) - 1), values_((mask_ + 1) * columns) {}

  double* row(Index t) { return &values_[(t & mask_) * columns_]; }

 private:
  Index columns_, mask_;
  Vector values_;
};

// Calls visit(t, factor, column) once row t has become its errors.
template <class Visit>
double run_filter(const Model& model, GappyRows data, bool portable, Monitor& monitor, const Visit& visit) {
  const Index start_up = model.spec.start_up(), columns = data.columns;
  const LongSums& sums = long_sums(portable);
  BandFactor factor(model, data.plan, portable);
  Windows ahead(columns, factor.size());  // the predictions of u
  Past past(columns, factor.size());
  for (Index c = 0; c < columns; ++c) {
    Vector first(start_up);
    for (Index t = 0; t < start_up; ++t) first[t] = data.rows[t * columns + c];
    const Vector carried = carried_by_differences(model, first);
    std::copy(carried.begin(), carried.end(), ahead[c]);
  }
  Pacer pacer(monitor, factor.size() * (factor.size() / 8 + columns));
  for (Index t = start_up; t < length(data.plan.roles); ++t, ahead.move_on(), pacer.step()) {
    const Role role = data.plan.roles[t];
    const double* column = factor.next();
    const bool seen = role == Role::kObserved || role == Role::kStartUp;
    const double* gain = role == Role::kStartUp ? factor.direction() : column;
    const double scale = 1 / gain[0];
    double* row = data.rows + t * columns;
    for (Index c = 0; c < columns; ++c) {
      double predicted = ahead[c][0];
      for (const Index lag : model.spec.integrated_lags)
        predicted -= model.integrated[lag] * past.row(t - lag)[c];
      past.row(t)[c] = seen ? row[c] : predicted;
      row[c] -= predicted;
      if (seen) sums.add(ahead[c], ahead[c], scale * row[c], gain, factor.size());
    }
    visit(t, factor, column);
  }
  return factor.amplification();
}

// The covariances of the scores of u at times up to `size` apart, as they are built up from the end.
class ScoreCovariances {
 public:
  explicit ScoreCovariances(Index size)
      : size_(size), rows_(power_of_two_from(size), 2 * size + kGroup), sums_(size) {}

  // Makes the score at t `own` variance of its own, less the later ones times weights[1], weights[2], ...
  void add_time(Index t, const double* weights, double own) {
    multiply(t, weights, 1);
    *at(t, t) = own + dot({weights + 1, size_ - 1}, {&sums_[1], size_ - 1});
    for (Index j = 1; j < size_; ++j) *at(t, t + j) = *at(t + j, t) = -sums_[j];
  }

  // The variance of a weighted sum of the scores from t on.
  double variance_of(Index t, const double* weights) {
    multiply(t, weights, 0);
    return dot({weights, size_}, sums_);
  }

 private:
  double* at(Index row, Index column) { return rows_.row(row & (rows_.rows() - 1)) + size_ + column - row; }

  // Before time t has been added, its own covariances are left over from an earlier turn of the ring.
  void multiply(Index t, const double* weights, Index from) {
    for (Index j = from; j < size_; ++j) {
      if (from > 0) *at(t + j, t) = 0;
      sums_[j] = long_sums_.dot(weights, at(t + j, t), size_);
    }
  }

  const LongSums& long_sums_ = long_sums();
  Index size_;
  Matrix rows_;
  Vector sums_;
};

// `kept` has the columns of the last times, or at a kStartUp time its direction.
void smoothed_variances(const Model& model, const std::vector<Role>& roles, const Matrix& kept,
                        double* variances, Monitor& monitor) {
  const Index size = kept.cols(), first = length(roles) - kept.rows();
  ScoreCovariances scores(size);
  Vector integrated = model.integrated, gains(size);
  integrated.resize(size);
  Pacer pacer(monitor, size * size);
  for (Index t = length(roles) - 1; t >= first; --t, pacer.step()) {
    const double* column = kept.row(t - first);
    if (roles[t] == Role::kObserved || roles[t] == Role::kStartUp) {
      for (Index j = 0; j < size; ++j) gains[j] = column[j] / column[0];
      scores.add_time(t, gains.data(), roles[t] == Role::kObserved ? 1 / column[0] : 0);
    } else {
      scores.add_time(t, integrated.data(), 0);
      if (roles[t] == Role::kMissing) variances[t] = std::max(0.0, column[0] - scores.variance_of(t, column));
    }
  }
}

}  // namespace

double filter_through_gaps(const Model& model, GappyRows data, double* variances, bool portable,
                           Monitor& monitor) {
  return run_filter(model, data, portable, monitor, [&](Index t, const BandFactor&, const double* column) {
    if (data.plan.roles[t] == Role::kObserved || data.plan.roles[t] == Role::kMissing)
      variances[t] = column[0];
  });
}

// The backward pass is de Jong's (1989). `scores` are those of the later innovations for each time's u.
void smooth_through_gaps(const Model& model, GappyRows data, double* variances, Monitor& monitor) {
  const std::vector<Role>& roles = data.plan.roles;
  const Index count = length(roles), size = in_whole_groups(model.spec.kalman_size() + 1);
  Index first = model.spec.start_up();
  while (first < count && (roles[first] == Role::kObserved || roles[first] == Role::kStartUp)) ++first;
  if (first >= count) return;
  Vector errors(data.rows, data.rows + count * data.columns);
  Matrix kept(count - first, size);
  run_filter(model, {data.plan, errors.data(), data.columns}, false, monitor,
             [&](Index t, const BandFactor& factor, const double* column) {
               if (t >= first)
                 std::copy_n(roles[t] == Role::kStartUp ? factor.direction() : column, factor.size(),
                             kept.row(t - first));
             });
  const LongSums& sums = long_sums();
  Matrix scores(data.columns, count + size);
  Pacer pacer(monitor, size * data.columns);
  for (Index t = count - 1; t >= first; --t, pacer.step()) {
    const double* column = kept.row(t - first);
    for (Index c = 0; c < data.columns; ++c) {
      double* score = scores.row(c) + t;
      const double later = sums.dot(column, score, size), error = errors[t * data.columns + c];
      if (roles[t] == Role::kObserved || roles[t] == Role::kStartUp) {
        score[0] = ((roles[t] == Role::kObserved ? error : 0) - later) / column[0];
        continue;
      }
      for (const Index lag : model.spec.integrated_lags) score[0] -= model.integrated[lag] * score[lag];
      data.rows[t * data.columns + c] += later + column[0] * score[0] - error;
    }
  }
  if (variances != nullptr) smoothed_variances(model, roles, kept, variances, monitor);
}

}  // namespace bj
