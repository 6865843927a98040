// Transfer functions on a seeded random, and often degenerate, case.
#pragma once

// Throws std::logic_error if a result breaks a promise. A refusal is a right answer and is not passed on.
void try_transfer(unsigned seed);
