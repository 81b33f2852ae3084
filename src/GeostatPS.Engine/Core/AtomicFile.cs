using System.Text;

namespace GeostatPS.Engine.Core;

/// <summary>A file that appears whole or not at all: it is written beside its place, and moved there on <see cref="Commit"/>.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string path;
    private readonly string partial;

    public AtomicFile(string path)
    {
        this.path = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(this.path)!;
        if (!Directory.Exists(folder))
        {
            throw GeostatException.Of("FolderNotFound", $"The folder '{folder}' does not exist. Create it, or choose another path.");
        }

        partial = Path.Combine(folder, $".{Guid.NewGuid():N}.partial");
        Stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
    }

    /// <summary>Leave it open; <see cref="Commit"/> flushes it to the disk and closes it.</summary>
    public FileStream Stream { get; }

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new AtomicFile(path);
        write(file.Stream);
        file.Commit();
    }

    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void Commit()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(partial, path, overwrite: true);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
