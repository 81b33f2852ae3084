namespace GeostatPS.Engine.Core;

/// <summary>Models on disk.</summary>
public static class ModelFile
{
    public static void Save(Model model, string path) => AtomicFile.WriteText(path, model.ToJson() + "\n");

    public static Model Load(string path)
    {
        try
        {
            return Model.FromJson(Disk.ReadText(path));
        }
        catch (GeostatException error)
        {
            throw new GeostatException(error.Id, $"Cannot open '{path}'. {error.Message}", error);
        }
    }
}
