using System.Runtime.CompilerServices;
using MergeTraci.Studies;

// Programs built against MergeTraci 1.0 look for these types in this assembly.
[assembly: TypeForwardedTo(typeof(Scenario))]
[assembly: TypeForwardedTo(typeof(Runner))]
