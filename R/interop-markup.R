# How a report writes text, headings, tables, equations and lists: in Markdown, or in LaTeX with no further packages.

markdown_inline <- "[][\\\\`*<>|$&#~^@\"'{}]|(?<![[:alnum:]])_|_(?![[:alnum:]])|-(?=-)"

# The marks by which the start of a line makes it an item of a list, as in "1. Mai", "(a) x" and "- x", or a caption.
markdown_block_starts <- c("^[(]?[[:alnum:]]+\\K[.)](?= |$)", "^[-+:%](?= |$)", "^[Tt]able\\K:")

# Character references keep markup characters as text in every output format.
escape_markdown <- function(text) {
  text <- trimws(on_one_line(text), "left")
  special <- gregexpr(paste(c(markdown_inline, markdown_block_starts), collapse = "|"), text, perl = TRUE)
  regmatches(text, special) <- lapply(regmatches(text, special), function(found) {
    sprintf("&#%d;", vapply(found, utf8ToInt, 0L))
  })
  text
}

escape_latex <- function(text) {
  text <- on_one_line(text)
  named <- c(
    "\\" = "\\textbackslash{}", "~" = "\\textasciitilde{}", "^" = "\\textasciicircum{}", "<" = "\\textless{}",
    ">" = "\\textgreater{}", "|" = "\\textbar{}", "[" = "{[}", "]" = "{]}", "`" = "", "\"" = "\\texttt{\"}"
  )
  special <- gregexpr("[][\\\\~^<>|`\"&%$#_{}]", text, perl = TRUE)
  regmatches(text, special) <- lapply(regmatches(text, special), function(found) {
    ifelse(found %in% names(named), named[found], paste0("\\", found))
  })
  text
}

# Each `table` gets escaped cells, with their header, and a letter for the alignment of each column.
markups <- list(
  markdown = list(
    escape = escape_markdown, heading = "**%s**", math = "$$%s$$",
    list = function(items) paste("-", items, collapse = "\n"),
    table = function(cells, header, align) knitr::kable(new_frame(cells), "pipe", col.names = header, align = align)
  ),
  latex = list(
    escape = escape_latex, heading = "\\noindent\\textbf{%s}", math = "\\[%s\\]",
    list = function(items) paste(c("\\begin{itemize}", paste("\\item", items), "\\end{itemize}"), collapse = "\n"),
    table = function(cells, header, align) {
      rows <- paste(c(paste(header, collapse = " & "), do.call(paste, c(unname(cells), sep = " & "))), "\\\\")
      c(
        sprintf("\\begin{center}\\begin{tabular}{%s}", paste(align, collapse = "")), rows[1L], "\\hline", rows[-1L],
        "\\end{tabular}\\end{center}"
      )
    }
  )
)

# NULL for a document of any other kind.
current_markup <- function() {
  format <- knitr::opts_knit$get("out.format") %||% "markdown"
  switch(format, latex = , sweave = , listings = markups$latex, markdown = , jekyll = markups$markdown)
}

markup_heading <- function(text, markup) sprintf(markup$heading, markup$escape(text))

markup_notes <- function(notes, markup) if (length(notes) > 0L) markup$list(markup$escape(unquoted(notes)))

# At the console, backticks set a name apart. A report would show them as they are.
unquoted <- function(text) gsub("`([^`]+)`", "\\1", text)

markup_table <- function(table, markup, left = 0L) {
  cells <- lapply(as.data.frame(table), function(column) {
    markup$escape(format(column, trim = TRUE, justify = "none", digits = 5L))
  })
  align <- rep(c("l", "r"), c(left, length(cells) - left))
  paste(markup$table(cells, markup$escape(colnames(table)), align), collapse = "\n")
}

markup_equation <- function(model, markup) {
  lines <- model_equation(model, 4L, notations$latex)
  equations <- vapply(split(lines, cumsum(!startsWith(lines, "\\qquad"))), function(parts) {
    if (length(parts) == 1L) parts else paste0("\\begin{array}{l}", paste(parts, collapse = " \\\\ "), "\\end{array}")
  }, "")
  names <- markup$escape(equation_variables(model))
  c(
    sprintf(markup$math, equations),
    if (length(names) > 0L) paste0("Here ", toString(sprintf("$z_{%d,t}$ is %s", seq_along(names), names)), ".")
  )
}
