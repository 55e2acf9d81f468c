import { expectEqual } from "../../support/equal";
import { runScript } from "../../support/run-script";

const SOON = 0.2;
const LATER = 0.4;

const ENDINGS: ReadonlyArray<[string, (source: BaseScript) => void]> = [
	["destroyed", (source) => source.Destroy()],
	["disabled", (source) => (source.Enabled = false)],
];

/** A thread that makes whatever call it is resumed with. */
function restingThread(): thread {
	const thread = coroutine.create(() => {
		for (;;) {
			const [call] = coroutine.yield();
			(call as () => void)();
		}
	});
	coroutine.resume(thread);
	return thread;
}

/** Lists the checks. Each throws if it fails, and must run in a Script. */
export function listChecks(check: (name: string, body: () => void) => void): void {
	for (const [ending, finish] of ENDINGS) {
		check(`ends the threads, timers and connections of a script that is ${ending}`, () => {
			const event = new Instance("BindableEvent");
			const log = new Array<string>();
			let connection: RBXScriptConnection | undefined;
			const source = runScript(() => {
				connection = event.Event.Connect(() => log.push("handler"));
				task.delay(SOON, () => log.push("delay"));
				task.spawn(() => {
					task.wait(SOON);
					log.push("spawn");
				});
				task.wait(SOON);
				log.push("wait");
			});
			finish(source);
			event.Fire();
			task.wait(LATER);
			expectEqual([log, connection!.Connected], [[], false]);
			source.Destroy();
		});

		check(`shows a resting thread as dead once its script is ${ending}`, () => {
			let thread: thread | undefined;
			const source = runScript(() => (thread = restingThread()));
			expectEqual(coroutine.status(thread!), "suspended");
			finish(source);
			expectEqual(coroutine.status(thread!), "dead");
			source.Destroy();
		});
	}

	check("lets a script that destroys itself run until it yields", () => {
		const log = new Array<string>();
		runScript((source) => {
			source.Destroy();
			log.push("on");
			task.wait();
			log.push("later");
		});
		task.wait(SOON);
		expectEqual(log, ["on"]);
	});

	check("runs a handler as the script that connected it", () => {
		const event = new Instance("BindableEvent");
		const log = new Array<string>();
		event.Event.Connect(() => task.delay(SOON, () => log.push("delay")));
		runScript(() => event.Fire()).Destroy();
		task.wait(LATER);
		expectEqual(log, ["delay"]);
	});

	check("leaves a thread, and what it starts, to its own script when another resumes it", () => {
		const event = new Instance("BindableEvent");
		const log = new Array<string>();
		const thread = restingThread();
		let made: thread | undefined;
		const start = (): void => {
			event.Event.Connect(() => log.push("handler"));
			task.delay(SOON, () => log.push("delay"));
			made = coroutine.create(() => {
				task.wait(SOON);
				log.push("wait");
			});
		};
		const source = runScript(() => {
			coroutine.resume(thread, start);
			task.spawn(made!);
		});
		source.Destroy();
		event.Fire();
		task.wait(LATER);
		expectEqual([log.sort(), coroutine.status(thread)], [["delay", "handler", "wait"], "suspended"]);
	});
}
