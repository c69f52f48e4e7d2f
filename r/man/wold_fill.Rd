\name{wold_fill}
\alias{wold_fill}
\alias{wold_interval}
\title{Fill the Gaps in a Grid or a Stack of Grids}
\description{
Predicts each gap by kriging, with a standard error. The layers of a stack are filled jointly.
Observed cells come back unchanged.
}
\usage{
wold_fill(data, ..., guides = NULL, times = NULL, mask = NULL,
  clouds = NULL, covariates = NULL, range = NULL, classes = NULL,
  transform = NULL, separately = FALSE, seen_only = FALSE,
  holes_only = FALSE, footprint = FALSE, max_distance = NULL,
  max_hole = NULL, keep_outliers = FALSE, wrap = NULL, model = NULL,
  family = NULL, order = NULL, trend = NULL, check = FALSE, truth = NULL,
  level = NULL, report = NULL, seed = NULL, threads = NULL,
  progress = TRUE, errors = NULL, circular = NULL,
  every = NULL, from = NULL, to = NULL, at = NULL, max_time_gap = NULL)

wold_interval(result, level = 0.95)
}
\arguments{
\item{data}{A matrix, an array of rows by columns by layers, a terra \code{SpatRaster}, a \code{stars} object, or a file's name. Gaps are \code{NA}.}
\item{\dots}{Any other option of the command \code{wold fill}, with \code{_} for \code{-}, such as \code{cloud_bits = c(3, 4)}.}
\item{guides}{Other grids of the same place that may help, one or a list. They may have gaps and many layers.}
\item{times}{A date or number for each layer. Default: the object's own times, or else even steps.}
\item{every}{Give results at even steps, such as \code{"5d"}, \code{"1month"} or a \code{difftime}, in place of the data's dates.}
\item{from, to}{The first date of the results, and the last that they may have. Default: those of the data.}
\item{at}{Give results at these dates instead. \code{info$dates} lists those of the results.}
\item{max_time_gap}{Leave a date empty that is farther than this, such as \code{"30d"}, from any date with data.}
\item{mask}{Cells that are 0, \code{FALSE} or gaps in this grid are neither filled nor used.}
\item{clouds}{Cells that this grid flags, by \code{TRUE} or a number other than 0, become gaps.}
\item{covariates}{Grids without gaps that enter the mean, one or a list.}
\item{errors}{The known standard error of each observation: a number, or a grid like \code{data}.}
\item{range}{The lowest and highest possible value; either may be \code{NA}. \code{"none"} turns off the detection of one.}
\item{circular}{The values are angles, with this full turn, such as 360. Implied by a CF name for a direction in a file.}
\item{classes}{Whether the values are classes: each gap gets the likeliest, and \code{se} is the chance that it is wrong. Default: yes for a factor or a colour table.}
\item{transform}{\code{"log"}, \code{"sqrt"}, \code{"reciprocal"} or \code{"boxcox"}. Results come back in your units.}
\item{separately}{Fill each layer alone.}
\item{seen_only}{Leave the cells that no layer observes, such as land.}
\item{holes_only}{Leave the gaps that reach the edge.}
\item{footprint}{Leave the collar around a tilted scene.}
\item{max_distance}{Fill only within so many cells of the data.}
\item{max_hole}{Leave whole any gap of more cells than this.}
\item{keep_outliers}{Use every cell. Otherwise wild ones are named in a warning and take no part.}
\item{wrap}{Join the east and west edges. Default: where the longitudes span 360 degrees.}
\item{model}{A model to use as it is: from \code{\link{wold_fit}}, a list, or a file. Default: fit one.}
\item{family, order, trend}{The model to fit, as in \code{\link{wold_fit}}.}
\item{check}{Hide observed cells as the gaps hide them, and put the scores in \code{$info$check}.}
\item{truth}{The true values, to put the fill's scores in \code{$info$scores}.}
\item{level}{The probability that an interval holds the true value. Given to \code{wold_fill}, it has those intervals computed at once; for any other level, \code{wold_interval} repeats the fill.}
\item{report}{A file to write the HTML report to.}
\item{seed}{The seed of every random choice. Default: 1. \code{set.seed} has no effect.}
\item{threads}{The most threads to use. Results do not depend on it.}
\item{progress}{Whether long work shows a bar; or a function of the stage, the steps done and their total.}
\item{result}{What \code{wold_fill} returned.}
}
\value{
\code{wold_fill} gives a \link{wold_result} with the filled \code{values} and their standard errors \code{se}, both of the kind that went in, and the \code{model}.

\code{wold_interval} gives a list of \code{lower} and \code{upper}, of that kind too. They follow any transform and range.
}
\examples{
heights <- volcano[1:30, 1:30]
heights[10:15, 10:18] <- NA
result <- wold_fill(heights)
result$values[12, 12:14]
result$se[12, 12:14]
plot(result)
}
