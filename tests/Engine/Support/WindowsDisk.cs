using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Tests;

/// <summary>A disk that fails as Windows does while another program has a file open.</summary>
internal sealed class WindowsDisk : Disk
{
    /// <summary>Files that are open for writing, as in Excel. Others may read them only if they allow that.</summary>
    public HashSet<string> Held { get; } = [];

    /// <summary>How many more renames of something new a virus scanner will refuse.</summary>
    public int Scans { get; set; }

    public bool ScansFolders { get; set; }

    protected override FileStream Open(string path, FileShare share) =>
        Held.Contains(path) && !share.HasFlag(FileShare.Write) ? throw Sharing() : base.Open(path, share);

    protected override void Move(string from, string to)
    {
        if (IsHeld(from)) throw Sharing();
        if (Held.Contains(to)) throw new UnauthorizedAccessException("Access to the path is denied.");
        if (from.EndsWith(".partial", StringComparison.Ordinal) && ScansFolders == Directory.Exists(from) && Scans-- > 0) throw Sharing();
        base.Move(from, to);
    }

    protected override void Remove(string path)
    {
        if (IsHeld(path)) throw Sharing();
        base.Remove(path);
    }

    protected override void Wait(int milliseconds)
    {
    }

    private static IOException Sharing() => new("The process cannot access the file because it is being used by another process.");

    private bool IsHeld(string path) => Held.Any(file => file == path || file.StartsWith(path + Path.DirectorySeparatorChar, StringComparison.Ordinal));
}
