namespace MstInterop.Cli.Files;

/// <summary>The files that a command reads and writes. No output may be an input or another output.</summary>
internal sealed class Claims
{
    private readonly List<Place> inputs = [];
    private readonly List<Destination> outputs = [];

    public Claims(IEnumerable<string> inputNames, Terminal terminal)
    {
        foreach (var name in inputNames.Where(name => name.Length > 0))
        {
            try
            {
                inputs.Add(Place.Of(name, dash: 0, terminal));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Its reader says what is wrong with it.
            }
        }
    }

    public void Add(Destination output)
    {
        var place = output.Place;

        // A terminal or /dev/null holds nothing to lose.
        var isShareable = place.Status is { Kind: FileKind.Device or FileKind.Socket }
            || (place.Status is null && place.IsStream);
        if (isShareable)
        {
            return;
        }

        var harm = place.Name == "-" ? "Standard output would overwrite" : $"{output.Role} would overwrite";
        if (inputs.Find(place.IsSameAs) is { } input)
        {
            var source = input.Name == "-" ? "the file on standard input" : Quoted(input);
            throw Refusal.OfOption($"{harm} {source}, which this command reads.{Alias(place, input)}");
        }

        // What goes to open descriptors is added in turn, as after 2>&1.
        bool Clashes(Destination other) =>
            (place.Descriptor is null || other.Place.Descriptor is null) && place.IsSameAs(other.Place);
        if (outputs.Find(Clashes) is { } rival)
        {
            var writer = rival.Place.Name == "-" ? "standard output goes to" : $"is also written for {rival.Role}";
            var named = place.Name == "-" ? rival.Place : place;
            throw Refusal.OfOption($"{harm} {Quoted(named)}, which {writer}. Give each a file of its own.");
        }

        outputs.Add(output);
    }

    private static string Quoted(Place place) => $"'{Words.Printable(place.Name)}'";

    private static string Alias(Place output, Place input) =>
        output.Name == input.Name || output.Name == "-" ? "" : $" {Quoted(output)} is the same file.";
}
