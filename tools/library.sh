# Sourced by the scripts beside it: installs what is missing, then this checkout into ./.library.
#   source tools/library.sh [purposes for install-deps.R]
cd "$(dirname "${BASH_SOURCE[0]}")/.."
Rscript tools/install-deps.R run "$@"
mkdir -p .library
export R_LIBS="$PWD/.library${R_LIBS:+:$R_LIBS}"
echo "Building boxjenkins, which takes about a minute the first time."
MAKEFLAGS="${MAKEFLAGS:--j2}" R CMD INSTALL --library=.library . > .library/install.log 2>&1 ||
  { cat .library/install.log; exit 1; }
