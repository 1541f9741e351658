using RDotNet.Devices;
using RDotNet.Internals;

namespace MstInterop.R;

/// <summary>R's console. It writes to standard error and reads nothing, as the other streams are the host's.</summary>
internal sealed class ErrorStreamDevice : NullCharacterDevice, ICharacterDevice
{
    void ICharacterDevice.WriteConsole(string output, int length, ConsoleOutputType outputType) =>
        Console.Error.Write(output);

    void ICharacterDevice.ShowMessage(string message) => Console.Error.WriteLine(message);

    void ICharacterDevice.Suicide(string message)
    {
        Console.Error.WriteLine(message);
        Suicide(message);
    }
}
