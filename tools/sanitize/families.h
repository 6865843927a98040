// The further families of models, on the data of a seeded case. A refusal is a right answer.
#pragma once

#include "estimate/fit.h"

// Each throws std::logic_error if a result breaks a promise. The regressors go on for the `horizon`.
void try_garch(const bj::Spec& spec, const bj::Data& data, bj::FitOptions options, bj::Index horizon,
               unsigned seed, bj::Monitor& monitor);
void try_fractional(const bj::Spec& spec, const bj::Data& data, bj::FitOptions options, bj::Index horizon,
                    bj::Monitor& monitor);

// The series have the same length.
void try_vector(const std::vector<bj::Vector>& series, bj::Index horizon, unsigned seed,
                bj::Monitor& monitor);
