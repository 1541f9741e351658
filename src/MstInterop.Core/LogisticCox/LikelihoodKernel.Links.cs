using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static MstInterop.Core.TermBlock;

namespace MstInterop.Core;

// Another link is the logistic one at other log odds, so the same loops serve it between two further passes.
internal sealed partial class LikelihoodKernel<TLanes>
{
    /// <summary>For a block's rows; null under the logistic link.</summary>
    private readonly LaneShares<TLanes>? shares = rows.Incidence.Link == IncidenceLink.Logit
        ? null
        : new(rows.Incidence.Link, Math.Min(Block, rows.Source.Length));

    [MethodImpl(AggressiveOptimization)]
    private void ToLogOdds(int length)
    {
        if (shares is null)
        {
            return;
        }

        shares.Compute(Terms(Eta, length));
        Column<TLanes> eta = Terms(Eta, length);
        var logOdds = shares.Sheet.Duals<TLanes>(LaneShares<TLanes>.Uncured);
        var cured = shares.Sheet.Duals<TLanes>(LaneShares<TLanes>.Cured);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            logOdds[i] -= cured[i];
            eta[i] = logOdds.Value[i];
        }
    }

    /// <summary>The chain rule, from derivatives by the log odds to those by the predictor.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FromLogOdds(int atRisk, int length)
    {
        if (shares is null)
        {
            return;
        }

        var logOdds = shares.Sheet.Duals<TLanes>(LaneShares<TLanes>.Uncured);
        Column<TLanes> eta = Terms(Eta, length), etaEta = Terms(EtaEta, length);
        Column<TLanes> etaZeta = Terms(EtaZeta, atRisk), etaLambda = Terms(EtaLambda, atRisk);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var slope = logOdds.First[i];
            etaEta[i] = (etaEta[i] * slope * slope) - (eta[i] * logOdds.Second[i]);
            eta[i] *= slope;
            if (i < atRisk)
            {
                etaZeta[i] *= slope;
                etaLambda[i] *= slope;
            }
        }
    }
}
