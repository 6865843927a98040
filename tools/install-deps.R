# Installs what is needed for one or more purposes: run, test, data, dev, bench.
#   Rscript tools/install-deps.R test dev
# Packages go into .library/ in the checkout, and peers are brought to their current CRAN release there. With no
# purpose it installs, into your own library, only what boxjenkins needs and you lack. As root on Debian it first takes
# missing packages from apt, which has them built.

# Suggested packages that only run the tests and build the vignettes. Any version of these will do.
harness <- c("callr", "rmarkdown", "testthat", "withr")

description_fields <- list(
  run = c("Imports", "LinkingTo"), test = "Suggests", data = "Config/Needs/data",
  dev = "Config/Needs/dev", bench = "Config/Needs/bench"
)

system_packages <- list(
  run = "r-base-dev",
  test = c("pandoc", "ccache"),
  dev = c(
    "clang", "libclang-rt-dev", "clang-format", "clang-tidy", "pngquant", "qpdf", "tidy", "texlive-latex-base",
    "texlive-latex-recommended", "texlive-fonts-recommended"
  ),
  bench = "python3-statsmodels"
)

listed_packages <- function(purposes) {
  fields <- read.dcf("DESCRIPTION", as.character(unlist(description_fields[purposes])))
  unique(trimws(sub("\\(.*", "", unlist(strsplit(as.character(fields[!is.na(fields)]), ",")))))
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
  if (length(offered) > 0) message("Installing from apt: ", toString(offered), ".")
  system2("apt-get", c("install", "-y", "-qq", "--no-install-recommends", offered),
    env = "DEBIAN_FRONTEND=noninteractive", stdout = FALSE
  )
}

personal_library <- function() {
  if (file.access(.libPaths()[1], 2) != 0) {
    personal <- path.expand(Sys.getenv("R_LIBS_USER"))
    dir.create(personal, recursive = TRUE, showWarnings = FALSE)
    .libPaths(c(personal, .libPaths()))
  }
  .libPaths()[1]
}

checkout_library <- function() {
  dir.create(".library", showWarnings = FALSE)
  .libPaths(c(".library", .libPaths()))
  .libPaths()[1]
}

outdated <- function(packages, offered) {
  packages <- intersect(setdiff(packages, absent(packages)), rownames(offered))
  Filter(function(name) utils::packageVersion(name) < offered[name, "Version"], packages)
}

# The compilers' output goes to a log, and a line for each package to the screen.
cran_install <- function(packages, library) {
  log <- file.path(library, "dependencies.log")
  message("Building from CRAN into ", library, ", with what they need: ", toString(packages), ".")
  message("This takes minutes, the first time only. The log is ", log, ".")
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

purposes <- commandArgs(trailingOnly = TRUE)
stopifnot("the purposes are run, test, data, dev and bench" = purposes %in% names(description_fields))
if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) utils::chooseCRANmirror(ind = 1)
library <- if (length(purposes) > 0) checkout_library() else personal_library()
wanted <- listed_packages(c("run", purposes))
peers <- setdiff(listed_packages(intersect(purposes, c("test", "bench"))), harness)
if (can_use_apt()) {
  apt_install(c(unlist(system_packages[union("run", purposes)]), sprintf("r-cran-%s", tolower(absent(wanted)))))
}
offered <- if (length(peers) > 0) suppressWarnings(utils::available.packages())
if (identical(nrow(offered), 0L)) message("CRAN cannot be reached, so the peers stay as they are.")
needed <- function() c(absent(wanted), outdated(peers, offered))
if (length(needed()) > 0) cran_install(needed(), library)
if (length(needed()) > 0) stop("could not install: ", toString(needed()), call. = FALSE)
