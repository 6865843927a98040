#include "processors.h"

#include <algorithm>
#include <bitset>
#include <thread>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <sched.h>
#include <unistd.h>
#endif

namespace bj {

int usable_processors() {
#if defined(_WIN32)
  DWORD_PTR own = 0, all = 0;
  if (GetProcessAffinityMask(GetCurrentProcess(), &own, &all) && own != 0)
    return static_cast<int>(std::bitset<64>(own).count());
#elif defined(__linux__)
  cpu_set_t own;
  if (sched_getaffinity(0, sizeof own, &own) == 0) return CPU_COUNT(&own);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

#ifdef _WIN32
bool is_forked() { return false; }
#else
namespace {
const pid_t kLoader = getpid();
}  // namespace

bool is_forked() { return getpid() != kLoader; }
#endif

}  // namespace bj
