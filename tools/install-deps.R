# Installs what is missing for one or more purposes: run, test, data, dev, bench.
#   Rscript tools/install-deps.R test dev
# As root on Debian it takes built packages from apt. Everything else comes from CRAN.

description_fields <- list(
  run = c("Imports", "LinkingTo"), test = "Suggests", data = "Config/Needs/data",
  dev = "Config/Needs/dev", bench = "Config/Needs/bench"
)

system_packages <- list(
  run = "r-base-dev",
  test = "pandoc",
  dev = c(
    "clang", "libclang-rt-dev", "clang-format", "clang-tidy", "qpdf", "tidy", "texlive-latex-base",
    "texlive-latex-recommended", "texlive-fonts-recommended"
  ),
  bench = "python3-statsmodels"
)

listed_packages <- function(purposes) {
  fields <- read.dcf("DESCRIPTION", unlist(description_fields[purposes]))
  unique(trimws(sub("\\(.*", "", unlist(strsplit(fields[!is.na(fields)], ",")))))
}

absent <- function(packages) packages[!nzchar(vapply(packages, function(p) system.file(package = p), ""))]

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
  offered <- Filter(function(name) succeeds("apt-cache", c("show", name)), packages)
  system2("apt-get", c("install", "-y", "-qq", "--no-install-recommends", offered),
    env = "DEBIAN_FRONTEND=noninteractive", stdout = FALSE
  )
}

writable_library <- function() {
  if (file.access(.libPaths()[1], 2) != 0) {
    personal <- path.expand(Sys.getenv("R_LIBS_USER"))
    dir.create(personal, recursive = TRUE, showWarnings = FALSE)
    .libPaths(c(personal, .libPaths()))
  }
  .libPaths()[1]
}

cran_install <- function(packages) {
  if (length(packages) == 0) {
    return(invisible())
  }
  if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) utils::chooseCRANmirror(ind = 1)
  utils::install.packages(packages, lib = writable_library(), Ncpus = 2, quiet = TRUE)
}

purposes <- union("run", commandArgs(trailingOnly = TRUE))
stopifnot("the purposes are run, test, data, dev and bench" = purposes %in% names(description_fields))
wanted <- listed_packages(purposes)
if (can_use_apt()) {
  apt_install(c(unlist(system_packages[purposes]), sprintf("r-cran-%s", tolower(absent(wanted)))))
}
cran_install(absent(wanted))
if (length(absent(wanted)) > 0) stop("could not install: ", toString(absent(wanted)), call. = FALSE)
