// Whether the values that came after a model was fitted still suit it.
#pragma once

#include <optional>

#include "../base/monitor.h"
#include "../select/tuning.h"

namespace bj {

// A run of values that lie to one side of their forecasts.
struct Surprise {
  Index first, last;
  bool upward;
};

// `scores` are the one-step errors as normal scores, of which the model was `fitted` to the first so many.
// The result is the earliest surprise, which later values cannot change. The bar rises with the number of new
// values, so that a long wait does not bring a false alarm.
std::optional<Surprise> find_surprise(Span scores, Index fitted, const Tuning& tuning, Monitor& monitor);

}  // namespace bj
