\name{mst_install}
\alias{mst_install}
\title{Install the mst Command}
\description{
Puts the \command{mst} command into \code{tools::R_user_dir("mstinterop")}, where the package finds it. A package that
has the command bundled does not need this. An earlier command is replaced only once the new one is known to run.
}
\usage{
mst_install(from = NULL, ref = NULL)
}
\arguments{
\item{from}{A release archive for this system, as a file or a URL; the folder of a checkout; or a git URL. By default
it is the git URL that remotes or pak installed this package from.}
\item{ref}{For a git URL, the commit or tag to build.}
}
\details{
An archive needs nothing else. A checkout or a git URL is built with the .NET 10 SDK, into a native file if there is a
C compiler to link it, and otherwise into a command that needs .NET to run.
}
\value{
The command's path, invisibly. A failure is an error of class \code{mst_install_failed}.
}
\examples{
\dontrun{mst_install("mst-linux-x64.tar.gz")}
}
