// The views of an average, as R/model-views.R describes them, and its zeros.
#pragma once

#include "core/average/average.h"
#include "core/average/pool.h"
#include "r_bridge.h"

namespace bridge {

bj::View view(SEXP view);

// A view that is not to be kept needs no `members`.
Result view_result(const bj::View& view, bool members);

bj::LagModel lag_model(SEXP model);
Result lags_result(const bj::LagModel& model);

bj::Spread spread(SEXP spread);
Result spread_result(const bj::Spread& spread);

// `zeros` are those of `core_zeros()` in R/model-zeros.R.
bj::Zeros zeros(SEXP zeros);

bj::Support support(SEXP name);
const char* support_name(bj::Support support);

// The views of a pool, as R/distribution-pool.R describes it. They view R's memory.
bj::Views pool_views(SEXP pool);

}  // namespace bridge
