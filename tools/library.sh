# Sourced by the scripts beside it: installs what is missing, then this checkout, into .library or BOXJENKINS_LIBRARY.
#   source tools/library.sh [purposes for install-deps.R]
cd "$(dirname "${BASH_SOURCE[0]}")/.."
library=${BOXJENKINS_LIBRARY:-$PWD/.library}
Rscript tools/install-deps.R run "$@"
export R_LIBS="$library${R_LIBS:+:$R_LIBS}"

# The object files in src/ serve the next build too, unless another R made them.
this_r=$(R RHOME)
clean=--preclean
[ "$(cat src/.built-by 2> /dev/null)" != "$this_r" ] || clean=
echo "$this_r" > src/.built-by

# Debugging information takes a third of the compiler's time.
if [ -z "${R_MAKEVARS_USER:-}" ]; then
  export R_MAKEVARS_USER="$library/Makevars"
  printf '%s\n' '-include $(HOME)/.R/Makevars' 'CXX17FLAGS += -g0' > "$R_MAKEVARS_USER"
fi

echo "Building boxjenkins, which takes about two minutes on two cores the first time."
# A lock would outlast a build that is killed, and fail every later one.
MAKEFLAGS="${MAKEFLAGS:--j$(getconf _NPROCESSORS_ONLN)}" R CMD INSTALL $clean --no-lock --library="$library" . \
  > "$library/install.log" 2>&1 || { cat "$library/install.log"; exit 1; }
