// A gap makes each exact pass many times as dear. If gaps are few, the search runs on the series with them
// filled in, and a step or two on the exact likelihood finish it.
#pragma once

#include "search.h"

namespace bj {

// As search(), or empty if this route does not apply or leads nowhere. The likelihood then describes the
// best.
std::vector<Optimum> search_through_gaps(const Problem& problem, Objective& objective,
                                         const SearchOptions& options);

// A series with each gap inside it filled in, under rough estimates of a model with these orders.
Vector roughly_filled(const Spec& spec, Span series, Monitor& monitor);

}  // namespace bj
