import type {
	CommandResult,
	LeaveReason,
	PartyClient,
	PartyManager,
	PartyOptions,
	PartySignal,
	RefusedAction,
} from "@rbxts/muster";
import { AccountOptions, Client, JoinOptions, Server, World, WorldOptions } from "../../engine";
import { expectEqual } from "../../support/equal";

type Package = typeof import("@rbxts/muster");

// The seeded tests start thousands of machines, so each loads only the half of the package that it runs.
const MANAGER = "ReplicatedStorage.Muster.party.server.party-manager";
const CLIENT = "ReplicatedStorage.Muster.party.client.party-client";

/** A user with a started PartyClient. The fields follow them from server to server. */
export interface Actor {
	readonly id: number;
	player: Player;
	machine: Client;
	client: PartyClient;
	/** The manager of the server that they last joined. */
	parties: PartyManager;
	readonly refusals: Array<RefusedAction>;
}

/** A world in which every server runs a PartyManager and every client a PartyClient. */
export class Rig {
	public readonly world: World;
	/** The first server, and its manager. */
	public readonly server: Server;
	public readonly parties: PartyManager;
	public readonly managers = new Map<Server, PartyManager>();
	/** Turn it off to start the clients of those who connect next yourself. */
	public startsClients = true;
	private readonly actors = new Map<number, Actor>();

	public constructor(options: PartyOptions = {}, worldOptions?: WorldOptions) {
		this.world = new World(worldOptions);
		this.world.onServerStarted = (server) => {
			const parties = new (server.require<Package>(MANAGER).PartyManager)(options);
			this.managers.set(server, parties);
			parties.Start();
		};
		this.world.onClientJoined = (machine) => this.greet(machine);
		this.server = this.world.startServer();
		this.parties = this.managers.get(this.server)!;
	}

	/** Connects a user. No time passes. */
	public connect(user: string | AccountOptions, server = this.server, options?: JoinOptions) {
		const { player } = server.join(user, options);
		return this.actors.get(player.UserId)!;
	}

	/** Connects a user, and lets their first snapshot arrive. */
	public join(user: string | AccountOptions, server = this.server, options?: JoinOptions) {
		const actor = this.connect(user, server, options);
		this.world.advance();
		return actor;
	}

	/** Connects lone players. */
	public crowd(...names: Array<string>) {
		return names.map((name) => this.join(name));
	}

	/** Connects players and puts them in one party, which the first leads. */
	public party(...names: Array<string>) {
		const actors = this.crowd(...names);
		for (const { player } of actors) {
			if (player === actors[0].player) continue;
			expectOk(this.world.run(() => this.parties.AddPlayerToParty(player, actors[0].player)));
		}
		this.world.advance();
		return actors;
	}

	/** Does something on a client, lets it settle, and gives the reason if the server refused it. */
	public act(actor: Actor, action: (client: PartyClient) => void, seconds = 0.25) {
		actor.refusals.clear();
		action(actor.client);
		this.world.advance(seconds);
		return actor.refusals.pop()?.reason;
	}

	/** Runs a command that may yield, and gives "ok" or the reason. */
	public run(command: () => CommandResult, limit?: number) {
		return verdict(this.world.run(command, limit));
	}

	/** Destroys a player's PartyClient, and gives them a new one that has not started. */
	public replaceClient(actor: Actor) {
		actor.client.Destroy();
		actor.client = new (actor.machine.require<Package>(CLIENT).PartyClient)();
		actor.client.Refused.Connect((refused) => actor.refusals.push(refused));
	}

	/** The first server's `Veto`. Get it before a veto runs, since loading a module can yield. */
	public loadVeto() {
		return this.server.require<Package>("ReplicatedStorage.Muster.party.server.vetoes").Veto;
	}

	private greet(machine: Client) {
		const { player } = machine;
		const client = new (machine.require<Package>(CLIENT).PartyClient)();
		const links = { player, machine, client, parties: this.managers.get(machine.server)! };
		const actor = this.actors.get(player.UserId) ?? { id: player.UserId, refusals: [], ...links };
		for (const [key, value] of pairs(links)) actor[key] = value as never;
		this.actors.set(actor.id, actor);
		client.Refused.Connect((refused) => actor.refusals.push(refused));
		if (this.startsClients) client.Start();
	}
}

/** "ok", or the reason. */
export function verdict(result: CommandResult) {
	return result.ok ? "ok" : result.reason;
}

export function expectOk(result: CommandResult) {
	expectEqual(verdict(result), "ok");
}

export function idsOf(list: ReadonlyArray<{ readonly userId: number }>) {
	return list.map(({ userId }) => userId);
}

/** Fails unless each viewer's server and screen show these members in this order, under this leader. */
export function expectParty(members: ReadonlyArray<Actor>, leader = members[0], viewers = members) {
	const expected = { leader: leader.id, members: members.map(({ id }) => id), id: viewers[0].client.party.get()?.id };
	for (const { parties, player, client } of viewers) {
		const party = parties.GetParty(player)!;
		expectEqual({ leader: party.leader, members: party.members, id: party.id }, expected);
		expectEqual(client.party.get(), party);
		expectEqual(player.GetAttribute("MusterPartyId"), party.id);
	}
}

/** Fails unless each of them leads a party of one. */
export function expectAlone(...actors: Array<Actor>) {
	for (const actor of actors) expectParty([actor]);
}

/** Fails unless their client knows how they last came out of a party. */
export function expectExit({ client }: Actor, partyId: string, reason: LeaveReason) {
	expectEqual([client.lastExit.get()?.partyId, client.lastExit.get()?.reason], [partyId, reason]);
}

/** A list that grows with each firing of a signal. */
export function record<Args extends Array<unknown>, Entry extends defined>(
	signal: PartySignal<Args>,
	describe: (...args: Args) => Entry,
) {
	const entries = new Array<Entry>();
	signal.Connect((...args) => entries.push(describe(...args)));
	return entries;
}

/** Fails unless the call throws an error of Muster's that holds the text. */
export function expectError(call: () => unknown, text: string) {
	const [ok, problem] = pcall(call);
	const message = tostring(problem);
	const matches = message.find("Muster: ", 1, true)[0] !== undefined && message.find(text, 1, true)[0] !== undefined;
	if (ok || !matches) error(`Expected an error about "${text}", got ${ok ? "none" : message}`, 2);
}
