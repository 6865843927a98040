// What a vector model says of values that it has not seen. Each table has a row for each time and a column
// for each series. The terms must go on for as many periods ahead as are asked for.
#pragma once

#include "regression.h"

namespace bj {

struct VectorMoments {
  Matrix means, variances;
};

// Each row of the data from the earlier ones, with NaN while the model starts.
VectorMoments one_step_predictions(const Varma& model, const VectorData& data, Monitor& monitor);

VectorMoments forecast(const Varma& model, const VectorData& data, Index horizon, Monitor& monitor);

// What the errors of the estimates add to the variances of those forecasts, by the delta method.
Matrix estimation_variances(const Varma& model, const CoefficientErrors& errors, const VectorData& data,
                            Index horizon, Monitor& monitor);

// The data with each missing value estimated from all the others. A conditional model has none before it
// starts.
VectorMoments interpolate(const Varma& model, const VectorData& data, Monitor& monitor);

// How many standard normals one path of the future takes, and the paths, each a table by columns, from so
// many each.
Index normals_for_path(const Varma& model, Index horizon);
Vector future_paths(const Varma& model, const VectorData& data, Index horizon, Span normals,
                    Monitor& monitor);

}  // namespace bj
