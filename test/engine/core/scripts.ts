import { Chunk, host } from "../host";
import { fail, notModelled } from "./fail";
import { createGlobals } from "./globals";
import type { Machine } from "./machine";
import type { Node } from "./node";

interface ModuleRun {
	readonly waiting: thread[];
	outcome?: { readonly value?: unknown; readonly problem?: string };
}

/** Compiled once for all machines, by name and then by source. */
const chunks = new Map<string, Map<string, Chunk>>();

/** Runs one machine's scripts, with its own globals and module cache. */
export class Scripts {
	/** This machine's `_G`. */
	public readonly sharedTable: object = {};
	private readonly modules = new Map<Node, ModuleRun>();
	private readonly byName = new Map<string, Node>();
	private globals?: object;

	public constructor(private readonly machine: Machine) {}

	/** Runs a script's source on the calling thread. */
	public execute(source: Node): LuaTuple<unknown[]> {
		const globals = (this.globals ??= createGlobals(this.machine));
		const name = source.fullName();
		this.byName.set(name, source);
		const text = source.stored<string>("Source");
		const versions = chunks.get(name) ?? new Map<string, Chunk>();
		const chunk = versions.get(text) ?? host.compile(text, name, globals);
		chunks.set(name, versions.set(text, chunk));
		return chunk(source.expose(), globals);
	}

	/** Runs a script on a thread of its own, unless it is disabled or has started. */
	public start(source: Node): void {
		this.machine.scriptRuns.start(source, () => this.execute(source));
	}

	/** What a `require` path that starts with `@self`, `.` or `..` names, seen from the script called `caller`. */
	public resolve(path: string, caller: string): Node {
		const steps = path.split("/");
		const start = steps.shift();
		let node = this.byName.get(caller);
		if (start === "." || start === "..") node = node?.parent;
		else if (start !== "@self") notModelled(`Requiring the path "${path}"`);
		for (const step of start === ".." ? [start, ...steps] : steps) {
			node = step === ".." ? node?.parent : node?.findChild(step);
		}
		return node ?? fail(`Unable to require module from given path '${path}'`);
	}

	/**
	 * The `require` global. A module's top level runs on the thread that required it first. If that thread's script
	 * ends while the module yields, the module never finishes, and every other `require` of it waits for good.
	 */
	public require(source: Node): unknown {
		if (!source.isA("ModuleScript")) fail("Attempted to call require with invalid argument(s).");
		const run = this.modules.get(source) ?? this.load(source);
		if (!run.outcome) {
			run.waiting.push(this.machine.threads.current());
			coroutine.yield();
		}
		const { value, problem } = run.outcome!;
		return problem !== undefined ? fail(problem) : value;
	}

	private load(source: Node): ModuleRun {
		const run: ModuleRun = { waiting: [] };
		this.modules.set(source, run);
		const [ok, value, extra] = xpcall(
			() => this.execute(source) as LuaTuple<[unknown, unknown]>,
			(reason) => this.machine.reportError(tostring(reason), debug.traceback()),
		) as unknown as LuaTuple<[boolean, unknown, unknown]>;
		if (!ok) run.outcome = { problem: "Requested module experienced an error while loading" };
		else if (extra !== undefined) run.outcome = { problem: "Module code did not return exactly one value" };
		else run.outcome = { value };
		for (const thread of run.waiting) this.machine.threads.resume(thread);
		return run;
	}
}
