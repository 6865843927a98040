// The free deltas of all the responses as one point for the optimiser.
//
// A denominator is the sines of its coordinates, read as partial autocorrelations, with the roots then moved
// a little off the unit circle. Every point is stable, and a maximum on the edge is an ordinary one. A
// denominator with a fixed delta is its own coordinates, and a bad point is infeasible.
#pragma once

#include "../base/types.h"

namespace bj {

using Deltas = std::vector<Vector>;  // of each response

class Denominators {
 public:
  // `fixed` has a value, or NaN, for each delta. A longer series can tell roots nearer the circle apart.
  Denominators(Deltas fixed, Index rows);

  Index size() const { return offsets_.back(); }
  Index responses() const { return length(fixed_); }

  // A response's part of a point.
  Index offset(Index response) const { return offsets_[response]; }
  Index size(Index response) const { return offsets_[response + 1] - offsets_[response]; }
  Span part(Index response, Span point) const { return point.slice(offset(response), size(response)); }
  Vector with_part(Index response, Span part, Vector point) const;

  Vector deltas(Index response, Span part) const;
  Deltas deltas(Span point) const;
  bool is_feasible(Span point) const;
  bool is_on_edge(Index response, Span point) const;

  // The part for these deltas, moved inside if they are not stable. Empty if the fixed ones prevent that.
  Vector to_part(Index response, Vector deltas) const;

  // A point at which no two responses coincide. Throws if the fixed values leave none.
  Vector ordinary_point() const;

  // Parts spread over a response's stable region, and how near two of them are to count as neighbours.
  std::vector<Vector> grid(Index response) const;
  double neighbourhood(Index response) const;

 private:
  bool is_free(Index response) const { return size(response) == length(fixed_[response]); }
  bool allows(Index response, Span part) const;
  Index grid_size(Index response) const;
  Vector from_angles(Span angles) const;
  Vector free_values(Index response, Span deltas) const;

  Deltas fixed_;
  Indices offsets_{0};
  double radius_;  // the largest that an inverse root may have
};

}  // namespace bj
