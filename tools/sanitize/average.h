// The average, and a batch of them on threads.
#pragma once

#include "base/monitor.h"

// Fits an average under seeded options, and asks it for forecasts, fitted values and breaks. The `columns` of
// `xreg` go on for the `horizon`. Returns a number that depends on all its forecasts.
double try_average(const bj::Vector& y, const bj::Vector& xreg, bj::Index columns, bj::Index horizon,
                   unsigned seed, bj::Monitor& monitor);

// How many results of a batch differ between one thread and three. It also stops a batch that is under way.
unsigned count_wrong_in_batch();
