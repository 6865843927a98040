// The parts of a decomposition as one state-space model, with a block of the state for each.
//
// A block's first entry is the part itself, and entry i is what the past adds to it i steps on. The noise of
// a block has the part's autocovariances in its first row and column, and zeros elsewhere. That is no
// covariance matrix, but it gives the part its true second moments, which are all that a linear filter uses.
// So no spectrum has to be factorised, which its zeros would make slow and inexact.
#pragma once

#include "parts.h"

namespace bj {

// The autocovariances of ar(B) x = white noise of variance 1, for `count` lags and at least as far as its
// degree.
Vector ar_autocovariances(const Vector& ar, Index count);

// A block: entries begin..end. Each is followed by an entry that stays 0, so that a step is one shift.
struct Segment {
  Index begin, end;
};

struct Stack {
  explicit Stack(const std::vector<Part>& parts);

  Index size() const { return length(feedback); }

  std::vector<Segment> blocks;
  Vector feedback;  // what the first entry of its block adds to each entry in a step
  Vector noise;     // the first rows of the blocks' noise
  Matrix start;  // the covariance of the first state if the differences start from zeros; its lower triangle
};

}  // namespace bj
