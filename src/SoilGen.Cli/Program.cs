using SoilGen.Cli;

WarmUp.Start(args);
var terminal = Terminal.OfProcess();
using var interrupts = new Interrupts(terminal);
return Tool.Run(args, terminal);
