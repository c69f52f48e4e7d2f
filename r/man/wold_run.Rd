\name{wold_run}
\alias{wold_run}
\alias{wold_stop}
\title{Run Any Command, or End Java}
\description{
\code{wold_run} runs any command of wold's command line.

One Java process serves an R session. It starts at the first call, ends with R or at an interrupt, and is replaced if it dies.
\code{wold_stop} ends it, which frees its memory. The next call reads the environment variable \code{WOLD_OPTS} anew, such as \code{-Xmx8g}.
}
\usage{
wold_run(command, ..., progress = TRUE)

wold_stop()
}
\arguments{
\item{command}{Its name, such as \code{"describe"}.}
\item{\dots}{Without names, its grids, tables and models: objects, or the names of files.
With names, its options, with \code{_} for \code{-}: a switch is \code{TRUE}, \code{K,L} a vector, and a repeated option a list.
Outputs are the names of files. \code{help = TRUE} lists them all.}
\item{progress}{As in \code{\link{wold_fill}}.}
}
\value{
\code{wold_run} gives a \link{wold_result}.
}
\examples{
wold_run("describe", volcano)$info$moran
}
