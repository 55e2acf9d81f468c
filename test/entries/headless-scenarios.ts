// Runs the scenarios, on Lune's own thread.
import { describeTally, runSuite } from "../support/run-suite";

print(describeTally(runSuite(script.Parent!.Parent!.WaitForChild("scenarios"))));
