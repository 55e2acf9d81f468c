import { Server, World } from "../../engine";
import { expectEqual } from "../../support/equal";

function setUp(): { world: World; server: Server; tasks: typeof task; event: BindableEvent; log: string[] } {
	const world = new World();
	const server = world.startServer();
	const tasks = server.threads.library() as typeof task;
	return { world, server, tasks, event: server.create("BindableEvent"), log: [] };
}

const ENDINGS: ReadonlyArray<[string, (source: BaseScript) => void]> = [
	["is destroyed", (source) => source.Destroy()],
	["is disabled", (source) => (source.Enabled = false)],
	["is destroyed with its Tool", (source) => source.Parent!.Destroy()],
	["leaves the game with its Tool", (source) => (source.Parent!.Parent = undefined)],
];

export = () => {
	for (const [ending, finish] of ENDINGS) {
		it(`ends the threads, timers and connections of a script that ${ending}`, () => {
			const { world, server, tasks, event, log } = setUp();
			const threads = new Array<thread>();
			let connection: RBXScriptConnection | undefined;
			const body = (): void => {
				connection = event.Event.Connect(() => log.push("handler"));
				threads.push(coroutine.running());
				threads.push(coroutine.create(() => {}));
				threads.push(tasks.delay(1, () => log.push("delay")));
				threads.push(tasks.defer(() => log.push("defer")));
				tasks.wait(1);
				log.push("wait");
			};
			finish(server.runScript(body, server.create("Tool", server.game.Workspace)));
			event.Fire();
			world.advance(2);
			expectEqual([log, connection!.Connected], [[], false]);
			for (const thread of threads) expect(coroutine.status(thread)).to.equal("dead");
		});
	}

	it("lets a script that ends itself run until it yields, and ends what it starts meanwhile", () => {
		const { world, server, tasks, event, log } = setUp();
		let thread: thread | undefined;
		server.join("Ada");
		server.runScript((source) => {
			thread = coroutine.running();
			source.Destroy();
			event.Event.Connect(() => log.push("handler"));
			tasks.defer(() => log.push("defer"));
			tasks.spawn(() => {
				log.push("spawn");
				tasks.wait();
				log.push("spawn, later");
			});
			log.push("on");
			tasks.wait();
			log.push("later");
		});
		event.Fire();
		world.advance();
		expectEqual([log, coroutine.status(thread!)], [["spawn", "on"], "dead"]);
	});

	it("runs a handler as the script that connected it, and a scenario's as none", () => {
		const { world, server, tasks, event, log } = setUp();
		const listen = (name: string): unknown => event.Event.Connect(() => tasks.delay(1, () => log.push(name)));
		listen("scenario");
		const listener = server.runScript(() => listen("script"));
		const firer = server.runScript(() => event.Fire());
		world.advance();
		listener.Destroy();
		firer.Destroy();
		world.advance(2);
		expectEqual(log, ["scenario"]);
	});

	it("drops the resumption that an ended script asked for, and leaves the thread to its owner", () => {
		const { world, server, tasks, log } = setUp();
		const thread = coroutine.create(() => log.push("resumed"));
		server.runScript(() => tasks.delay(1, thread)).Destroy();
		world.advance(2);
		expectEqual([log, coroutine.status(thread)], [[], "suspended"]);
	});

	it("gives a clock callback no owner, even if a script passes the time", () => {
		const { world, server, tasks, log } = setUp();
		world.clock.after(0, () => tasks.delay(1, () => log.push("delay")));
		server.runScript(() => world.advance()).Destroy();
		world.advance(2);
		expectEqual(log, ["delay"]);
	});

	it("runs a LocalScript on a client", () => {
		const client = setUp().server.join("Ada");
		expect(client.runScript(() => {}).ClassName).to.equal("LocalScript");
	});
};
