// Some non-zero terms of a polynomial, for a kernel to apply to row after row.
#pragma once

#include "../base/lanes.h"

namespace bj {

// The first few stay in registers.
template <class V>
class LagTerms {
 public:
  // The terms from lag `from` on, for rows that lie `stride` apart.
  BJ_INLINE LagTerms(const V* polynomial, const Indices& lags, Index from, Index stride)
      : polynomial_(polynomial), stride_(stride) {
    const auto begin = std::lower_bound(lags.begin(), lags.end(), from);
    lags_ = lags.data() + (begin - lags.begin());
    count_ = lags.end() - begin;
    BJ_UNROLL
    for (Index k = 0; k < kHeld; ++k) {
      offsets_[k] = k < count_ ? lags_[k] * stride : 0;
      weights_[k] = polynomial[k < count_ ? lags_[k] : 0];
    }
  }

  // Adds Sign times each term's weight times its row before `now` to the first Count values.
  template <int Sign, Index Count, class Values, class Datum>
  BJ_INLINE void apply(Values& values, const Datum* now) const {
    BJ_UNROLL
    for (Index k = 0; k < kHeld; ++k) {
      if (k == count_) return;
      add<Sign, Count>(values, weights_[k], now - offsets_[k]);
    }
    for (Index k = kHeld; k < count_; ++k)
      add<Sign, Count>(values, polynomial_[lags_[k]], now - lags_[k] * stride_);
  }

 private:
  static constexpr Index kHeld = 3;

  template <int Sign, Index Count, class Values, class Datum>
  BJ_INLINE static void add(Values& values, const V& weight, const Datum* row) {
    BJ_UNROLL
    for (Index c = 0; c < Count; ++c)
      values[c] = Sign > 0 ? mul_add(weight, V(row[c]), values[c]) : mul_sub(weight, V(row[c]), values[c]);
  }

  V weights_[kHeld];
  Index offsets_[kHeld];
  const V* polynomial_;
  const Index* lags_;
  Index stride_, count_;
};

}  // namespace bj
