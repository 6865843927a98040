// A stand-in for the exact likelihood whose pass costs the number of coefficients a row, however long the
// lags.
//
// A seasonal factor alone splits the series into `period` independent ones that share their gains, so it can
// be whitened exactly at that cost. The factors take turns, the longest first. That is the true likelihood of
// a process which differs from the model only in how the factors meet at the start. Unlike the conditional
// sum of squares it loses no rows, and keeps the exact likelihood's shape at roots that cancel or lie on the
// unit circle.
#pragma once

#include <cmath>

#include "kernel_pass.h"

namespace bj {

template <class V>
class Cascade {
 public:
  explicit Cascade(const Spec& spec) {
    Index offset = 0;
    for (const Factor& factor : spec.factors) {
      if (factor.p + factor.q > 0)
        stages_.push_back({Spec({{1, factor.p, 0, factor.q}}), factor.period, offset});
      offset += factor.p + factor.q;
    }
    std::stable_sort(stages_.begin(), stages_.end(),
                     [](const Stage& a, const Stage& b) { return a.period > b.period; });
    if (stages_.empty() || stages_.back().period > 1) stages_.push_back({Spec({{1, 0, 0, 0}}), 1, 0});
  }

  BJ_INLINE void run(const KernelInput& input, KernelOutput& output) {
    const Matrix& table = input.problem.design.table;
    arena_.reset();
    log_determinant_ = {};
    amplification_ = V(1.0);
    if (from_.empty()) allocate(length(table.values()));
    if (length(stages_) == 1) {
      for (Index i = 0; i < length(from_); ++i) from_[i] = V(table.values()[i]);
    } else {
      whiten(stages_[0], input, table.row(0), from_.data());
    }
    for (Index k = 1; k + 1 < length(stages_); ++k, from_.swap(to_))
      whiten(stages_[k], input, from_.data(), to_.data());
    const Stage& last = stages_.back();
    run_pass({input.problem, input.coefs + last.offset, input.used, input.condensed}, last.spec, from_.data(),
             arena_, output);
    output.amplification = (V(output.amplification) * amplification_).values();
    output.log_determinant = (V(output.log_determinant) + V(log_determinant_)).values();
  }

 private:
  struct Stage {
    Spec spec;  // of one factor, in its own variable B^period
    Index period, offset;
  };

  struct Cycle {
    Index index;
    Index width, count;  // the values in a whole cycle, and in this one
  };

  __attribute__((noinline)) void allocate(Index size) {
    from_.resize(size);
    if (length(stages_) > 2) to_.resize(size);
  }

  // Writes the standardised innovations of one factor, a cycle at a time.
  template <class Datum>
  BJ_INLINE void whiten(const Stage& stage, const KernelInput& input, const Datum* from, V* to) {
    const Matrix& table = input.problem.design.table;
    const Arma<V> model(stage.spec, input.coefs + stage.offset, arena_);
    SchurFilter<V> filter(model, 1, arena_);
    amplification_ = amplification_ * filter.amplification;
    const Row<V, 1> nothing(1, arena_);
    const Index size = filter.size();
    const Index width = stage.period * table.cols();
    V* weights = arena_.zeros((table.rows() / stage.period + 1) * size);  // of each cycle, on those after it
    V scale(1.0);
    V determinant(1.0);
    bool settled = false;
    for (Index k = 0, left = table.rows(); left > 0; ++k, left -= stage.period, from += width, to += width) {
      if (!settled) scale = V(inverse_square_roots(filter.variance.values()));
      for (Index j = 0; j < size; ++j) weights[k * size + j] = filter.gain[j] * scale;
      if (left < stage.period) {
        add_logs(filter.variance.values(), real(left), input.used, log_determinant_);
      } else {
        determinant = determinant * filter.variance;
      }
      if (left <= stage.period || lane_sum(determinant) > 1e100) {
        add_logs(determinant.values(), real(stage.period), input.used, log_determinant_);
        determinant = V(1.0);
      }
      settled = settled || filter.settled();
      if (!settled) filter.advance(nothing, scale * scale);
      whiten_cycle(model, {k, width, std::min(left, stage.period) * table.cols()}, weights, scale, from, to);
    }
  }

  template <class Datum>
  BJ_INLINE static void whiten_cycle(const Arma<V>& model, Cycle cycle, const V* weights, const V& scale,
                                     const Datum* from, V* to) {
    const V own = scale;  // NOLINT(performance-unnecessary-copy-initialization): stays in a register
    const Index size = std::max(model.p, model.q);
    if (cycle.index == 0) {
      for (Index i = 0; i < cycle.count; ++i) to[i] = own * V(from[i]);
    }
    for (Index j = 1; j <= std::min(cycle.index, size); ++j) {
      const V ar = j <= model.p ? model.ar[j] * own : V(0.0);
      const V ma = weights[(cycle.index - j) * size + j - 1] * own;
      const Index back = j * cycle.width;
      if (j == 1) {
        for (Index i = 0; i < cycle.count; ++i)
          to[i] = mul_sub(ma, to[i - back], mul_add(ar, V(from[i - back]), own * V(from[i])));
      } else {
        for (Index i = 0; i < cycle.count; ++i)
          to[i] = mul_sub(ma, to[i - back], mul_add(ar, V(from[i - back]), to[i]));
      }
    }
  }

  BJ_INLINE static LaneValues inverse_square_roots(LaneValues values) {
    for (Index lane = 0; lane < V::kWidth; ++lane) values[lane] = std::sqrt(values[lane]);
    return (V(1.0) / V(values)).values();
  }

  V amplification_;
  LaneValues log_determinant_{};
  std::vector<Stage> stages_;  // the last has period 1
  std::vector<V> from_, to_;
  Arena<V> arena_;
};

}  // namespace bj
