# Where pngquant is installed, it reduces each figure to 16 colours, and so to under a third of its size. That keeps
# the package within CRAN's 5 MB.
if (nzchar(Sys.which("pngquant"))) {
  knitr::knit_hooks$set(pngquant = knitr::hook_pngquant)
  knitr::opts_chunk$set(pngquant = "--speed=1 --nofs --strip 16")
}
