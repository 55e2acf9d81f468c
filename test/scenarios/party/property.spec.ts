import { createRandom } from "../../engine";
import { expectEqual } from "../../support/equal";
import { settings } from "../../support/settings";
import { expectShared } from "../../support/snapshots";
import { JUNK } from "./junk";
import { FIELDS, Model, ModelUser, RULES } from "./model";
import { ACTIONS, DECK, ENTRIES, GAME_ONLY, VALUES } from "./model-actions";
import { checkClient, checkServer, checkShares, watchSnapshots } from "./model-checks";
import { areFriends, inviteVeto, joinVeto, ModelCommand, perform } from "./model-commands";
import { Actor, Rig } from "./rig";
import { tapWire } from "./wiretap";

const ACTIONS_PER_SEED = 1000;
const SEEDS = settings.long ? 1000 : 4;
const USER_IDS = [-2, -1, 3, 4, 5, 6, 7, 2 ** 40];
/** The test acts, and messages arrive, only on multiples of this. */
const TICK = 0.25;
const FRAME = 1 / 60;
/** With no delay on the connection, a change reaches a client within this. */
const LAG = 3 * FRAME;
const MATES_MATTER = new Set(["Kick", "Promote", "SetMemberData"]);
const MUST_HAPPEN =
	"PartyFull Cooldown RateLimited TooManyPrompts RecentlyKicked NotFriend Locked Vetoed InvalidData Restart".split(
		" ",
	);

function summarize(action: string, { reason, message }: { reason: string; message?: string }) {
	return message === undefined ? `${action} ${reason}` : `${action} ${reason} ${message}`;
}

/** One player's stay: what they were refused, what the model says they should have been, and their budget. */
interface Stay {
	readonly actor: Actor;
	readonly user: ModelUser;
	readonly refused: Array<string>;
	readonly expected: Array<string>;
	messageTimes: Array<number>;
	floodedAt: number;
	isStarted?: boolean;
	/** Whether the server has heard from a client of theirs. It tells them nothing until then. */
	isHeard?: boolean;
}

class Run {
	private readonly rig: Rig = new Rig({
		...RULES,
		fields: FIELDS,
		canInvite: ({ UserId }, to) => this.answer(inviteVeto(UserId, to)),
		canJoin: ({ UserId }, { data }) => this.answer(joinVeto(UserId, data.mode)),
	});
	private readonly veto = this.rig.loadVeto();
	private readonly checkWire = tapWire(this.rig);
	private readonly model = new Model(this.rig.world.clock);
	private readonly stays = new Map<number, Stay>();
	/** The offers that the manager's events say are open. */
	private readonly offers = new Set<string>();
	private endedChecks = 0;
	/** How many commands the model has answered. */
	private answers = 0;

	public constructor(
		private readonly random: Random,
		private readonly outcomes: Set<string>,
		/** Whether connections have no delay, and clients are compared after every action. */
		private readonly isLockstep: boolean,
	) {
		const { world, server, parties } = this.rig;
		world.web.latency = 0;
		this.rig.startsClients = false;
		for (const userId of USER_IDS) world.accounts.open({ name: `P${userId}`, userId });
		for (const a of USER_IDS) for (const b of USER_IDS) if (areFriends(a, b)) world.accounts.befriend(a, b);
		parties.InviteSent.Connect(({ from, to }) => this.offers.add(`invite ${from} ${to}`));
		parties.InviteEnded.Connect(({ from, to }) => assert(this.offers.delete(`invite ${from} ${to}`)));
		parties.JoinRequested.Connect(({ from, to }) => this.offers.add(`request ${from} ${to}`));
		parties.JoinRequestEnded.Connect(({ from, to }) => assert(this.offers.delete(`request ${from} ${to}`)));
		const snapshots = new Map<string, object>();
		parties.PartyChanged.Connect((party) => {
			expectShared(snapshots.get(party.id), party);
			snapshots.set(party.id, party);
		});
		parties.ReadyCheckEnded.Connect(() => this.endedChecks++);
		// The model hears each message when the server does, however long it was on its way.
		server.find<RemoteEvent>("ReplicatedStorage.MusterParty").OnServerEvent.Connect((player, message, isJunk) => {
			this.hear(this.stays.get(player.UserId)!, isJunk === true ? undefined : (message as ModelCommand));
		});
	}

