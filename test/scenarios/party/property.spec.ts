import type { CommandResult, PartyManager } from "@rbxts/muster";
import { createRandom } from "../../engine";
import { expectEqual } from "../../support/equal";
import { settings } from "../../support/settings";
import { JUNK } from "./junk";
import { Model, ModelUser, RULES } from "./model";
import { checkClient, checkServer } from "./model-checks";
import { areFriends, ModelCommand, perform } from "./model-commands";
import { Actor, Rig } from "./rig";

const ACTIONS_PER_SEED = 1000;
const SEEDS = settings.long ? 1000 : 4;
const USER_IDS = [-2, -1, 3, 4, 5, 6, 7, 2 ** 40];
/** The test acts, and messages arrive, only on multiples of this. */
const TICK = 0.25;
const FRAME = 1 / 60;

type Direct = (parties: PartyManager, player: Player, target: number, value: never) => CommandResult;

/** Each action, its weight, and how game code does the same. */
const ACTIONS: Array<[name: string, weight: number, direct: Direct]> = [
	["Invite", 10, (it, player, target) => it.InvitePlayerToParty(player, target)],
	["AcceptInvite", 6, (it, player, target) => it.AcceptPartyInvitation(player, target)],
	["DeclineInvite", 2, (it, player, target) => it.AcceptPartyInvitation(player, target, true)],
	["CancelInvite", 2, (it, player, target) => it.CancelPartyInvitation(player, target)],
	["Join", 8, (it, player, target) => it.JoinParty(player, target)],
	["CancelJoinRequest", 1, (it, player, target) => it.CancelJoinRequest(player, target)],
	["AcceptJoinRequest", 4, (it, player, target) => it.AnswerJoinRequest(player, target)],
	["DeclineJoinRequest", 2, (it, player, target) => it.AnswerJoinRequest(player, target, true)],
	["Add", 1, (it, player, target) => it.AddPlayerToParty(player, target)],
	["Leave", 1, (it, player) => it.RemovePlayerFromParty(player)],
	["Kick", 3, (it, player, target) => it.KickPlayer(player, target)],
	["Promote", 2, (it, player, target) => it.PromotePlayer(player, target)],
	["Disband", 1, (it, player) => it.DisbandParty(player)],
	["SetAccess", 5, (it, player, _, value) => it.SetPartyAccess(player, value)],
	["StartReadyCheck", 2, (it, player) => it.StartReadyCheck(player)],
	["SetReady", 3, (it, player, _, value) => it.SetReady(player, value)],
	["SetInvitePreference", 1, (it, player, _, value) => it.SetInvitePreference(player, value)],
	["Mute", 1, (it, player, target) => it.SetMuted(player, target, true)],
	["Unmute", 3, (it, player, target) => it.SetMuted(player, target, false)],
];
const DECK = ACTIONS.reduce<typeof ACTIONS>((deck, card) => [...deck, ...table.create(card[1], card)], []);
const VALUES: Record<string, Array<defined> | undefined> = {
	SetAccess: ["InviteOnly", "Request", "Request", "Friends", "Open"],
	SetReady: [true, true, false],
	SetInvitePreference: ["Everyone", "Everyone", "Friends", "Nobody"],
};

/** One player's stay: what they were refused, what the model says they should have been, and their budget. */
interface Stay {
	readonly actor: Actor;
	readonly user: ModelUser;
	readonly refused: Array<string>;
	readonly expected: Array<string>;
	messageTimes: Array<number>;
	floodedAt: number;
}

class Run {
	private readonly rig = new Rig(RULES);
	private readonly model = new Model(this.rig.world.clock);
	private readonly stays = new Map<number, Stay>();
	/** The offers that the manager's events say are open. */
	private readonly offers = new Set<string>();
	private endedChecks = 0;

	public constructor(
		private readonly random: Random,
		private readonly outcomes: Set<string>,
	) {
		const { world, server, parties } = this.rig;
		world.web.latency = 0;
		for (const userId of USER_IDS) world.accounts.open({ name: `P${userId}`, userId });
		for (const a of USER_IDS) for (const b of USER_IDS) if (areFriends(a, b)) world.accounts.befriend(a, b);
		parties.InviteSent.Connect(({ from, to }) => this.offers.add(`invite ${from} ${to}`));
		parties.InviteEnded.Connect(({ from, to }) => assert(this.offers.delete(`invite ${from} ${to}`)));
		parties.JoinRequested.Connect(({ from, to }) => this.offers.add(`request ${from} ${to}`));
		parties.JoinRequestEnded.Connect(({ from, to }) => assert(this.offers.delete(`request ${from} ${to}`)));
		parties.ReadyCheckEnded.Connect(() => this.endedChecks++);
		// The model hears each message when the server does, however long it was on its way.
		server.find<RemoteEvent>("ReplicatedStorage.MusterParty").OnServerEvent.Connect((player, message, isJunk) => {
			this.hear(this.stays.get(player.UserId)!, isJunk === true ? undefined : (message as ModelCommand));
		});
	}

