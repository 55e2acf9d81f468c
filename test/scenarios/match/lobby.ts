import type { Match, MatchClient, MatchManager, PartyOptions, QueueOptions, RefusedMatchAction } from "@rbxts/muster";
import type { Client, Server, WorldOptions } from "../../engine";
import { expectEqual } from "../../support/equal";
import { Universe } from "../cross-server/universe";
import type { Actor } from "../party/rig";
import { leanPlace } from "./lean-place";

type Package = typeof import("@rbxts/muster");

const MANAGER = "ReplicatedStorage.Muster.match.server.match-manager";
const CLIENT = "ReplicatedStorage.Muster.match.client.match-client";

export const LOBBY = 100;
export const DUNGEON = 300;

/** A universe in which every server also runs a MatchManager, and every client a MatchClient. */
export class Lobby extends Universe {
	public readonly matchManagers = new Map<Server, MatchManager>();
	/** Every match that has started, on any server. */
	public readonly started = new Array<{ readonly match: Match; readonly server: Server }>();
	private readonly matchClients = new Map<number, MatchClient>();
	private readonly matchRefusals = new Map<number, Array<RefusedMatchAction>>();

	public constructor(queues: Record<string, QueueOptions>, options: PartyOptions = {}, worldOptions?: WorldOptions) {
		super({ chatChannel: false, ...options }, { place: leanPlace(), ...worldOptions });
		const { world } = this;
		const equip = (server: Server) => {
			const matches = new (server.require<Package>(MANAGER).MatchManager)(this.managers.get(server)!, queues);
			this.matchManagers.set(server, matches);
			matches.Start();
			matches.MatchStarted.Connect((match) => this.started.push({ match, server }));
		};
		const [startServer, greet] = [world.onServerStarted!, world.onClientJoined!];
		world.onServerStarted = (server) => {
			startServer(server);
			equip(server);
		};
		world.onClientJoined = (machine) => {
			greet(machine);
			this.startClient(machine);
		};
		equip(this.server);
	}

	/** The manager of the server that they last joined. */
	public matchesOf({ machine }: Actor) {
		return this.matchManagers.get(machine.server)!;
	}

	public screenOf({ id }: Pick<Actor, "id">) {
		return this.matchClients.get(id)!;
	}

	/** What their MatchClients have been refused, as "action reason". Reading empties the list. */
	public takeRefusals({ id }: Actor) {
		const refusals = this.matchRefusals.get(id)!;
		const texts = refusals.map(({ action, reason }) => `${action} ${reason}`);
		refusals.clear();
		return texts;
	}

	/** Enters by game code, and gives "ok" or the reason. */
	public enter(leader: Actor, queue: string, options?: Parameters<MatchManager["EnterQueue"]>[2]) {
		return this.run(() => this.matchesOf(leader).EnterQueue(leader.player, queue, options));
	}

	/** Lets time pass until another match has started, and gives it. */
	public nextMatch(limit = 60) {
		const count = this.started.size();
		this.world.advanceUntil(() => this.started.size() > count, limit);
		this.world.advance();
		return this.started[count];
	}

	/** Gives the machine a new MatchClient, which `screenOf` then gives. */
	public startClient(machine: Client) {
		const userId = machine.player.UserId;
		const client = new (machine.require<Package>(CLIENT).MatchClient)();
		const refusals = this.matchRefusals.get(userId) ?? [];
		this.matchClients.set(userId, client);
		this.matchRefusals.set(userId, refusals);
		client.Refused.Connect((refused) => refusals.push(refused));
		client.Start();
	}
}

/** Fails unless the match has these teams, in any order of teams and of players. */
export function expectTeams(match: Pick<Match, "teams">, ...teams: Array<Array<Actor>>) {
	const sorted = (lists: ReadonlyArray<ReadonlyArray<number>>) => lists.map((team) => [...team].sort().join()).sort();
	expectEqual(sorted(match.teams), sorted(teams.map((team) => team.map(({ id }) => id))));
}

/** The place that each of them is in. */
export function placesOf(...actors: Array<Actor>) {
	return actors.map(({ machine }) => machine.server.address.placeId);
}
