// This type is part of the signature of every init accessor. A project on .NET Standard takes it from here, so its generated code
// needs no copy that could clash with the project's own. Forwarding it lets that project's assembly run on the newer builds too.
#if NET
[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(System.Runtime.CompilerServices.IsExternalInit))]
#else
using System.ComponentModel;

namespace System.Runtime.CompilerServices;

/// <summary>For the compiler only: marks an init accessor.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class IsExternalInit;
#endif
