# What the calls return, and their methods.

new_result <- function(reply, job, class, ...) {
  structure(list(..., info = reply$info, text = reply$text), job = job, class = c(class, "wold_result"))
}

model_of <- function(file, reply = list(text = paste0(file$family, " model\n"), info = file), job = NULL) {
  if (!is.null(file)) {
    new_result(
      reply, job, "wold_model",
      family = file$family, parameters = unlist(file$parameters), standard_errors = unlist(file$standardErrors),
      file = file
    )
  }
}

# A table of Java's, with its columns in R's spelling.
table_of <- function(rows) {
  table <- if (is.data.frame(rows)) Filter(Negate(is.list), rows) else data.frame()
  stats::setNames(table, gsub("([A-Z])", "_\\L\\1", names(table), perl = TRUE))
}

coef.wold_model <- function(object, ...) object$parameters

print.wold_result <- function(x, ...) {
  cat(x$text)
  invisible(x)
}

print.wold_fill <- function(x, ...) {
  counts <- formatC(unlist(x$info[c("filled", "observed")]), format = "d", big.mark = ",")
  cat(sprintf("A filled %s: %s cells filled from %s observed.\n", class(x$values)[1], counts[1], counts[2]))
  cat("See $values, $se, wold_interval(), summary(), plot() and wold_report().\n")
  invisible(x)
}

summary.wold_result <- function(object, ...) {
  structure(list(text = object$text, warnings = table_of(object$info$warnings)), class = "summary.wold_result")
}

print.summary.wold_result <- function(x, ...) {
  cat(x$text, sprintf("Warning: %s\n", x$warnings$message), sep = "")
  invisible(x)
}

plot.wold_fill <- function(x, layer = NULL, col = grDevices::hcl.colors(64), attribute = 1, ...) {
  if (!is.null(x$parts)) {
    plot(x$parts[[attribute]], layer, col, ...)
    return(invisible(x))
  }
  grid <- attr(x, "job")$grid
  filled <- if (is.null(x$info$bands)) 0 else x$info$bands$filled
  if (is.null(layer)) layer <- which.max(filled)
  if (!isTRUE(layer %in% seq_along(filled))) fail("`layer` must be from 1 to ", length(filled), ".")
  picture <- if (is.null(grid)) layer_of else grid$picture
  after <- picture(x$values, layer)
  errors <- picture(x$se, layer)
  before <- if (is.null(grid) || is.null(x$input)) replace(after, which(errors > 0), NA) else picture(x$input, layer)
  old <- graphics::par(mfrow = c(1, 3), mar = c(5, 2.5, 3, 1))
  on.exit(graphics::par(old))
  suffix <- if (length(filled) > 1) paste(", layer", layer)
  draw_map(before, after, grid$extent, col, paste0("Input", suffix), ...)
  draw_map(after, after, grid$extent, col, "Filled", ...)
  draw_map(errors, errors, grid$extent, grDevices::hcl.colors(64, "Inferno"), "Standard error", ...)
  invisible(x)
}

# A map with a colour bar beneath it, which spans the values of `scale`.
draw_map <- function(cells, scale, extent, col, main, ...) {
  if (is.null(extent)) extent <- c(0.5, ncol(cells) + 0.5, nrow(cells) + 0.5, 0.5)
  limits <- if (all(is.na(scale))) c(0, 1) else range(scale, na.rm = TRUE)
  breaks <- seq(limits[1], limits[2], length.out = length(col) + 1)
  colours <- matrix(col[findInterval(cells, breaks, all.inside = TRUE)], nrow(cells))
  graphics::plot(extent[1:2], extent[3:4], type = "n", xlim = extent[1:2], ylim = extent[3:4], asp = 1,
                 xlab = "", ylab = "", main = main, frame.plot = FALSE, ...)
  graphics::rect(extent[1], extent[3], extent[2], extent[4], col = "grey85", border = NA)
  graphics::rasterImage(colours, extent[1], extent[3], extent[2], extent[4], interpolate = FALSE)
  across <- graphics::grconvertX(c(0.2, 0.8), "npc")
  up <- graphics::grconvertY(graphics::grconvertY(0, "nfc", "lines") + c(1, 2), "lines")
  graphics::rasterImage(t(col), across[1], up[1], across[2], up[2], xpd = NA)
  graphics::text(across, mean(up), signif(limits, 3), pos = c(2, 4), xpd = NA)
}

plot.wold_model <- function(x, ...) {
  if (is.null(x$parameters)) fail("This model is a sum, and has no parameters of its own to draw.")
  estimates <- rev(x$parameters)
  errors <- c(x$standard_errors, NA)[names(estimates)]
  draw_estimates(estimates, errors, names(estimates), "Estimate, give or take its standard error", ...)
  invisible(x)
}

plot.wold_validation <- function(x, ...) {
  draw_estimates(rev(x$candidates$rmse), NA, rev(x$candidates$name), "RMSE on hidden cells", ...)
  invisible(x)
}

plot.wold_trial <- function(x, ...) {
  means <- table_of(x$info$means)
  means <- means[order(means$field_mean), ]
  label <- paste0("Adjusted mean of ", x$info$value, ", give or take its standard error")
  draw_estimates(means$field_mean, means$field_mean_error, means$level, label, ...)
  invisible(x)
}

draw_estimates <- function(estimates, errors, labels, xlab, ...) {
  limits <- range(estimates, estimates - errors, estimates + errors, na.rm = TRUE)
  size <- max(0.4, min(1, 30 / length(estimates)))
  graphics::dotchart(estimates, as.character(labels), xlim = limits, xlab = xlab, pch = 19, cex = size, ...)
  graphics::segments(estimates - errors, seq_along(estimates), estimates + errors)
}
