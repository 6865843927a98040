// What the system says of this process.
#pragma once

namespace bj {

// How many processors it may run on, which pinning can make fewer than the machine has.
int usable_processors();

// Whether it is a fork of the process that loaded this library.
bool is_forked();

}  // namespace bj
