using System.Runtime.InteropServices;
using System.Security.AccessControl;

namespace GeostatPS.Engine.Core;

/// <summary>What a file is besides its bytes, which writing beside it and renaming would lose.</summary>
internal static partial class FileIdentity
{
    private const int KindBits = 0xF000, Regular = 0x8000, Folder = 0x4000;

    /// <summary>Whether a path leads to a device or a pipe, such as /dev/null or NUL.</summary>
    public static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? path.StartsWith(@"\\.\", StringComparison.Ordinal) && !path.Contains(':')
        : Status(path) is { } status && (status.Mode & KindBits) is not (Regular or Folder);

    /// <summary>The file that a link leads to, whether it exists or not; any other path as it is.</summary>
    public static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : path;

    /// <summary>Gives a new file the permissions of the one that it will replace, and where the system allows it, the owner and group.</summary>
    public static void Copy(string from, string to)
    {
        if (!File.Exists(from)) return;
        try
        {
            if (OperatingSystem.IsWindows())
            {
                var security = new FileSecurity();
                byte[] rights = new FileInfo(from).GetAccessControl().GetSecurityDescriptorBinaryForm();
                security.SetSecurityDescriptorBinaryForm(rights, AccessControlSections.Access);
                new FileInfo(to).SetAccessControl(security);
                return;
            }

            if (Status(from) is { } status && Chown(to, status.Owner, status.Group) != 0) _ = Chown(to, -1, status.Group);
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
        }
        catch (Exception error) when (Disk.IsRefusal(error) || error is NotSupportedException)
        {
            // Memory sticks and some network drives have no permissions to keep.
        }
    }

    /// <summary>.NET has no public way to ask. Its own wrapper of stat has one layout on every Unix: flags, mode, owner, group and more.</summary>
    private static (int Mode, int Owner, int Group)? Status(string path)
    {
        Span<int> fields = stackalloc int[64];
        return Stat(path, ref fields[0]) == 0 ? (fields[1], fields[2], fields[3]) : null;
    }

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, ref int status);

    [LibraryImport("libc", EntryPoint = "chown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Chown(string path, int owner, int group);
}
