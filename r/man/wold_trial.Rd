\name{wold_trial}
\alias{wold_trial}
\title{Analyse a Field Trial}
\description{
Estimates the treatments' means by REML, allowing for the field's own trend.
}
\usage{
wold_trial(table, value, treatment, ..., fixed = NULL, random = NULL,
  covariates = NULL, field = NULL, contrasts = NULL, level = NULL,
  coordinates = NULL, family = NULL, report = NULL, seed = NULL,
  threads = NULL, progress = TRUE)
}
\arguments{
\item{table}{A data frame with a row for each plot, or a file's name.}
\item{value}{The name of the response's column, such as \code{"yield"}; or several, which the results' column \code{trait} names.}
\item{treatment}{The name of the treatments' column.}
\item{\dots}{Any other option of the command \code{wold trial}.}
\item{fixed}{Further columns to take as fixed terms.}
\item{random}{Further columns to take as random terms. The treatment's own name gives BLUPs and heritability.}
\item{covariates}{Columns of numbers that each get a slope.}
\item{field}{The column that tells apart fields that number their own rows and columns. Default: detected.}
\item{level}{The level of the intervals. Default: 0.95.}
\item{contrasts}{A pair of treatments whose difference is tested, such as \code{c("A", "B")}, or a list of pairs.}
\item{coordinates}{The names of the columns that hold a plot's column and row, where they are not \code{col} and \code{row}.}
\item{family}{The model of the field. Default: AR1 by AR1 with a nugget.}
\item{report, seed, threads, progress}{As in \code{\link{wold_fill}}.}
}
\value{
A \link{wold_result} with the data frames \code{means}, \code{contrasts} and \code{plots}, and the field's \code{model}.
\code{plots} is the input data frame with each plot's fitted \code{trend}, \code{residual} and \code{score}.
\code{info} also holds the Wald \code{test}, \code{averageSed} and \code{heritability}.
}
\examples{
plots <- expand.grid(row = 1:6, col = 1:8)
plots$variety <- LETTERS[(plots$row + plots$col) \%\% 4 + 1]
plots$yield <- c(volcano[1:6, 1:8]) / 10 + (plots$variety == "A") + sin(1:48 * 7)
wold_trial(plots, "yield", "variety", contrasts = c("A", "B"))$contrasts
}
