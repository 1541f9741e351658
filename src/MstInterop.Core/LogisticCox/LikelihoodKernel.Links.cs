using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static MstInterop.Core.TermBlock;

namespace MstInterop.Core;

// Another link is the logistic one at other log odds, so the vector loops serve it between two scalar passes.
internal sealed partial class LikelihoodKernel<TLanes>
{
    /// <summary>For a block's rows; null under the logistic link.</summary>
    private readonly Dual[]? logOdds = rows.Incidence.Link == IncidenceLink.Logit ? null : new Dual[Block];

    [MethodImpl(AggressiveOptimization)]
    private void ToLogOdds(int length)
    {
        for (var i = 0; logOdds is not null && i < length; i++)
        {
            logOdds[i] = rows.Incidence.LogOdds(scratch[Eta + i]);
            scratch[Eta + i] = logOdds[i].Value;
        }
    }

    /// <summary>The chain rule, from derivatives by the log odds to those by the predictor.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FromLogOdds(int atRisk, int length)
    {
        for (var i = 0; logOdds is not null && i < length; i++)
        {
            var (_, slope, bend) = logOdds[i];
            scratch[EtaEta + i] = (scratch[EtaEta + i] * slope * slope) - (scratch[Eta + i] * bend);
            scratch[Eta + i] *= slope;
            if (i < atRisk)
            {
                scratch[EtaZeta + i] *= slope;
                scratch[EtaLambda + i] *= slope;
            }
        }
    }
}
