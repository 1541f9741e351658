using System.Globalization;

namespace MstInterop.SelfTesting;

/// <summary>R's value for one number of a result. Null means that the number does not exist.</summary>
internal sealed record RecordedAnswer(string Case, string Name, double? Value, double Tolerance);

/// <summary>R's answers to some cases, and the versions of R and its packages that gave them.</summary>
internal sealed record Recording(ImmutableArray<string> Versions, ImmutableArray<RecordedAnswer> Answers)
{
    public static Recording BuiltIn => Parse(typeof(Recording).Assembly.ReadText("answers.tsv"));

    /// <summary>
    /// Reads lines of cells between tabs. A line gives the <c>versions</c>, starts a <c>case</c>, gives a tolerance
    /// and the <c>fields</c> of the lines below it, or else has a row's name and its values, with NA for none.
    /// </summary>
    public static Recording Parse(string text)
    {
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        string[] versions = [];
        string[] fields = [];
        var (name, tolerance) = ("", 0.0);
        var answers = ImmutableArray.CreateBuilder<RecordedAnswer>();
        foreach (var cells in text.TrimEnd().Split('\n').Select(line => line.Split('\t')))
        {
            switch (cells[0])
            {
                case "versions":
                    versions = cells[1..];
                    break;
                case "case":
                    name = cells[1];
                    break;
                case "fields":
                    (tolerance, fields) = (Number(cells[1]), cells[2..]);
                    break;
                default:
                    answers.AddRange(fields.Select((field, place) => new RecordedAnswer(
                        name,
                        $"{cells[0]}.{field}",
                        cells[place + 1] == "NA" ? null : Number(cells[place + 1]),
                        tolerance)));
                    break;
            }
        }

        return new([.. versions], answers.ToImmutable());
    }

    /// <summary>Runs a case, and holds its numbers to the answers. Whatever it throws is its failure.</summary>
    public SelfTestCase Check(RecordedCase recorded, CancellationToken cancellation = default)
    {
        var answers = Answers.Where(answer => answer.Case == recorded.Name).ToList();
        var outcome = new SelfTestCase { Name = recorded.Name };
        try
        {
            var ours = ResultNumber.AllOf(recorded.Run(cancellation)).ToDictionary(each => each.Name);
            var values = answers.ConvertAll(answer => new SelfTestValue
            {
                Name = answer.Name,
                Ours = ours.GetValueOrDefault(answer.Name)?.Value,
                R = answer.Value,
                Tolerance = answer.Tolerance,
            });
            return outcome with
            {
                Values = values.Count(value => (value.Ours ?? value.R) is not null),
                LargestDifference = values.Max(value => value.Difference),
                Failures = [.. values.Where(value => !value.Passed)],
                Error = answers is [] ? "No answers are recorded for it." : null,
            };
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            return outcome with { Error = $"{error.GetType().Name}: {error.Message}" };
        }
    }
}
