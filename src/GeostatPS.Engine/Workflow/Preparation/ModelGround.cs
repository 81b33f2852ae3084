using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Engine.Workflow;

/// <summary>The wireframes that a model file names.</summary>
internal static class ModelGround
{
    public static Ground Read(ModelSource source, RunContext context)
    {
        var settings = source.Settings;
        Wireframe[] Read(string[]? paths) => [.. (paths ?? []).SelectMany(path => WireframeFile.Read(source.Inputs.Locate(path), context))];
        var drawn = (settings.Domains ?? []).Where(domain => domain.Value.Wireframe is not null).OrderBy(domain => domain.Value.Priority);
        return new()
        {
            Bodies = [.. drawn.Select(domain => Body.Of(domain.Key, Layers(domain.Key, domain.Value, Read(domain.Value.Wireframe))))],
            KeepsRest = Rest(settings) is not null,
            Surface = settings.Topography is null ? null : Wireframe.Join(Read(settings.Topography)),
            ExtendsSurface = settings.ExtendSurface,
            Voids = Body.Of(nameof(settings.MinedOut), Read(settings.MinedOut)).Solids,
        };
    }

    /// <summary>The domain of the rock outside every solid, if that is modelled.</summary>
    public static string? Rest(ModelSettings settings) =>
        settings.HasWireframes ? settings.Domains!.FirstOrDefault(domain => domain.Value is { Wireframe: null, Skip: false }).Key : null;

    private static Wireframe[] Layers(string name, DomainSettings domain, Wireframe[] all)
    {
        string[] names = Array.ConvertAll(all, wireframe => wireframe.Name);
        if (domain.Layer?.FirstOrDefault(layer => !ColumnNames.Has(names, layer)) is { } absent)
        {
            throw SettingsBinder.Invalid($"Domains.{name}.Wireframe has no layer '{absent}'. {SettingsBinder.Suggest(absent, names)}");
        }

        string[] wanted = domain.Layer ?? (domain.Wireframe!.Length == 1 && ColumnNames.Has(names, name) ? [name] : names);
        return Array.FindAll(all, wireframe => ColumnNames.Has(wanted, wireframe.Name));
    }
}
