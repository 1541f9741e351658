namespace MstInterop.Testing;

internal static class Close
{
    /// <summary>
    /// Equal within a tolerance relative to the expected value, or to a scale if that is larger. Null equals only null.
    /// </summary>
    public static void To(double? expected, double? actual, double relative = 1e-12, double scale = 0) =>
        Assert.True(
            expected == actual
                || Math.Abs((expected - actual) ?? double.NaN) <= relative * Math.Max(Math.Abs(expected ?? 0), scale),
            $"Expected {expected:R} within {relative}, but found {actual:R}.");
}
