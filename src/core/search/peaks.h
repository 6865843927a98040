// The maxima of a likelihood that is a sum over observations, and the covariance of its estimates.
#pragma once

#include "../base/linalg.h"
#include "minimise.h"

namespace bj {

// Minus the log-likelihood at a point whose coordinates are of the order of 1. It is infinite where the point
// is not allowed. If `terms` is not null, it gets each observation's part.
using SummedLoss = std::function<double(const Vector& point, Vector* terms)>;

// The distinct minima, best first, from at most so many `runs`, or any number for 0. A start is passed over
// if the loss falls all the way from it to a minimum that is known, or if it is more than `reach` above the
// best start.
std::vector<Minimum> minima_from(const SummedLoss& loss, const std::vector<Vector>& starts, double reach,
                                 Index runs, Monitor& monitor);

// By the observed information, and by White's (1982) sandwich, which holds under another distribution of the
// errors too. A coefficient has NaN if the data do not determine it, or if it lies on a bound.
struct Covariances {
  Matrix information, sandwich;
};

// The covariances of coefs(point), of which only the `free` can move.
Covariances covariances_at(const SummedLoss& loss, const Vector& point,
                           const std::function<Vector(const Vector&)>& coefs, const Mask& free,
                           Monitor& monitor);

}  // namespace bj
