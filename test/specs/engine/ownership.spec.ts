import { RunService, ServerScriptService } from "@rbxts/services";

import { listChecks } from "./ownership-checks";

const LIMIT_SECONDS = 10;

// In Studio the specs run as a plugin, which shares no module with a Script and has to start the game itself.
const simulation = RunService as unknown as { Run(): void; Stop(): void };

function runInScript(name: string): unknown {
	const checker = script.Parent!.FindFirstChild("ownership-checker")!.Clone();
	checker.SetAttribute("Check", name);
	checker.Parent = ServerScriptService;
	let waited = 0;
	while (checker.GetAttribute("Outcome") === undefined && waited < LIMIT_SECONDS) waited += task.wait();
	const outcome = checker.GetAttribute("Outcome");
	checker.Destroy();
	return outcome ?? "The Script did not finish";
}

export = () => {
	const wasRunning = RunService.IsRunning();
	beforeAll(() => {
		if (!wasRunning) simulation.Run();
	});
	afterAll(() => {
		if (!wasRunning) simulation.Stop();
	});

	listChecks((name) =>
		it(name, () => {
			expect(runInScript(name)).to.equal("passed");
		}),
	);
};
