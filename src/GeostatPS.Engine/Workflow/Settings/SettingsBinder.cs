using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>Fills a settings record from the data in a model file. Keys ignore case, one value serves as a list of one, and a choice may be cut short, as Sph is.</summary>
internal static class SettingsBinder
{
    public static T Bind<T>(JsonNode? node, string key = "") => (T)Bind(node, typeof(T), key);

    /// <summary>"Did you mean ...?" for the known word nearest to a wrong one, or all the words when none is near.</summary>
    public static string Suggest(string wrong, IReadOnlyList<string> known)
    {
        string nearest = known.MinBy(word => Distance(word.ToUpperInvariant(), wrong.ToUpperInvariant()))!;
        return Distance(nearest.ToUpperInvariant(), wrong.ToUpperInvariant()) <= Math.Max(2, wrong.Length / 3)
            ? $"Did you mean '{nearest}'?"
            : $"Use one of {string.Join(", ", known)}.";
    }

    public static GeostatException Invalid(FormattableString message) => GeostatException.Of("InvalidSetting", message);

    private static object Bind(JsonNode? node, Type type, string key)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (node is null) throw Invalid($"{Name(key)} has no value. Give it one, or leave the key out.");
        if (type == typeof(JsonNode)) return node.DeepClone();
        if (type == typeof(SpacingSettings) && node is not JsonObject)
        {
            return Bind<double[]>(node, key) is [double measured, double indicated]
                ? new SpacingSettings { Measured = measured, Indicated = indicated }
                : throw Invalid($"{key} takes two distances, for Measured and for Indicated.");
        }

        if (type.IsArray)
        {
            JsonNode?[] items = node is JsonArray list ? [.. list] : [node];
            var array = Array.CreateInstance(type.GetElementType()!, items.Length);
            for (int i = 0; i < items.Length; i++) array.SetValue(Bind(items[i], type.GetElementType()!, key), i);
            return items.Length > 0 ? array : throw Invalid($"{key} is an empty list. Give it values, or leave the key out.");
        }

        return type.IsValueType || type == typeof(string) ? BindValue(node, type, key) : BindTable(node, type, key);
    }

    private static object BindValue(JsonNode node, Type type, string key)
    {
        var kind = node.GetValueKind();
        string text = node.ToString();
        double number = kind == JsonValueKind.Number ? double.Parse(text, CultureInfo.InvariantCulture) : double.NaN;
        if (type.IsEnum)
        {
            string[] names = Enum.GetNames(type);
            string[] matches = [.. names.Where(name => text.Length >= 3 && name.StartsWith(text, StringComparison.OrdinalIgnoreCase))];
            return matches is [var only] ? Enum.Parse(type, only) : throw Invalid($"{key} cannot be '{text}'. {Suggest(text, names)}");
        }

        (object? value, string wanted) = Type.GetTypeCode(type) switch
        {
            TypeCode.String => (kind is JsonValueKind.String or JsonValueKind.Number && text.Length > 0 ? text : null, "text"),
            TypeCode.Boolean => (kind is JsonValueKind.True or JsonValueKind.False ? kind == JsonValueKind.True : null, "true or false"),
            TypeCode.Int32 => (double.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number : null, "a whole number"),
            _ => (double.IsFinite(number) ? (object)number : null, "a number, without quotes"),
        };
        return value ?? throw Invalid($"{key} must be {wanted}, not {node.ToJsonString()}.");
    }

    private static object BindTable(JsonNode node, Type type, string key)
    {
        if (node is not JsonObject table) throw Invalid($"{Name(key)} must be a table of keys and values, not {node.ToJsonString()}.");
        string Inner(string name) => key.Length > 0 ? $"{key}.{name}" : name;
        if (table.GroupBy(pair => pair.Key.Trim(), StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw Invalid($"{Inner(twice.Key)} is given twice. Leave one out.");
        }

        object target = Activator.CreateInstance(type)!;
        if (target is IDictionary named)
        {
            foreach (var (name, value) in table.OrderBy(pair => pair.Key, StringComparer.Ordinal)) named[name] = Bind(value, type.GenericTypeArguments[1], Inner(name));
            return named;
        }

        var properties = type.GetProperties().Where(property => property.CanWrite).ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in table)
        {
            var property = properties.GetValueOrDefault(name) ?? throw GeostatException.Of("UnknownSetting", $"'{Inner(name)}' is not a key of a model file. {Suggest(name, [.. properties.Keys])}");
            property.SetValue(target, Bind(value, property.PropertyType, Inner(property.Name)));
        }

        var lacking = properties.Values.FirstOrDefault(property => property.IsDefined(typeof(RequiredMemberAttribute)) && property.GetValue(target) is null);
        return lacking is null ? target : throw GeostatException.Of("MissingSetting", $"The model file needs the key {Inner(lacking.Name)}. Add it.");
    }

    private static string Name(string key) => key.Length > 0 ? key : "The model file";

    /// <summary>Levenshtein's count of letters added, dropped or changed.</summary>
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++) (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1)));
        }

        return row[^1];
    }
}
