import type { PartyManager, PartyOptions } from "@rbxts/muster";
import { Client, createRandom, Server, World } from "../../../engine";
import type { Actor } from "../../party/rig";

type Package = typeof import("@rbxts/muster");

/** Which version the servers run: this one, the release, or either by chance, as during a rolling update. */
export type Versions = "new" | "release" | "mixed";

const NAMES = ["A", "B", "C", "D", "E", "F", "G", "H"];
const HEALERS = ["B", "C", "F"];
export const CLASSES = ["Mage", "Rogue", "Knight"];
export const MAPS = ["Crypt", "Tower", "Swamp"];

const FIELDS: PartyOptions["fields"] = {
	party: { map: { choices: MAPS, default: MAPS[0], setBy: "Leader" } },
	member: { class: { choices: CLASSES, default: CLASSES[0], setBy: "Member" } },
};

/** How far apart the servers' clocks can be: as long as the weather's fastest teleport takes. */
export const CLOCK_SPREAD_SECONDS = 2;

export function isHealer(name: string) {
	return HEALERS.includes(name);
}

/** The storm's game: eight friends, servers of one version or two, and a veto that allows one healer in a party. */
export class Fleet {
	public readonly world: World;
	public readonly random: Random;
	public readonly actors = new Array<Actor>();
	public readonly managers = new Map<Server, PartyManager>();
	public readonly log = new Array<string>();
	public onServer?: (server: Server, parties: PartyManager) => void;
	public onVisit?: (actor: Actor) => void;
	private readonly oldServers = new Set<Server>();

	public constructor(
		seed: number,
		public readonly versions: Versions,
	) {
		this.random = createRandom(seed * 104729);
		this.world = new World({ seed, place: versions === "new" ? undefined : "build/mixed.rbxl" });
		this.world.onServerStarted = (server) => this.equip(server);
		this.world.onClientJoined = (machine) => this.greet(machine);
	}

	/** Starts two servers, and connects everybody. */
	public open() {
		const { world } = this;
		const servers = [world.startServer(), world.startServer()];
		NAMES.forEach((name, index) => servers[index % 2].join(name));
		for (const a of this.actors) for (const b of this.actors) world.accounts.befriend(a.id, b.id);
		world.advance();
	}

	public now() {
		return this.world.clock.now();
	}

	public note(text: string) {
		this.log.push(`${"%.2f".format(this.now())} ${text}`);
	}

	public chance(share: number) {
		return this.random.NextNumber() < share;
	}

	public pick<T extends defined>(items: ReadonlyArray<T>): T | undefined {
		return items.isEmpty() ? undefined : items[this.random.NextInteger(0, items.size() - 1)];
	}

	public actorOf(userId: number) {
		return this.actors.find(({ id }) => id === userId)!;
	}

	public isOnline({ id, machine }: Actor) {
		return this.world.serverOf(id) === machine.server && !machine.isStopped;
	}

	public online() {
		return this.actors.filter((actor) => this.isOnline(actor));
	}

	public isOld(server: Server) {
		return this.oldServers.has(server);
	}

	/** What the store holds under a key. */
	public stored(key: string) {
		return this.world.memoryStore.read("Muster", key) as Record<string, unknown> | undefined;
	}

	private packageOf(server: Server) {
		return this.isOld(server) ? "ReplicatedStorage.MusterRelease" : "ReplicatedStorage.Muster";
	}

	private equip(server: Server) {
		const { versions, random } = this;
		server.clockOffset = random.NextNumber(-0.5, 0.5) * CLOCK_SPREAD_SECONDS;
		const count = this.managers.size();
		const isOldByChance = versions === "mixed" && (count < 2 ? count === 0 : this.chance(0.5));
		if (versions === "release" || isOldByChance) this.oldServers.add(server);
		const { PartyManager } = server.require<Package>(`${this.packageOf(server)}.party.server.party-manager`);
		const parties = new PartyManager<NonNullable<PartyOptions["fields"]>>({
			...{ crossServer: true, maxSize: 4, cooldownSeconds: 2, chatChannel: false },
			fields: versions === "new" ? FIELDS : undefined,
			canJoin: ({ Name }, { roster }) => {
				if (this.chance(0.3)) server.wait(random.NextNumber(0, 1));
				return !isHealer(Name) || !roster.some(({ name }) => isHealer(name));
			},
		});
		this.managers.set(server, parties);
		parties.Start();
		this.note(`${server.label} starts${this.isOld(server) ? ", with the release" : ""}`);
		this.onServer?.(server, parties);
	}

	private greet(machine: Client) {
		const { player, server } = machine;
		const client = new (machine.require<Package>(
			`${this.packageOf(server)}.party.client.party-client`,
		).PartyClient)();
		const links = { player, machine, client, parties: this.managers.get(server)! };
		let actor = this.actors.find(({ id }) => id === player.UserId);
		if (actor === undefined) this.actors.push((actor = { id: player.UserId, refusals: [], ...links }));
		for (const [key, value] of pairs(links)) actor[key] = value as never;
		client.Start();
		this.note(`${player.Name} comes to ${server.label}`);
		this.onVisit?.(actor);
	}
}
