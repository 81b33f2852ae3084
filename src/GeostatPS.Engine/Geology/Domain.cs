using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>Samples and cells that are modelled apart from all others.</summary>
/// <param name="Name">Null when the model has no domains.</param>
internal sealed record Domain(string? Name, Samples Samples, Grid Grid)
{
    /// <summary>Runs a step whose warnings and errors then say which domain they are about.</summary>
    public T Run<T>(RunContext context, Func<RunContext, T> step)
    {
        if (Name is null) return step(context);
        string prefix = $"Domain '{Name}': ";
        try
        {
            return step(context with
            {
                OnWarning = text => context.OnWarning?.Invoke(prefix + text),
                OnVerbose = text => context.OnVerbose?.Invoke(prefix + text),
            });
        }
        catch (GeostatException error)
        {
            throw new GeostatException(error.Id, prefix + error.Message, error);
        }
    }
}
