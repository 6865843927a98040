#include "band_factor.h"

#include <cmath>

#include "../model/polynomial.h"
#include "schur.h"

namespace bj {
namespace {

// The changes never forget a rounding error, and the band does. So it takes over from a larger variance.
constexpr double kLargestVarianceByChanges = 1e5;

// A variance that moves by less than this share of itself moves by rounding alone.
constexpr double kStill = 8 * kEpsilon;

Index reach_of(const Spec& spec) { return std::max(spec.ar_degree() + spec.start_up(), spec.ma_degree()); }

// Where the two ways cost about the same. One run of gaps is always allowed.
Index highest_rank(Index reach) { return std::max<Index>(3, reach / 10); }

bool is_zero_group(const double* values) {
  return std::all_of(values, values + kGroup, [](double value) { return value == 0; });
}

}  // namespace

double BandFactor::step_cost(const Spec& spec, Index runs) {
  const Index reach = reach_of(spec);
  return 100 + real(std::min(1 + 2 * runs, highest_rank(reach))) * (10 + 0.7 * real(reach));
}

BandFactor::BandFactor(const Model& model, const DiffusePlan& plan, bool portable)
    : model_(model),
      plan_(plan),
      roles_(plan.roles.data() + std::min(model.spec.start_up(), length(plan.roles))),
      sums_(long_sums(portable)),
      reach_(reach_of(model.spec)),
      slots_(power_of_two_from(std::max(size(), kGroup))),
      stride_((in_whole_groups(size()) + kGroup + kTile) |
              kGroup),  // odd in groups, to spread over the cache
      columns_(slots_ * stride_),
      absorbed_(plan.directions.empty() ? 0 : slots_ * stride_),
      variances_(slots_),
      precisions_(slots_),
      feedback_(kGroup + stride_),
      unconditional_(stride_),
      gained_(2 * stride_),
      lost_(2 * stride_),
      changes_(highest_rank(reach_) * stride_),
      weights_(highest_rank(reach_), highest_rank(reach_)),
      leading_(highest_rank(reach_)),
      group_(kGroup * stride_),
      summands_(2 * size()),
      summand_times_(2 * size()),
      lagged_(kGroup + stride_) {
  for (const Index lag : model.spec.integrated_lags) feedback_[kGroup + lag] = -model.integrated[lag];
  Arena<double> arena;
  const SchurFilter<double> start(Arma<double>(model.spec, model.arma.data(), arena), 1, arena);
  amplification_ = start.amplification;
  gained_[0] = start.variance;
  std::copy_n(start.gain, start.size(), &gained_[1]);
  std::copy_n(start.change, start.size(), &lost_[1]);
}

const double* BandFactor::next() {
  ++now_;
  advance_unconditional();
  const bool switches = now_ > 0 && is_seen(now_) != is_seen(now_ - 1);
  if (roles_[now_] == Role::kStartUp || (switches && rank_ == weights_.rows())) by_changes_ = false;
  if (by_changes_) {
    step_by_changes();
  } else {
    step_by_band();
  }
  variances_[slot(now_)] = column(now_)[0];
  precisions_[slot(now_)] = 1 / column(now_)[0];
  if (roles_[now_] == Role::kStartUp) absorb_start();
  if (!is_seen(now_)) missing_.push_back(now_);
  watch_for_settling();
  return column(now_);
}

// From time p on, u is the moving average itself.
void BandFactor::advance_unconditional() {
  double* values = unconditional_.data();
  if (now_ < model_.spec.ar_degree()) {
    sums_.add(values, values, gained_[now_] / gained_[0], &gained_[now_], size());
    sums_.add(values, values, -lost_[now_] / gained_[0], &lost_[now_], size());
  } else if (now_ == model_.spec.ar_degree()) {
    std::fill(unconditional_.begin(), unconditional_.end(), 0.0);
    values[0] = 1;
    for (const Index lag : model_.spec.ma_lags) {
      for (Index h = 0; h <= lag; ++h) values[h] += model_.ma[lag] * model_.ma[lag - h];
    }
  }
}

void BandFactor::absorb_start() {
  // The solution of the differences that ends in these values, taken one time further back.
  const Vector& moves = plan_.directions[directions_used_++];
  const Vector& differences = model_.spec.differences;
  const Index count = length(moves);
  Vector before(count);
  std::copy(moves.begin(), moves.end() - 1, before.begin() + 1);
  for (Index lag = 0; lag < count; ++lag)
    before[0] -= differences[lag] * moves[count - 1 - lag] / differences[count];
  direction_ = carried_by_differences(model_, before);
  direction_.resize(stride_);
  const double* now = column(now_);
  sums_.add(absorbed_.data() + place(now_), now, -now[0], direction_.data(), size());
}

// Every entry of a change reaches the variance within r steps. If none has moved it, there is no change left.
void BandFactor::watch_for_settling() {
  const double variance = variances_[slot(now_)];
  const bool still = now_ > 0 && roles_[now_] == Role::kObserved &&
                     std::abs(variance - variances_[slot(now_ - 1)]) <= kStill * variance;
  unchanged_ = still ? unchanged_ + 1 : 0;
  if (unchanged_ > size()) {
    by_changes_ = true;
    rank_ = 0;
  }
  if (!(variance < kLargestVarianceByChanges)) by_changes_ = false;
}

void BandFactor::step_by_changes() {
  double* now = column(now_);
  if (now_ == 0) {
    std::copy_n(gained_.begin(), size(), now);
    if (!is_seen(0)) {
      add_change(now, 1 / now[0]);
      move_changes();
    }
    add_change(&lost_[1], -1 / now[0]);
    return;
  }
  const double* before = column(now_ - 1);
  const double variance_before = before[0];
  if (rank_ == 0) std::copy_n(before, size(), now);
  for (Index k = 0; k < rank_; ++k) {
    leading_[k] = 0;
    for (Index j = 0; j < rank_; ++j) leading_[k] += weights_(k, j) * change(j)[0];
    sums_.add(now, k == 0 ? before : now, leading_[k], change(k), size());
  }
  if (is_seen(now_) && is_seen(now_ - 1)) {
    for (Index k = 0; k < rank_; ++k) {
      const double weight = leading_[k] / variance_before;
      for (Index j = 0; j < rank_; ++j) weights_(k, j) += weight * leading_[j];
      sums_.add(change(k), change(k) + 1, -change(k)[0] / now[0], now + 1, size());
    }
    return;
  }
  if (is_seen(now_ - 1)) add_change(before, 1 / variance_before);
  if (is_seen(now_)) add_change(now, -1 / now[0]);
  move_changes();
}

void BandFactor::add_change(const double* values, double weight) {
  std::copy_n(values, size(), change(rank_));
  for (Index k = 0; k < rank_; ++k) weights_(k, rank_) = weights_(rank_, k) = 0;
  weights_(rank_, rank_) = weight;
  ++rank_;
}

// A step on, past a value that is not known.
void BandFactor::move_changes() {
  for (Index k = 0; k < rank_; ++k)
    sums_.add(change(k), change(k) + 1, change(k)[0], &feedback_[kGroup + 1], size());
}

template <class Take>
BJ_INLINE void BandFactor::for_each_summand(Index source, const Take& take) {
  const Index ahead = now_ - within_group(now_) - source;
  const double* values = column(source);
  if (!is_seen(source)) return take(Summand{values + ahead, &feedback_[kGroup + ahead], 1});
  const double precision = precisions_[slot(source)];
  take(Summand{values + ahead, values + ahead, -precision});
  if (roles_[source] == Role::kObserved) return;
  values = absorbed_.data() + place(source) + ahead;
  take(Summand{values, values, precision});
}

void BandFactor::begin_group() {
  group_begin_ = now_;
  Summand* summands = summands_.data();
  Index* times = summand_times_.data();
  Index count = 0;
  for (Index source = now_ - 1; source >= std::max<Index>(0, now_ - reach_); --source) {
    for_each_summand(
        source, [&](const Summand& summand) __attribute__((always_inline)) {
          if (summand.weights[0] == 0 && is_zero_group(summand.weights)) return;
          summands[count] = summand;
          times[count++] = source;
        });
  }
  for (Index first = 0; first < kGroup + reach_; first += kTile) {
    while (count > 0 && summand_times_[count - 1] + reach_ < now_ - within_group(now_) + first) --count;
    sums_.combine(summands_.data(), count, first, group_.data(), stride_);
  }
}

void BandFactor::step_by_band() {
  const Index within = within_group(now_), count = within + size();
  if (group_begin_ < now_ - within) begin_group();
  double* target = group_.data() + within * stride_;
  for (Index source = std::max(group_begin_, now_ - reach_); source < now_; ++source) {
    for_each_summand(source, [&](const Summand& summand) {
      const double weight = summand.scale * summand.weights[within];
      if (weight != 0) sums_.add(target, target, weight, summand.values, count);
    });
  }
  add_missing_values(target);
  sums_.add(column(now_), target + within, 1, unconditional_.data(), size());
}

// A missing value stays in u at each of the model's lags after it, with its covariance with the present.
void BandFactor::add_missing_values(double* target) {
  while (first_missing_ < length(missing_) && missing_[first_missing_] < now_ - reach_) ++first_missing_;
  if (first_missing_ == length(missing_)) return;
  const Indices& lags = model_.spec.integrated_lags;
  const Index within = within_group(now_), nearest = now_ - missing_.back();
  const double* feedback = &feedback_[kGroup];
  double* present = &lagged_[kGroup + reach_];
  const Index now = now_, mask = slots_ - 1, stride = stride_;  // which stores could otherwise change
  const double *columns = columns_.data(), *variances = variances_.data();
  const auto covariance = [=](Index t) {
    return columns[(t & mask) * stride + within_group(t) + now - t] + variances[t & mask] * feedback[now - t];
  };
  const auto first = missing_.cbegin() + first_missing_, last = missing_.cend();
  if (last - first <= reach_ / kGroup) {
    for (auto t = first; t != last; ++t) {
      const double value = covariance(*t);
      for (auto lag = lags.rbegin(); lag != lags.rend() && *lag >= now - *t; ++lag)
        target[within + *t + *lag - now] += feedback[*lag] * value;
    }
    return;
  }
  for (auto t = first; t != last; ++t) present[*t - now] = covariance(*t);
  for (const Index lag : lags) {
    if (lag >= nearest)
      sums_.add(target, target, feedback[lag], present - lag - within, within + lag - nearest + 1);
  }
  std::fill(present - reach_, present, 0.0);
}

Vector carried_by_differences(const Model& model, Span values) {
  const Spec& spec = model.spec;
  Vector carried(values.size());
  for (const Index lag : spec.difference_lags) {
    for (Index i = 0; i < lag; ++i) carried[i] -= spec.differences[lag] * values[values.size() + i - lag];
  }
  return carried.empty() ? carried : multiply(carried, model.ar);
}

}  // namespace bj
