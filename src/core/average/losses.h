// The continuous ranked probability score of a pool in each case, which is a quadratic form in its weights.
#pragma once

#include "pool.h"

namespace bj {

// The loss in some cases as a quadratic `form` in the weights of the views that are `present` in them.
struct Loss {
  Mask present;
  Matrix form;
};

// The loss at some weights. It adds its derivatives by them to those that are given, with the curvature of
// Gauss and Newton.
double value_of(const Loss& loss, Span weights, Vector* slopes = nullptr, Matrix* curvature = nullptr);

std::vector<Loss> losses_in_cases(const Views& views, Span actual, Monitor& monitor);

}  // namespace bj
