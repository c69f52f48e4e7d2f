\name{wold_result}
\alias{wold_result}
\alias{wold_report}
\alias{plot.wold_fill}
\title{Results, Their Plots and Their Reports}
\description{
A result is a list. Its \code{info} is the command's JSON, under the keys of the command line.
\code{print} shows it, and \code{summary} adds the details and the warnings.

\code{plot} draws a fill's input, values and standard errors; a model's estimates; a validation's errors; or a trial's means.
\code{wold_report} writes the HTML report. Unless the call had \code{report}, the first request repeats the work.
}
\usage{
wold_report(result, file = tempfile("wold-", fileext = ".html"))

\method{plot}{wold_fill}(x, layer = NULL, col = grDevices::hcl.colors(64), attribute = 1, ...)
}
\arguments{
\item{result, x}{A result.}
\item{file}{Where to write the page. Without it, an interactive session shows it.}
\item{layer}{Which layer of a stack. Default: the one with the most cells filled.}
\item{col}{The colours of the values.}
\item{attribute}{Which attribute of a \code{stars} object that has several, by name or number.}
\item{\dots}{Graphical parameters.}
}
\value{
\code{wold_report} gives the file's name, and \code{plot} its argument, both invisibly.
}
\section{Conditions}{
Errors have the class \code{wold_error}, and one of \code{wold_input_error}, \code{wold_computation_error} and \code{wold_java_error}.
Warnings have the class \code{wold_warning} and a fixed \code{code}, such as \code{"outliers"}.
}
