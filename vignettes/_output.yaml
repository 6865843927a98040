# Coloured code would add 100 KB to the installed package, which must stay within CRAN's 5 MB.
rmarkdown::html_vignette:
  highlight: null
