using System.Security.Cryptography;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <param name="Key">The key of the model file that names it, such as Data.</param>
/// <param name="Path">As the model file gives it.</param>
internal sealed record InputFile(string Key, string Path, string Sha256);

/// <summary>The files that a model file names, with the hashes of their contents.</summary>
internal sealed class InputFiles
{
    private readonly string folder;

    public InputFiles(IEnumerable<(string Key, string Path)> named, string folder)
    {
        this.folder = folder;
        Files = [.. named.Select(file => new InputFile(file.Key, file.Path, Hash(file.Key, file.Path)))];
    }

    public InputFile[] Files { get; }

    public string Locate(string path) => Locate(path, folder);

    public static string Locate(string path, string folder) => Path.GetFullPath(path.Replace('\\', '/'), folder);

    /// <summary>Call this after reading them: a file that changed meanwhile would be stored under the wrong hash.</summary>
    public void RequireUnchanged()
    {
        if (Files.FirstOrDefault(file => Hash(file.Key, file.Path) != file.Sha256) is { } changed)
        {
            throw GeostatException.Of("InputChanged", $"'{changed.Path}' changed while it was being read. Run again once it is whole.");
        }
    }

    private string Hash(string key, string path)
    {
        if (!File.Exists(Locate(path))) throw GeostatException.Of("FileNotFound", $"{key} names '{Locate(path)}', which does not exist. Paths are relative to the model file.");
        using var stream = Disk.OpenRead(Locate(path));
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
