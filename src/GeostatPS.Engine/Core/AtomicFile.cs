using System.Text;

namespace GeostatPS.Engine.Core;

/// <summary>A file that appears whole or not at all: it is written beside its place, and moved there on <see cref="Commit"/>.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string path;
    private readonly string partial;
    private readonly bool isDevice;
    private bool isKept;

    public AtomicFile(string path)
    {
        path = Path.GetFullPath(path);
        isDevice = FileIdentity.IsDevice(path);
        this.path = isDevice ? path : FileIdentity.Target(path);
        string folder = isDevice ? Path.GetTempPath() : Path.GetDirectoryName(this.path)!;
        if (!Directory.Exists(folder))
        {
            throw GeostatException.Of("FolderNotFound", $"The folder '{folder}' does not exist. Create it, or choose another path.");
        }

        if (Directory.Exists(this.path)) throw GeostatException.Of("FileError", $"'{path}' is a folder. Give the path of a file.");
        partial = Path.Combine(folder, $".{Guid.NewGuid():N}.partial");
        Stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        if (!isDevice) FileIdentity.Copy(this.path, partial);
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

    /// <summary>If the file cannot take its place, it is kept beside it, and the error says where.</summary>
    public void Commit()
    {
        if (TryCommit()) return;
        isKept = true;
        string Beside(int number) => Path.ChangeExtension(path, $"new{(number > 1 ? number : "")}{Path.GetExtension(path)}");
        string free = Enumerable.Range(1, int.MaxValue - 1).Select(Beside).First(name => !Path.Exists(name));
        string kept = Disk.TryRename(partial, free) ? free : partial;
        throw GeostatException.Of("FileInUse", $"'{path}' cannot be replaced: another program has it open, or it is protected. The new file is whole, as '{kept}'.");
    }

    /// <summary>False when the file cannot take its place.</summary>
    public bool TryCommit()
    {
        Stream.Flush(flushToDisk: true);
        if (isDevice)
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            Stream.Position = 0;
            Stream.CopyTo(device);
            return true;
        }

        Stream.Dispose();
        try
        {
            Disk.Rename(partial, path);
            return true;
        }
        catch (Exception error) when (Disk.IsRefusal(error))
        {
            return false;
        }
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            if (!isKept) Disk.TryDelete(partial);
        }
    }
}
