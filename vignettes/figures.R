# Where pngquant is installed, it reduces each figure to a palette of colours, and so to under half of its size.
if (nzchar(Sys.which("pngquant"))) {
  knitr::knit_hooks$set(pngquant = knitr::hook_pngquant)
  knitr::opts_chunk$set(pngquant = "--speed=1 --nofs --strip 256")
}
