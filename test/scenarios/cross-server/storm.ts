import type { CommandResult, Party } from "@rbxts/muster";
import { createRandom, Server } from "../../engine";
import type { Actor } from "../party/rig";
import { checkAgreement, checkSurvival, isStored } from "./agreement";
import { Effect, Entry, Ledger } from "./ledger";
import { ARENA, Universe } from "./universe";
import { Weather } from "./weather";

const MAX_SIZE = 4;
const NAMES = ["A", "B", "C", "D", "E", "F", "G", "H"];
/** The time to recover that docs/cross-server.md states. */
const SETTLE_SECONDS = 300;
/** Away for longer than this when the faults stop, a player may lose their seat before their server has recovered. */
const SAFE_ABSENCE_SECONDS = 80;
/** How long after `Unavailable` a slow write of the weather's can still land. */
const LATE_WRITE_SECONDS = 15;
/** Every other storm ends with mishaps alone, so that no later command can explain a lost seat. */
const QUIET_SECONDS = 25;
/** How far apart the servers' clocks can be: as long as the weather's fastest teleport takes. */
const CLOCK_SPREAD_SECONDS = 2;

/** Eight friends who play on through bad weather, and the account of what they were told. */
export class Storm {
	public readonly log = new Array<string>();
	private readonly universe: Universe;
	private readonly random: Random;
	private readonly weather: Weather;
	private readonly actors: Array<Actor>;
	private readonly ledger = new Ledger();
	/** Acknowledged without the store, and so only as safe as the server's memory. */
	private unwritten = new Array<[Entry, Effect]>();
	/** For each player and party, when their own server last had them in it. */
	private readonly lastSeen = new Map<string, number>();
	/** The party of each invite, by sender and receiver. */
	private readonly invitedTo = new Map<string, string>();
	private keys = 0;

	public constructor(private readonly seed: number) {
		this.random = createRandom(seed * 104729);
		this.universe = new Universe({ maxSize: MAX_SIZE, cooldownSeconds: 2, chatChannel: false }, { seed });
		const { world } = this.universe;
		const watchInvites = (server: Server) =>
			this.universe.managers.get(server)!.InviteSent.Connect(({ from, to, partyId }) => {
				this.invitedTo.set(`${server.label} ${from} ${to}`, partyId);
			});
		const start = world.onServerStarted!;
		world.onServerStarted = (server) => {
			server.clockOffset = this.random.NextNumber(-0.5, 0.5) * CLOCK_SPREAD_SECONDS;
			start(server);
			watchInvites(server);
		};
		watchInvites(this.universe.server);
		world.startServer();
		this.actors = NAMES.map((name, index) => this.universe.join(name, world.servers[index % 2]));
		for (const a of this.actors) for (const b of this.actors) world.accounts.befriend(a.id, b.id);
		this.weather = new Weather(world, this.random);
	}

	/** Runs the storm and the calm after it, checks the outcome, and gives how many acknowledged changes were found kept. */
	public run() {
		const { world } = this.universe;
		const calmAt = this.now() + (this.seed % 4 === 0 ? 200 : 70);
		while (this.now() < calmAt) {
			this.step(this.seed % 2 === 1 && this.now() > calmAt - QUIET_SECONDS);
			world.advance(this.random.NextNumber() < 0.3 ? 0 : this.random.NextNumber(0, 1));
			this.observe();
		}
		this.weather.clear();
		// Those in mid-teleport arrive, and all but one of the others come back.
		for (const _ of $range(1, 30)) {
			world.advance(0.5);
			this.observe();
		}
		for (const actor of this.actors) if (actor !== this.actors[0]) this.connect(actor);
		world.advance(SETTLE_SECONDS - 15);

		const online = this.actors.filter((actor) => this.isOnline(actor));
		const living = checkAgreement(this.universe, online);
		const mayTimeOut = (userId: number, partyId: string) =>
			!online.some(({ id }) => id === userId) ||
			(this.lastSeen.get(`${userId} ${partyId}`) ?? 0) < calmAt - SAFE_ABSENCE_SECONDS;
		const kept = this.ledger.audit(living, mayTimeOut);
		checkSurvival(this.universe, online, living);
		return kept;
	}

	private now() {
		return this.universe.world.clock.now();
	}

	private pick<T extends defined>(items: ReadonlyArray<T>): T | undefined {
		return items.isEmpty() ? undefined : items[this.random.NextInteger(0, items.size() - 1)];
	}

	private isOnline({ id, machine }: Actor) {
		return this.universe.world.serverOf(id) === machine.server && !machine.isStopped;
	}

	private connect({ id, player }: Actor) {
		const { world } = this.universe;
		if (world.serverOf(id) !== undefined || this.weather.isTravelling(id)) return;
		const open = world.servers.filter((it) => !it.isClosing && !it.players().some(({ UserId }) => UserId === id));
		const server = (open.size() >= 2 ? this.pick(open) : undefined) ?? world.startServer();
		this.log.push(`${this.now()} ${player.Name} connects to ${server.label}`);
		this.universe.connect(player.Name, server);
	}

	private step(isQuiet: boolean) {
		const { world } = this.universe;
		const actor = this.pick(this.actors)!;
		if (!this.isOnline(actor)) return this.connect(actor);
		const { server } = actor.machine;
		const roll = this.random.NextNumber();
		const mishaps: Array<[limit: number, what: string, happen: () => void]> = [
			[0.008, "crashes", () => server.crash()],
			[0.014, "shuts down", () => server.shutdown()],
			[0.02, "and all others lose the store", () => this.weather.beginOutage()],
			[0.035, "loses the store", () => this.weather.beginOutage(server)],
			[0.09, `loses ${actor.player.Name}`, () => actor.machine.leave()],
			[
				0.11,
				`sends ${actor.player.Name} away`,
				() =>
					world.spawn(() =>
						pcall(() => server.game.GetService("TeleportService").TeleportAsync(ARENA, [actor.player])),
					),
			],
		];
		const mishap = mishaps.find(([limit]) => roll < limit);
		if (mishap === undefined) return isQuiet ? undefined : this.command(actor);
		this.log.push(`${this.now()} ${server.label} ${mishap[1]}`);
		mishap[2]();
	}

