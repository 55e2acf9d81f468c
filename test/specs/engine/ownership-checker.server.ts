// Rests in ServerStorage, where no script runs. ownership.spec.ts starts a copy of it for each check.
import { listChecks } from "./ownership-checks";

listChecks((name, body) => {
	if (name !== script.GetAttribute("Check")) return;
	const [ok, reason] = pcall(body);
	script.SetAttribute("Outcome", ok ? "passed" : tostring(reason));
});
