using System.Diagnostics.CodeAnalysis;
using MstInterop.Core;

namespace MstInterop;

/// <summary>Makes the exceptions for bad input. A remedy is a template, as in <see cref="Remedy"/>.</summary>
internal static class Refusal
{
    public static MstException OfData(string seen, string? remedy = null, Exception? cause = null) =>
        new(new(FailureKind.InvalidData, seen, remedy is null ? null : new(remedy)), cause);

    public static MstException OfOption(string seen, string? remedy = null) =>
        new(new(FailureKind.InvalidOption, seen, remedy is null ? null : new(remedy)));

    public static void Require([DoesNotReturnIf(false)] bool isValid, string seen, string? remedy = null)
    {
        if (!isValid)
        {
            throw OfOption(seen, remedy);
        }
    }

    /// <summary>The settings that a failure's remedy names, in its order.</summary>
    public static List<Setting> NamedSettings(this Failure failure)
    {
        List<Setting> named = [];
        failure.Remedy?.WordedBy(setting =>
        {
            named.Add(setting);
            return "";
        });
        return named;
    }

    public static void ThrowIfAny(this Failure? failure)
    {
        if (failure is not null)
        {
            throw new MstException(failure);
        }
    }

    public static T OrThrow<T>(this Outcome<T> outcome) =>
        outcome.Succeeded ? outcome.Value : throw new MstException(outcome.Failure);
}
