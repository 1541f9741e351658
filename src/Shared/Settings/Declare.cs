using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>
/// Declares a setting of each type, by the getter and the setter of its property in options of type T.
/// </summary>
internal static class Declare<T>
    where T : AnalysisOptions
{
    public static Declaration Switch(string name, string help, Func<T, bool> get, Func<T, bool, T> set) =>
        Custom(new(name, Form.Switch, "", help), o => get(o), (o, all) => set(o, all.Flag(name)));

    public static Declaration Text(
        string name,
        string placeholder,
        string help,
        Func<T, string?> get,
        Func<T, string?, T> set) =>
        Custom(new(name, Form.Text, placeholder, help), o => get(o), (o, all) => set(o, all.OptionalText(name)));

    public static Declaration Number(
        string name,
        string placeholder,
        string help,
        Func<T, double?> get,
        Func<T, double?, T> set) =>
        Custom(new(name, Form.Number, placeholder, help), o => get(o), (o, all) => set(o, all.OptionalNumber(name)));

    public static Declaration Count(string name, string help, Func<T, int?> get, Func<T, int?, T> set) =>
        Custom(new(name, Form.Whole, "N", help), o => get(o), (o, all) => set(o, all.OptionalInteger(name)));

    public static Declaration Names(
        string name,
        string help,
        Func<T, ImmutableArray<string>> get,
        Func<T, ImmutableArray<string>, T> set) => Custom(
            new(name, Form.Names, "A,B", help),
            o => Json.Array(get(o), item => item),
            (o, all) => set(o, all.Texts(name)));

    public static Declaration Choice<TChoice>(
        string name,
        string help,
        Func<T, TChoice?> get,
        Func<T, TChoice?, T> set)
        where TChoice : struct, Enum => Custom(
            SettingText.OfChoice<TChoice>(name, help),
            o => get(o) is { } choice ? Words.Name(choice, '-') : null,
            (o, all) => set(o, all[name] is null ? null : all.Choice<TChoice>(name, '-')));

    public static Declaration Custom(Declaration setting, Func<T, JsonNode?> get, Func<T, JsonNode, T> set) =>
        setting with
        {
            TakenBy = typeof(T) == typeof(CompareOptions) ? Takers.Compare : Takers.Analyses,
            IsIn = options => options is T,
            Get = options => get((T)options),
            Set = (options, all) => set((T)options, all),
        };
}
