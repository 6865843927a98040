# Sourced by the scripts that keep work from one run to the next. The cache lies outside the checkout, so a fresh clone
# finds it too. Everything in it is keyed by content, and deleting it only makes the next run slower.
cache=${BOXJENKINS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/boxjenkins}
mkdir -p "$cache/passed"
export cache CCACHE_DIR="$cache/ccache" CCACHE_NOHASHDIR=true

# The warnings that all hand-written C++ must be free of, under GCC and Clang.
cpp_warnings='-Wall -Wextra -Wpedantic -Wshadow -Werror'

# Runs a command, unless it has passed before with the same text on standard input. That text must cover all that the
# outcome depends on.
#   describe_inputs | unless_passed command [argument ...]
unless_passed() {
  local stamp
  stamp=$cache/passed/$({ cat && echo "$*"; } | sha256sum | cut -c 1-40)
  [ -f "$stamp" ] || { "$@" < /dev/null && touch "$stamp"; }
}
export -f unless_passed

# The flags that find the headers of R, Rcpp and Eigen.
r_includes() {
  R_LIBS=".library${R_LIBS:+:$R_LIBS}" Rscript -e 'folder <- function(name) system.file("include", package = name)' \
    -e 'cat(paste("-isystem", c(folder("Rcpp"), folder("RcppEigen"), R.home("include"))))'
}
