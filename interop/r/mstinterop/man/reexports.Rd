\name{reexports}
\alias{reexports}
\alias{Surv}
\alias{tidy}
\alias{glance}
\alias{augment}
\docType{import}
\title{Objects from Other Packages}
\description{
\code{\link[survival]{Surv}}, \code{\link[generics]{tidy}}, \code{\link[generics]{glance}} and
\code{\link[generics]{augment}}.
}
\keyword{internal}
