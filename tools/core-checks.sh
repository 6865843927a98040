# Sourced by the scripts that run the core's checks, in tools/sanitize, as a program of their own without R.
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source tools/cache.sh
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT

# Compiles the core and its checks into $build with the given compiler and flags, and links them as the program named.
#   build_core_checks program compiler [flag ...]
build_core_checks() {
  local program=$1 eigen
  shift
  eigen=$(R_LIBS=".library${R_LIBS:+:$R_LIBS}" Rscript -e 'cat(system.file("include", package = "RcppEigen"))')
  find src/core tools/sanitize -name '*.cpp' | while read -r file; do printf '%s\0' "$file" -o "$build/${file//\//_}.o"; done |
    xargs -0 -n 3 -P 2 $(command -v ccache) "$@" -std=c++17 -pthread -DEIGEN_DONT_VECTORIZE -Isrc/core -isystem "$eigen" -c
  "$@" -pthread "$build"/*.o -o "$build/$program"
}
