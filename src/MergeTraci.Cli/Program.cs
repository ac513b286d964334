using MergeTraci.Cli;

// Reflection would compile a method for each of the hundreds of options, which only a study of many runs repays.
AppContext.SetSwitch("Switch.System.Reflection.ForceInterpretedInvoke", args is ["run", ..]);
using var rehearsal = Rehearsal.For(args);
return args is [PythonHost.Word, var caller] ? PythonHost.Serve(caller, Run) : Run(args);

// Declaring the other commands' flags would take a noticeable part of a short run.
static int Run(string[] arguments) => arguments is ["run", ..] ? CommandLine.Run(arguments, new RunCommand()) : CommandLine.Run(
    arguments,
    new RunCommand(),
    new PlanCommand(),
    new CellularCommand(),
    new SweepCommand(),
    new BenchmarkCommand(),
    new ReproduceCommand(),
    new ValidateCommand(),
    new CapacityCommand(),
    new CalibrateCommand(),
    new ReportCommand(),
    new InspectCommand(),
    new DoctorCommand());