	public step() {
		// Often somebody with an open offer, a cooldown or a recent kick, since those do not last.
		const involved = this.model.waits
			.filter(({ from, to }) => this.model.barredFor(from).includes(to))
			.map(({ from }) => from);
		for (const { from, to } of this.model.offers) involved.push(this.pick([from, to]));
		for (const id of USER_IDS) if (!this.kickersOf(id).isEmpty()) involved.push(id);
		const userId = this.pick(involved.isEmpty() || this.random.NextNumber() < 0.5 ? USER_IDS : involved);
		const stay = this.stays.get(userId);
		const roll = this.random.NextNumber();
		if (stay === undefined) this.arrive(userId);
		else if (roll < 0.01) this.quit(stay);
		else if (roll < 0.03) this.restart(stay);
		else if (roll < 0.06 && !this.isLockstep)
			stay.actor.machine.link.delays.remotes = TICK * this.random.NextInteger(1, 4);
		else if (roll < 0.09) this.sendJunk(stay, this.random.NextInteger(1, 5));
		else if (!stay.isStarted && roll > 0.6) this.start(stay);
		else this.command(stay, roll < 0.3 || !stay.isStarted);

		if (this.isLockstep) this.settle(TICK - LAG, LAG);
		else this.rig.world.advance(this.random.NextNumber() < 0.3 ? TICK : 0);
		checkServer(this.model, this.rig.parties);
		expectEqual(this.offers, new Set(this.model.offers.map(({ kind, from, to }) => `${kind} ${from} ${to}`)));
		expectEqual(this.endedChecks, this.model.endedChecks);
		this.checkWire();
		if (this.isLockstep) this.compareClients();
	}

	/** Starts every client, lets all that is on its way arrive, and then compares them. */
	public drain() {
		const { world } = this.rig;
		for (const [, stay] of this.stays) {
			if (!this.isLockstep) stay.actor.machine.link.delays.remotes = TICK;
			this.start(stay);
		}
		// Long enough to ask for the view again, if the first request was over the budget.
		world.advance(24 * TICK);
		this.settle(0, 2 * TICK);
		for (const [, { actor }] of this.stays) assert(actor.client.party.get(), "a client never got its view");
		checkServer(this.model, this.rig.parties);
		this.compareClients();
	}

	private answer(reason: string | undefined): boolean {
		return reason === undefined || this.veto(reason);
	}

	private compareClients() {
		for (const [, { actor, refused, expected }] of this.stays) {
			if (actor.client.party.get() === undefined) continue;
			checkClient(this.model, actor);
			checkShares(this.model, actor);
			expectEqual(refused.sort(), expected.sort());
			refused.clear();
			expected.clear();
		}
	}

	/** A deadline may pass at any time, so this goes on until the model has stood still for the last `quiet` seconds. */
	private settle(busy: number, quiet: number) {
		let before: string;
		do {
			this.rig.world.advance(busy);
			before = this.fingerprint();
			this.rig.world.advance(quiet);
		} while (before !== this.fingerprint());
	}

	/** The leaders of the parties that a kick still keeps this player out of. */
	private kickersOf(id: number) {
		const { parties, clock } = this.model;
		return parties
			.filter(({ bannedUntil }) => clock.unixTime() < (bannedUntil.get(id) ?? 0))
			.map((it) => it.leader);
	}

	private fingerprint() {
		const { model } = this;
		const waits = model.users.map(({ id }) => model.barredFor(id).size());
		return `${model.offers.size()} ${model.endedChecks} ${waits.join()} ${this.answers}`;
	}

	private pick<T extends defined>(items: ReadonlyArray<T>) {
		return items[this.random.NextInteger(0, items.size() - 1)];
	}

	private arrive(userId: number) {
		const delays = this.isLockstep ? { remotes: 0, replication: 0 } : { remotes: TICK };
		const actor = this.rig.connect(`P${userId}`, this.rig.server, { delays });
		this.model.arrive(userId);
		const user = this.model.user(userId)!;
		const stay = { actor, user, refused: [], expected: [], messageTimes: [], floodedAt: 0 };
		this.stays.set(userId, stay);
		if (this.random.NextNumber() < 0.5) this.start(stay);
	}

	private start(stay: Stay) {
		if (stay.isStarted) return;
		const { client } = stay.actor;
		stay.isStarted = true;
		client.Refused.Connect((refusal) => stay.refused.push(summarize(refusal.action, refusal)));
		watchSnapshots(client);
		client.Start();
	}

