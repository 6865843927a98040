# A collection keeps its averages packed. Their members and views are many small lists, which take ten times as much
# memory in R as their numbers do.

packed_fields <- c("members", "weights", "views", "families", "candidates", "decisions", "backtest")

# Any other model stays as it is. The candidates that have no weight are left out.
packed <- function(model) {
  if (!inherits(model, "bj_average")) {
    return(model)
  }
  fields <- unclass(model)
  fields$candidates <- new_frame(lapply(fields$candidates, `[`, fields$candidates$weight > 0))
  small <- names(fields) %in% packed_fields
  bytes <- memCompress(serialize(fields[small], NULL), "gzip")
  fields[small] <- list(NULL)
  `oldClass<-`(list(fields = fields, bytes = bytes), "bj_packed")
}

unpacked <- function(model) {
  if (!inherits(model, "bj_packed")) {
    return(model)
  }
  fields <- model$fields
  small <- unserialize(memDecompress(model$bytes, "gzip"))
  fields[names(small)] <- small
  `oldClass<-`(fields, c("bj_average", "Arima"))
}

# The model of a collection's entry, or NULL.
model_of <- function(entry) unpacked(entry$model)