	public step() {
		const userId = this.pick(USER_IDS);
		const stay = this.stays.get(userId);
		const roll = this.random.NextNumber();
		if (stay === undefined) this.arrive(userId);
		else if (roll < 0.01) this.quit(stay);
		else if (roll < 0.04) stay.actor.machine.link.delays.remotes = TICK * this.random.NextInteger(1, 4);
		else if (roll < 0.08) this.sendJunk(stay, this.random.NextInteger(1, 5));
		else this.command(stay, roll < 0.3);
		this.rig.world.advance(this.random.NextNumber() < 0.3 ? TICK : 0);

		checkServer(this.model, this.rig.parties);
		expectEqual(this.offers, new Set(this.model.offers.map(({ kind, from, to }) => `${kind} ${from} ${to}`)));
		expectEqual(this.endedChecks, this.model.endedChecks);
	}

	/** Lets all that is on its way arrive, and then compares every client. */
	public drain() {
		const { world } = this.rig;
		for (const [, { actor }] of this.stays) actor.machine.link.delays.remotes = TICK;
		world.advance(8 * TICK);
		// A deadline may pass at any time, so wait for one whole tick in which the model stands still.
		let before: string;
		do {
			before = this.fingerprint();
			world.advance(2 * TICK);
		} while (before !== this.fingerprint());
		checkServer(this.model, this.rig.parties);
		for (const [, { actor, refused, expected }] of this.stays) {
			checkClient(this.model, actor);
			expectEqual(refused.sort(), expected.sort());
			refused.clear();
			expected.clear();
		}
	}

	private fingerprint() {
		const { users, offers, endedChecks, clock } = this.model;
		let waits = 0;
		for (const user of users) for (const [, { endsAt }] of user.waits) waits += clock.unixTime() < endsAt ? 1 : 0;
		return `${offers.size()} ${endedChecks} ${waits}`;
	}

	private pick<T extends defined>(items: ReadonlyArray<T>) {
		return items[this.random.NextInteger(0, items.size() - 1)];
	}

	private arrive(userId: number) {
		const actor = this.rig.connect(`P${userId}`, this.rig.server, { delays: { remotes: TICK } });
		this.model.arrive(userId);
		const refused = new Array<string>();
		actor.client.Refused.Connect(({ action, reason }) => refused.push(`${action} ${reason}`));
		const user = this.model.user(userId)!;
		this.stays.set(userId, { actor, user, refused, expected: [], messageTimes: [], floodedAt: 0 });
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
		const near = [...this.model.partyOf(actor.id).members].filter(() => action === "Kick" || action === "Promote");
		for (const { from, to } of this.model.offers) {
			if (action !== "Invite" && (from === actor.id || to === actor.id)) near.push(from + to - actor.id);
		}
		const target = this.pick(near.isEmpty() || this.random.NextNumber() < 0.2 ? [...USER_IDS, 99] : near);
		const value = this.pick(VALUES[action] ?? [target]);
		if (!isDirect && action !== "Add") {
			(actor.client as unknown as Record<string, Callback>)[action](actor.client, value);
			return;
		}
		this.expect(stay, { action, target, value });
		this.rig.world.spawn(() => {
			const result = direct(actor.parties, actor.player, target, value as never);
			if (!result.ok) refused.push(`${action} ${result.reason}`);
		});
	}

	private hear(stay: Stay, command?: ModelCommand) {
		const now = this.model.clock.unixTime();
		stay.messageTimes = stay.messageTimes.filter((time) => now < time + 1);
		if (stay.messageTimes.size() < RULES.requestsPerSecond) {
			stay.messageTimes.push(now);
			if (command) this.expect(stay, command);
		} else if (now >= stay.floodedAt + 1) {
			stay.floodedAt = now;
			if (command) stay.expected.push(`${command.action} RateLimited`);
		}
	}

	private expect({ user, expected }: Stay, command: ModelCommand) {
		const note = (reason?: string) => {
			this.outcomes.add(reason ?? command.action);
			if (reason !== undefined) expected.push(`${command.action} ${reason}`);
		};
		const outcome = perform(this.model, user, command);
		if (typeIs(outcome, "table"))
			this.model.clock.after(2 * FRAME * outcome.questions, () => note(outcome.resume()));
		else note(outcome);
	}
}

export = () => {
	it(`keeps to an independent model over ${SEEDS * ACTIONS_PER_SEED} random actions`, () => {
		const outcomes = new Set<string>();
		for (const seed of $range(settings.seed ?? 1, settings.seed ?? SEEDS)) {
			const run = new Run(createRandom(seed * 7919), outcomes);
			for (const step of $range(1, ACTIONS_PER_SEED)) {
				const [ok, problem] = pcall(() => {
					run.step();
					if (step % 50 === 0) run.drain();
				});
				if (!ok) error(`Step ${step} of --seed=${seed}: ${problem}`, 0);
			}
		}
		// A run in which some action never succeeds, or some rule never bites, proves too little.
		const reasons = ["PartyFull", "Cooldown", "RateLimited", "TooManyPrompts", "RecentlyKicked", "NotFriend"];
		const missed = [...ACTIONS.map(([name]) => name), ...reasons].filter((name) => !outcomes.has(name));
		if (settings.seed === undefined) expectEqual(missed, []);
	});
};
