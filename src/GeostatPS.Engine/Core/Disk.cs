namespace GeostatPS.Engine.Core;

/// <summary>
/// The calls to the file system that fail on Windows while another program has a file open. All opening, renaming and
/// removing goes through here, so that tests on any system can put in a disk that fails as Windows does.
/// </summary>
internal class Disk
{
    /// <summary>A virus scanner or an indexer lets go of a new file within a second or two.</summary>
    private static readonly int[] Pauses = [10, 30, 100, 300, 600, 1000, 2000];
    private static readonly Disk Real = new();
    private static readonly AsyncLocal<Disk?> Substitute = new();

    public static Disk Current
    {
        get => Substitute.Value ?? Real;
        set => Substitute.Value = value;
    }

    /// <summary>Opens a file for reading, even while a spreadsheet has it open.</summary>
    public static FileStream OpenRead(string path) => Current.Open(path, FileShare.ReadWrite | FileShare.Delete);

    public static string ReadText(string path)
    {
        using var reader = new StreamReader(OpenRead(path));
        return reader.ReadToEnd();
    }

    public static byte[] ReadBytes(string path)
    {
        using var stream = OpenRead(path);
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static bool IsRefusal(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>Renames a file, over any other, or a folder. It tries again for a few seconds while either is held.</summary>
    public static void Rename(string from, string to)
    {
        foreach (int pause in Pauses)
        {
            if (TryRename(from, to)) return;
            Current.Wait(pause);
        }

        Current.Move(from, to);
    }

    public static bool TryRename(string from, string to) => Try(() => Current.Move(from, to));

    /// <summary>Removes a file or a folder. What is held stays, for a later call.</summary>
    public static bool TryDelete(string path) => Try(() => Current.Remove(path));

    protected virtual FileStream Open(string path, FileShare share) => new(path, FileMode.Open, FileAccess.Read, share, 1 << 16);

    protected virtual void Move(string from, string to)
    {
        if (Directory.Exists(from)) Directory.Move(from, to);
        else File.Move(from, to, overwrite: true);
    }

    protected virtual void Remove(string path)
    {
        if (Directory.Exists(path)) Directory.Delete(path, recursive: true);
        else File.Delete(path);
    }

    protected virtual void Wait(int milliseconds) => Thread.Sleep(milliseconds);

    private static bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            return false;
        }
    }
}
