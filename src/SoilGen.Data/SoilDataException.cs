namespace SoilGen.Data;

/// <summary>A job could not run. The message is written for the user: it names the place, the cause and the remedy.</summary>
public sealed class SoilDataException : Exception
{
    /// <summary>An error with no message.</summary>
    public SoilDataException() { }

    /// <summary>An error with a message for the user.</summary>
    public SoilDataException(string message) : base(message) { }

    /// <summary>An error with a message for the user, and the failure behind it.</summary>
    public SoilDataException(string message, Exception? innerException) : base(message, innerException) { }
}
