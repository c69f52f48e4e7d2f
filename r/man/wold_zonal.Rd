\name{wold_zonal}
\alias{wold_zonal}
\alias{wold_draws}
\alias{wold_chance_above}
\title{Means, Totals and Areas with Errors, and Plausible Fills}
\description{
\code{wold_zonal} fills the gaps, and gives each zone's mean and total in each layer, with errors that allow for how those of the gaps go together.
A cell counts by the part of it that a zone covers, and by its true area.

\code{wold_draws} gives plausible fills for any other question, and \code{wold_chance_above} the chance that each cell is above a limit.
Each of these two repeats the fill.
}
\usage{
wold_zonal(data, zones = NULL, ..., zone_name = NULL, above = NULL, period = NULL,
           level = NULL, report = NULL, seed = NULL, threads = NULL, progress = TRUE)

wold_draws(result, count = 20)

wold_chance_above(result, limit)
}
\arguments{
\item{data}{A grid or a stack, of any kind that \code{\link{wold_fill}} takes.}
\item{zones}{Polygons of \pkg{sf} or \pkg{terra}; a grid of whole numbers, whose gaps belong to no zone; or a file's name. Default: the whole grid.}
\item{\dots}{The options of \code{\link{wold_fill}} that say what to fill and how, such as \code{seen_only = TRUE}.}
\item{zone_name}{The column that names the polygons. Default: \code{name}, or else their number.}
\item{above}{Add the area whose values are above this.}
\item{period}{Average over the dates of each \code{"month"} or \code{"year"}, or over \code{"all"}.}
\item{level}{The level of the intervals. Default: 0.95.}
\item{report}{Write a page with the zones' map and series to this file.}
\item{seed}{The seed of every random choice. Default: 1.}
\item{threads}{The most threads to use. Results do not depend on it.}
\item{progress}{Whether long work shows a bar; or a function of the stage, the steps done and their total.}
\item{result}{From \code{\link{wold_fill}}.}
\item{count}{The number of draws. Each depends only on the fill's \code{seed} and its number.}
\item{limit}{A value of the data.}
}
\value{
\code{wold_zonal} gives a data frame with a row for each zone and layer or period: \code{zone}, \code{band}, \code{time}, \code{cells}, \code{observed}, \code{observed_share}, \code{area}, and \code{mean}, \code{total} and \code{area_above}, each also with \code{_se}, \code{_lower} and \code{_upper}.

The other two give the kind of grid that was filled. Draws lie along a new last dimension; in a \code{SpatRaster}, all layers of one draw come before those of the next.
}
