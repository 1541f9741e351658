\name{reexports}
\alias{reexports}
\alias{Surv}
\alias{tidy}
\alias{glance}
\docType{import}
\title{Objects from Other Packages}
\description{
\code{\link[survival]{Surv}}, \code{\link[generics]{tidy}} and \code{\link[generics]{glance}}.
}
\keyword{internal}
