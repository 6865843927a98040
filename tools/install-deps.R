# Installs what is needed for one or more purposes.
#   Rscript tools/install-deps.R [purpose ...]
#
#   run      What boxjenkins needs. Every other purpose includes this one.
#   test     What runs the tests, and those suggested packages that can be had already built.
#   peers    Every suggested package, at its current CRAN release.
#   dev      The linters, the compilers of the C++ checks, and what R CMD check needs.
#   windows  MinGW and Wine, for tools/check-windows.
#   data     The packages that the scripts of data-raw/ read.
#   bench    The peers of the benchmarks, at their current CRAN release.
#
# With no purpose it installs, into your own library, only what boxjenkins needs and you lack. Otherwise packages go
# into .library/ in the checkout, or the folder that BOXJENKINS_LIBRARY names. As root on Debian it first takes what
# it can from apt, which has it built.

setwd(file.path(dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))), ".."))
source("tools/description.R")

# Suggested packages that only run the tests and build the vignettes. Any version of these will do.
test_harness <- c("callr", "testthat", "withr")
vignette_harness <- c("knitr", "rmarkdown")

suggested <- described_packages("Suggests")

# For each purpose, the R packages that it `needs`, those that it takes only `if_built`, those that must be `current`,
# and its `programs` as Debian names them.
purposes <- list(
  run = list(needs = described_packages(c("Imports", "LinkingTo")), programs = "r-base-dev"),
  test = list(needs = test_harness, if_built = suggested, programs = "ccache"),
  peers = list(
    needs = suggested, current = setdiff(suggested, c(test_harness, vignette_harness, shipped_with_r())),
    programs = "pandoc"
  ),
  dev = list(needs = described_packages("Config/Needs/dev"), programs = c(
    "ccache", "clang", "libclang-rt-dev", "libc++-dev", "clang-format", "clang-tidy", "pandoc", "pngquant", "qpdf",
    "tidy", "texlive-latex-base", "texlive-latex-recommended", "texlive-fonts-recommended"
  )),
  windows = list(programs = c("g++-mingw-w64-x86-64-posix", "wine", "wine64")),
  data = list(needs = described_packages("Config/Needs/data")),
  bench = list(
    needs = described_packages("Config/Needs/bench"), current = described_packages("Config/Needs/bench"),
    programs = "python3-statsmodels"
  )
)

absent <- function(packages) packages[!nzchar(vapply(packages, function(p) system.file(package = p), ""))]

# Those of the installed packages that are older than the `versions`, which are named by package.
older_than <- function(versions, packages) {
  packages <- intersect(setdiff(packages, absent(packages)), names(versions))
  Filter(function(name) utils::packageVersion(name) < versions[[name]], packages)
}

can_use_apt <- function() {
  nzchar(Sys.which("apt-get")) && Sys.info()[["effective_user"]] == "root" && startsWith(R.home(), "/usr/lib/R")
}

succeeds <- function(command, arguments) system2(command, arguments, stdout = FALSE, stderr = FALSE) == 0

apt_install <- function(packages) {
  packages <- Filter(function(name) !succeeds("dpkg", c("-s", name)), packages)
  if (length(packages) == 0) {
    return(invisible())
  }
  succeeds("apt-get", "update")
  offered <- intersect(packages, system2("apt-cache", "pkgnames", stdout = TRUE))
  if (length(offered) > 0) {
    message("Installing from apt: ", toString(offered), ".")
    system2("apt-get", c("install", "-y", "-qq", "--no-install-recommends", offered),
      env = "DEBIAN_FRONTEND=noninteractive", stdout = FALSE
    )
  }
}

personal_library <- function() {
  if (file.access(.libPaths()[1], 2) == 0) .libPaths()[1] else path.expand(Sys.getenv("R_LIBS_USER"))
}

# The compilers' output goes to a log, and a line for each package to the screen.
cran_install <- function(packages, library) {
  log <- file.path(library, "dependencies.log")
  message("Installing from CRAN into ", library, ", with what they need: ", toString(packages), ".")
  message("This can take minutes, the first time only. The log is ", log, ".")
  script <- tempfile(fileext = ".R")
  writeLines(deparse(bquote({
    .libPaths(.(.libPaths()))
    utils::install.packages(.(packages), .(library), .(getOption("repos")), Ncpus = 2)
  })), script)
  output <- pipe(paste(shQuote(file.path(R.home("bin"), "Rscript")), shQuote(script), "2>&1"), "r")
  on.exit(close(output))
  file.create(log)
  while (length(line <- readLines(output, 1)) > 0) {
    cat(line, "\n", file = log, append = TRUE, sep = "")
    if (grepl("^(begin installing|ERROR)", line)) message("  ", sub("^begin installing package", "Building", line))
  }
}

# The version of each package on CRAN, or none if it cannot be reached.
cran_versions <- function() {
  offered <- suppressWarnings(utils::available.packages())
  if (nrow(offered) == 0) message("CRAN cannot be reached, so the peers stay as they are.")
  stats::setNames(offered[, "Version"], rownames(offered))
}

asked <- commandArgs(trailingOnly = TRUE)
if (!all(asked %in% names(purposes))) stop("the purposes are ", toString(names(purposes)), call. = FALSE)
wanted <- function(field) {
  as.character(unique(unlist(lapply(purposes[union("run", asked)], `[[`, field), use.names = FALSE)))
}

library <- if (length(asked) > 0) Sys.getenv("BOXJENKINS_LIBRARY", ".library") else personal_library()
dir.create(library, recursive = TRUE, showWarnings = FALSE)
.libPaths(c(library, .libPaths()))
if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) utils::chooseCRANmirror(ind = 1, local.only = TRUE)

if (can_use_apt()) {
  apt_install(c(wanted("programs"), sprintf("r-cran-%s", tolower(absent(union(wanted("needs"), wanted("if_built")))))))
}
current <- if (length(wanted("current")) > 0) cran_versions()
least <- described_versions()
lacking <- function() {
  needs <- wanted("needs")
  unique(c(absent(needs), older_than(least, needs), older_than(current, wanted("current"))))
}
# CRAN has packages built for Windows and macOS.
from_cran <- union(lacking(), if (.Platform$pkgType != "source") absent(wanted("if_built")))
if (length(from_cran) > 0) cran_install(from_cran, .libPaths()[1])
if (length(lacking()) > 0) stop("could not install: ", toString(lacking()), call. = FALSE)

left_out <- union(absent(wanted("if_built")), older_than(least, wanted("if_built")))
if (length(left_out) > 0) {
  message(
    "These suggested packages are absent or too old, so their tests will be skipped: ", toString(left_out), ".\n",
    "`Rscript tools/install-deps.R peers` builds them, which takes a while."
  )
}