	private command(actor: Actor) {
		const { parties, player, id, client } = actor;
		const party = parties.GetParty(player);
		if (party === undefined) return;
		const partyId = party.id;
		const mate = this.pick(party.members.filter((userId) => userId !== id)) ?? id;
		const anyone = this.pick(this.actors)!.id;
		const enter = (what: string, target: Pick<Party, "id" | "members"> | undefined, run: () => CommandResult) => {
			if (target === undefined || target.id === partyId) return;
			const effects: Array<Effect> = [
				{ kind: "in", partyId: target.id, userId: id },
				{ kind: "out", partyId, userId: id },
			];
			this.attempt(actor, `${what} ${target.id}`, run, effects, [id, ...target.members]);
		};
		const change = (what: string, run: () => CommandResult, effect: Effect, commits: Array<number> = []) =>
			this.attempt(actor, what, run, [effect], commits);
		// Sharing a party of one is choosing it over any party that is still to be found.
		const reachOut = (what: string, run: () => CommandResult) =>
			this.attempt(actor, what, run, [], party.members.size() === 1 ? [id] : []);

		const inviter = this.pick(client.invitations.get())?.userId;
		const roll = this.random.NextNumber();
		if (inviter !== undefined && roll < 0.7) {
			const invited = {
				id: this.invitedTo.get(`${actor.machine.server.label} ${inviter} ${id}`)!,
				members: [inviter],
			};
			if (roll < 0.1) parties.AcceptPartyInvitation(player, inviter, true);
			else enter(`accepts ${inviter}`, invited, () => parties.AcceptPartyInvitation(player, inviter));
		} else if (roll < 0.2) {
			reachOut(`invites ${anyone}`, () => parties.InvitePlayerToParty(player, anyone));
		} else if (roll < 0.45) {
			const host = this.pick(actor.machine.server.players())!;
			enter("joins", parties.GetParty(host), () => parties.AddPlayerToParty(player, host));
		} else if (roll < 0.5) {
			change("leaves", () => parties.RemovePlayerFromParty(player), { kind: "out", partyId, userId: id });
		} else if (roll < 0.58) {
			change(`kicks ${mate}`, () => parties.KickPlayer(player, mate), { kind: "out", partyId, userId: mate });
		} else if (roll < 0.66) {
			change(`promotes ${mate}`, () => parties.PromotePlayer(player, mate), {
				kind: "leader",
				partyId,
				userId: mate,
			});
		} else if (roll < 0.67) {
			change("disbands", () => parties.DisbandParty(player), { kind: "disband", partyId });
		} else if (roll < 0.73) {
			const access = this.pick(["InviteOnly", "Request", "Friends", "Open"] as const)!;
			change(`sets ${access}`, () => parties.SetPartyAccess(player, access), { kind: "access", partyId, access });
		} else if (roll < 0.85) {
			const key = `k${++this.keys}`;
			change(`sets ${key}`, () => parties.SetPartyData(player, key, 1), { kind: "data", partyId, key });
		} else if (roll < 0.9) {
			if (party.readyCheck) client.SetReady(true);
			else client.StartReadyCheck();
		} else if (roll < 0.96) {
			reachOut("teleports", () => parties.TeleportParty(player, ARENA, { reserve: roll < 0.93 }));
		} else {
			client.FollowLeader();
		}
	}

	private attempt(
		actor: Actor,
		what: string,
		run: () => CommandResult,
		effects: Array<Effect>,
		commits: Array<number>,
	) {
		const { server } = actor.machine;
		const label = `${actor.player.Name}(${actor.id}) on ${server.label} in ${actor.parties.GetParty(actor.id)!.id} ${what}`;
		const start = this.now();
		const entry: Entry = { what: label, server, effects, commits, start, finish: math.huge, isAcknowledged: false };
		this.ledger.entries.push(entry);
		this.universe.world.spawn(() => {
			const result = run();
			this.log.push(`${start} ${label}: ${result.ok ? "ok" : result.reason} at ${this.now()}`);
			entry.isAcknowledged = result.ok;
			entry.finish = this.now() + (result.ok ? 0 : LATE_WRITE_SECONDS);
			if (result.ok) {
				// Leaving one's own party never waits for the store, even as a part of joining another.
				const isOwnLeave = (effect: Effect) => effect.kind === "out" && effect.userId === actor.id;
				for (const it of effects) if (this.now() === start || isOwnLeave(it)) this.unwritten.push([entry, it]);
			} else if (!effects.isEmpty() && result.reason !== "Unavailable") {
				this.ledger.entries = this.ledger.entries.filter((other) => other !== entry);
			}
		});
	}

	private observe() {
		for (const actor of this.actors) {
			const party = this.isOnline(actor) ? actor.parties.GetParty(actor.id) : undefined;
			if (party !== undefined) this.lastSeen.set(`${actor.id} ${party.id}`, this.now());
		}
		// What a server had not written when it stopped is lost with it. No design could keep that.
		this.unwritten = this.unwritten.filter(([entry, effect]) => {
			if (isStored(this.universe, effect)) return false;
			if (entry.server.isStopped) entry.isAcknowledged = false;
			return !entry.server.isStopped;
		});
	}
}
