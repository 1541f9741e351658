using System.Collections.Concurrent;
using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>Fits many parametric models to one sample, whose rows it prepares once. Any thread may call it.</summary>
/// <param name="sample">The sample.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParametricFitter(Sample sample)
{
    private readonly ConcurrentDictionary<ParametricModel, Lazy<Outcome<ParametricRows>>> prepared = [];

    /// <summary>The same as <see cref="ParametricModel.Maximise"/>.</summary>
    /// <param name="model">The model.</param>
    /// <param name="execution">Holds the signal to stop.</param>
    public Outcome<ParametricFit> Fit(ParametricModel model, Execution execution)
    {
        var kind = model with { Family = LatencyModel.Weibull, HasCure = true };
        var rows = model.Check() is { } failure
            ? failure
            : prepared.GetOrAdd(kind, _ => new(() => ParametricRows.Of(kind, sample))).Value;
        return rows.Bind(shared => ParametricFit.Of(shared.For(model), execution));
    }
}
