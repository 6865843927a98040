// A series with its regressors, as the caller holds them.
#pragma once

#include <cmath>
#include <cstring>

#include "../base/types.h"

namespace bj {

enum class Constant { kNone, kMean, kDrift };

// The regression terms are the constant, if there is one, and then the columns of `xreg`.
class Data {
 public:
  // `y` has NaN where it is missing. `xreg` is stored by columns and may go on past the end of `y`.
  Data(Span y, Span xreg, Index columns, Constant constant)
      : y_(y),
        xreg_(xreg),
        columns_(columns),
        rows_(columns > 0 ? xreg.size() / columns : 0),
        constant_(constant) {
    require(covers(size()), "regressor", "The regressors have fewer rows than the series.");
  }

  Index size() const { return y_.size(); }
  double y(Index t) const { return y_[t]; }
  Constant constant() const { return constant_; }
  Index terms() const { return columns_ + (constant_ == Constant::kNone ? 0 : 1); }
  bool covers(Index rows) const { return columns_ == 0 || rows_ >= rows; }

  double term(Index t, Index j) const {
    if (constant_ == Constant::kNone) return xreg_[j * rows_ + t];
    if (j > 0) return xreg_[(j - 1) * rows_ + t];
    return constant_ == Constant::kMean ? 1 : real(t + 1);
  }

  bool has_terms(Index t) const {
    for (Index j = 0; j < columns_; ++j) {
      if (!std::isfinite(xreg_[j * rows_ + t])) return false;
    }
    return true;
  }

  // A time counts as observed only if its regressors are too. The mask goes on for `horizon` more times.
  Mask observed(Index horizon = 0) const {
    Mask mask(size() + horizon, true);
    std::fill(mask.begin() + size(), mask.end(), false);
    for (Index j = -1; j < columns_; ++j) {
      const Span column = j < 0 ? y_ : xreg_.slice(j * rows_, size());
      std::uint8_t* flags = mask.data();  // a store through the mask would reload its address
      for (Index t = 0; t < column.size(); ++t) {
        if (!std::isfinite(column[t])) flags[t] = 0;
      }
    }
    return mask;
  }

  Data with_constant(Constant constant) const { return {y_, xreg_, columns_, constant}; }

  Data first(Index count) const {
    Data shorter = *this;
    shorter.y_ = y_.slice(0, count);
    return shorter;
  }

 private:
  Span y_, xreg_;
  Index columns_, rows_;
  Constant constant_;
};

// The first time from `from` on that is not observed, or the mask's length.
inline Index next_gap(const Mask& observed, Index from) {
  if (from >= length(observed)) return length(observed);
  const void* found = std::memchr(&observed[from], 0, length(observed) - from);
  return found == nullptr ? length(observed) : static_cast<const std::uint8_t*>(found) - observed.data();
}

// The stretch from the first observed time to the last.
struct Extent {
  explicit Extent(const Mask& observed) : end(length(observed)) {
    while (end > 0 && !observed[end - 1]) --end;
    while (begin < end && !observed[begin]) ++begin;
    gaps = std::count(observed.begin() + std::min(next_gap(observed, begin), end), observed.begin() + end,
                      false);
  }

  Index size() const { return end - begin; }

  Index begin = 0, end, gaps = 0;
};

}  // namespace bj
