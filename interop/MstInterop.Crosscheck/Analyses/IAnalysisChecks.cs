using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>All that is checked of one result, and what R needs for it.</summary>
internal interface IAnalysisChecks
{
    RList Input { get; }

    /// <summary>Says so if R was not handed every resampled value.</summary>
    AnalysisWarning? Withheld { get; }

    Findings Run(RAnswer answer);
}
