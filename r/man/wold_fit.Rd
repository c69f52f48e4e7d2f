\name{wold_fit}
\alias{wold_fit}
\alias{wold_simulate}
\alias{wold_validate}
\title{Fit, Simulate and Validate Models of a Grid}
\description{
\code{wold_fit} estimates a model, with standard errors. \code{wold_simulate} draws fields from one, freely or so that they agree with a grid's observed cells.
\code{wold_validate} hides observed cells in the shapes of gaps, and ranks models and simple baselines by how well they predict them.
}
\usage{
wold_fit(data, ..., family = NULL, order = NULL, max_order = NULL,
  select = NULL, method = NULL, trend = NULL, covariates = NULL,
  transform = NULL, symmetry = NULL, memory = NULL, nugget = FALSE,
  fix = NULL, report = NULL, seed = NULL, threads = NULL, progress = TRUE, errors = NULL)

wold_simulate(model, ..., size = NULL, given = NULL, count = NULL,
  covariates = NULL, seed = NULL, threads = NULL, progress = TRUE)

wold_validate(data, ..., candidates = NULL, models = NULL, gaps = NULL,
  rounds = NULL, mask = NULL, trend = NULL, transform = NULL,
  report = NULL, seed = NULL, threads = NULL, progress = TRUE)
}
\arguments{
\item{data}{A grid of any kind that \code{\link{wold_fill}} takes. It may have gaps.}
\item{\dots}{Any other option of the command, with \code{_} for \code{-}. \code{output = "model.json"} saves a fit's model file.}
\item{family}{\code{"tempered"} (default), \code{"matern"}, \code{"exp"}, \code{"car"}, \code{"sar"}, \code{"arma"} and more.}
\item{order}{The lags in rows and columns, such as \code{c(2, 2)}, or a neighbourhood's order. Default: selected.}
\item{max_order}{The highest order searched.}
\item{select}{The criterion of that search, such as \code{"aic"} or \code{"bic"}.}
\item{method}{\code{"auto"} (default), \code{"ml"}, \code{"reml"}, \code{"vecchia"}, \code{"whittle"}, \code{"bayes"} and more.}
\item{trend}{\code{"none"}, \code{"constant"} (default), \code{"linear"}, \code{"quadratic"} or \code{"polish"}.}
\item{symmetry}{\code{"none"}, \code{"reflection"}, \code{"complete"}, \code{"separable"} or \code{"quadrant"}.}
\item{memory}{Long memory: \code{"isotropic"}, \code{"separable"} or \code{"line:K"}.}
\item{nugget}{Add white noise to the model.}
\item{fix}{Parameters to hold at given values, such as \code{c(smoothness = 1.5)}.}
\item{model}{From \code{wold_fit}, a list such as \code{list(family = "matern", parameters = c(range = 5))}, or a file.}
\item{size}{The rows and columns of a free field.}
\item{given}{A grid whose gaps are drawn, in place of \code{size}.}
\item{count}{The number of fields, which then lie along a new last dimension. Default: one, with no such dimension.}
\item{candidates}{Families to fit, such as \code{c("matern", "rsd:2,1")}. Default: five usual ones.}
\item{models}{Models to score as they are, one or a list.}
\item{gaps}{\code{"clouds"}, \code{"stripes"} or \code{"scattered"}. Default: the grid's own.}
\item{rounds}{How many times cells are hidden.}
\item{covariates, errors, transform, mask, report, seed, threads, progress}{As in \code{\link{wold_fill}}.}
}
\value{
\code{wold_fit} gives a \link{wold_result} with the \code{family}, \code{parameters} and \code{standard_errors}.
\code{wold_simulate} gives the kind of grid that \code{given} or the first covariate is, or else a matrix or array.
\code{wold_validate} gives a \link{wold_result} with the data frame \code{candidates}.
}
\examples{
field <- wold_simulate(list(family = "matern", parameters = c(range = 3)), size = c(15, 20))
coef(wold_fit(field, family = "car", order = 1))
}
