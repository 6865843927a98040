// The search for the global maximum from many starts.
#pragma once

#include "climb.h"

namespace bj {

struct SearchOptions {
  Index starts = 0;           // how many; 0 lets the model and the cost of a pass decide
  std::vector<Vector> given;  // tried first, and all of them; NaN takes the ordinary starting value
};

// The distinct maxima found, best first. The result does not depend on the number of threads.
std::vector<Optimum> search(const Problem& problem, Objective& objective, const SearchOptions& options);

// The maxima of a stand-in for the data that are worth an exact run: the best and its rivals.
std::vector<Optimum> leading_maxima(std::vector<Optimum> found, Index observations);

}  // namespace bj