	/** The new client starts at some later step. */
	private restart(stay: Stay) {
		this.outcomes.add("Restart");
		this.rig.replaceClient(stay.actor);
		stay.isStarted = false;
	}

	private quit({ actor }: Stay) {
		actor.machine.leave();
		this.model.quit(actor.id);
		this.stays.delete(actor.id);
	}

	private sendJunk({ actor }: Stay, count: number) {
		const remote = actor.machine.find<RemoteEvent>("ReplicatedStorage.MusterParty");
		for (const _ of $range(1, count)) remote.FireServer(this.pick(JUNK), true);
	}

	private command(stay: Stay, isDirect: boolean) {
		const { actor, refused } = stay;
		const [action, , direct] = this.pick(DECK);
		// Mostly aim at someone who matters: a mate, or the other end of an offer.
		const near = [...this.model.partyOf(actor.id).members].filter(() => MATES_MATTER.has(action));
		for (const { from, to } of this.model.offers) {
			if (action !== "Invite" && (from === actor.id || to === actor.id)) near.push(from + to - actor.id);
		}
		if (action === "Invite" || action === "Join") for (const to of this.model.barredFor(actor.id)) near.push(to);
		if (action === "Join") for (const leader of this.kickersOf(actor.id)) near.push(leader);
		const target = this.pick(near.isEmpty() || this.random.NextNumber() < 0.2 ? [...USER_IDS, 99] : near);
		let key = "";
		let value: unknown = this.pick(VALUES[action] ?? [target]);
		const entries = ENTRIES[action];
		if (entries !== undefined) {
			const entry = this.pick(entries);
			key = entry[0];
			value = this.random.NextNumber() < 0.15 ? undefined : this.pick(entry[1]);
		}
		if (!isDirect && !GAME_ONLY.has(action)) {
			const method = (actor.client as unknown as Record<string, Callback>)[action];
			if (entries !== undefined) method(actor.client, key, value, this.pick([actor.id, target]));
			else method(actor.client, value);
			return;
		}
		this.expect(stay, { action, target, key, value, isGame: true });
		this.rig.world.spawn(() => {
			const result = direct(actor.parties, actor.player, target, value as never, key);
			if (!result.ok) refused.push(summarize(action, result));
		});
	}

	private hear(stay: Stay, command?: ModelCommand) {
		const now = this.model.clock.unixTime();
		stay.messageTimes = stay.messageTimes.filter((time) => now < time + 1);
		if (stay.messageTimes.size() < RULES.requestsPerSecond) {
			stay.messageTimes.push(now);
			stay.isHeard ||= command?.action === "Sync";
			if (command) this.expect(stay, command);
		} else if (now >= stay.floodedAt + 1) {
			stay.floodedAt = now;
			if (command && stay.isHeard) stay.expected.push(`${command.action} RateLimited`);
		}
	}

	private expect(stay: Stay, command: ModelCommand) {
		const note = (reason?: string) => {
			this.answers += 1;
			this.outcomes.add(reason?.split(" ")[0] ?? command.action);
			if (reason !== undefined && (command.isGame || stay.isHeard))
				stay.expected.push(`${command.action} ${reason}`);
		};
		const outcome = perform(this.model, stay.user, command);
		if (typeIs(outcome, "table"))
			this.model.clock.after(2 * FRAME * outcome.questions, () => note(outcome.resume()));
		else note(outcome);
	}
}

function runSeeds(isLockstep: boolean) {
	const outcomes = new Set<string>();
	for (const seed of $range(settings.seed ?? 1, settings.seed ?? SEEDS)) {
		const run = new Run(createRandom(seed * (isLockstep ? 104_729 : 7919)), outcomes, isLockstep);
		for (const step of $range(1, ACTIONS_PER_SEED)) {
			const [ok, problem] = pcall(() => {
				run.step();
				if (step % 50 === 0) run.drain();
			});
			if (!ok) error(`Step ${step} of --seed=${seed}: ${problem}`, 0);
		}
	}
	// A run in which some action never succeeds, or some rule never bites, proves too little.
	const missed = [...ACTIONS.map(([name]) => name), ...MUST_HAPPEN].filter((name) => !outcomes.has(name));
	if (settings.seed === undefined) expectEqual(missed, []);
}

export = () => {
	const count = SEEDS * ACTIONS_PER_SEED;
	it(`keeps to an independent model over ${count} random actions on slow connections`, () => runSeeds(false));
	it(`has every client equal to the server after each of ${count} random actions`, () => runSeeds(true));
};
