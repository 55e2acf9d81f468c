import type { Layout } from "../gui/layout";
import type { Replication } from "../network/replication";
import type { World } from "../world";
import { fail } from "./fail";
import { Node, nodeOf } from "./node";
import type { OutputKind } from "./output";
import { findClass } from "./reflection";
import { ScriptRuns } from "./script-runs";
import { Scripts } from "./scripts";
import { Threads } from "./threads";
import { createChild } from "./tree";

const MESSAGE_TYPES: Record<OutputKind, Enum.MessageType> = {
	print: Enum.MessageType.MessageOutput,
	warning: Enum.MessageType.MessageWarning,
	error: Enum.MessageType.MessageError,
};

/** A server or a client: one DataModel, with its own threads, globals and module cache. */
export abstract class Machine {
	public readonly root: Node = new Node(this, "DataModel", "Game");
	/** This machine's `game`. */
	public readonly game: DataModel = this.root.expose();
	public readonly threads: Threads = new Threads(this);
	public readonly scripts: Scripts = new Scripts(this);
	public readonly scriptRuns: ScriptRuns = new ScriptRuns(this);
	/** Only a server has it. */
	public replication?: Replication;
	public isStopped = false;
	/** Only a machine whose GUI has been measured has it. */
	public layout?: Layout;
	private readonly services = new Map<string, Node>();

	protected constructor(
		public readonly world: World,
		public readonly side: "server" | "client",
		public readonly label: string,
	) {
		this.root.isParentLocked = true;
	}

	/** A service, made on first use. */
	public service(className: string): Node {
		let service = this.services.get(className);
		if (!service) {
			if (!findClass(className)?.isService) fail(`'${className}' is not a valid Service name`);
			service = createChild(this.root, className);
			service.isParentLocked = true;
			this.services.set(className, service);
		}
		return service;
	}

	/** The instance at a dotted path from `game`. Throws if there is none. */
	public find<T extends Instance = Instance>(path: string): T {
		return this.findNode(path).expose();
	}

	/** Requires the module at a dotted path (default: the package) as this machine's scripts would. */
	public require<T = typeof import("@rbxts/muster")>(path = "ReplicatedStorage.Muster"): T {
		return this.scripts.require(this.findNode(path)) as T;
	}

	/** Makes an instance on this machine, as `Instance.new` would. */
	public create<T extends keyof CreatableInstances>(className: T, parent?: Instance): CreatableInstances[T] {
		const instance = new Node(this, className).expose<CreatableInstances[T]>();
		instance.Parent = parent;
		return instance;
	}

	/**
	 * Runs `body` now as a new Script (a LocalScript on a client), which owns the threads and connections that it makes.
	 * Destroying or disabling the script ends them. Default: the script has no parent.
	 */
	public runScript(body: (script: BaseScript) => void, parent?: Instance): BaseScript {
		const source = this.create(this.scriptRuns.className(), parent);
		this.scriptRuns.start(nodeOf(source), () => body(source));
		return source;
	}

	/** This machine's `task.wait`, for a callback that a scenario hands to the code under test. */
	public wait(seconds = 0): number {
		return this.threads.wait(seconds);
	}

	/** What `Workspace:GetServerTimeNow()` gives here. */
	public abstract serverTime(): number;

	/** Writes to the output. */
	public log(kind: OutputKind, text: string, trace?: string): void {
		this.world.output.add({ machine: this.label, kind, text, trace });
		// From depth 0, or telling of a re-entrancy error would cause another.
		const { clock } = this.world;
		const { eventDepth, deferDepth } = clock;
		clock.eventDepth = 0;
		clock.deferDepth = 0;
		this.services.get("LogService")?.fire("MessageOut", text, MESSAGE_TYPES[kind]);
		if (kind === "error") this.services.get("ScriptContext")?.fire("Error", text, trace);
		clock.eventDepth = eventDepth;
		clock.deferDepth = deferDepth;
	}

	/** Reports an error that no script caught. */
	public reportError(message: string, trace: string): void {
		this.log("error", message, trace);
	}

	/** Throws unless this is the given side. */
	public expectSide(side: "server" | "client", member: string): void {
		if (this.side !== side) fail(`${member} can only be used on the ${side}`);
	}

	private findNode(path: string): Node {
		let node = this.root;
		for (const name of path.split(".")) node = node.findChild(name) ?? fail(`${this.label} has no ${path}`);
		return node;
	}
}
