import { now } from "../../../scheduling/clock";
import type { PlayerDeadline } from "../../protocol/messages";
import { RateLimit } from "../../rules/rate-limit";
import type { InvitePreference, RefusalReason } from "../../rules/types";
import type { ServerContext } from "../context";
import { MUTE_PREFIX, PREFERENCE_KEY } from "../roster/profile";
import type { Session } from "../roster/session";

/** Whose invites the player takes. */
export function invitePreferenceOf({ profile }: Session): InvitePreference {
	const preference = profile?.get(PREFERENCE_KEY);
	return preference === "Friends" || preference === "Nobody" ? preference : "Everyone";
}

function pairOf(from: number, to: number): string {
	return `${from}>${to}`;
}

function receiverOf(pair: string): number {
	return tonumber(pair.match(">(.*)")[0])!;
}

/**
 * The limits that invites and join requests share: how often one may ask, and how much one must put up with. A
 * cooldown belongs to its two players, so it outlasts their parties and their visits.
 */
export class SpamGuard {
	/** By pair of players: when the last cooldown ends, and how long it was. The next one is twice as long. */
	private readonly endTimes = new Map<string, number>();
	private readonly lengths = new Map<string, number>();
	/** The pairs in which each player who is here is the sender. */
	private readonly pairsOf = new Map<Session, Set<string>>();

	public constructor(private readonly context: ServerContext) {
		context.roster.observe({
			onAdded: (session) => {
				this.recall(session);
				this.showToSenders(session.userId);
			},
			onRemoved: (session) => {
				this.pairsOf.delete(session);
				context.scheduler.clearAlarm(session);
				this.showToSenders(session.userId);
			},
		});
	}

	/** Whether the sender must still wait, for more than `slack` seconds (default 0), before asking that player. */
	public isCoolingDown(from: number, to: number, slack = 0): boolean {
		return !this.endTimes.isEmpty() && now() + slack < (this.endTimes.get(pairOf(from, to)) ?? 0);
	}

	/** Why the sender may not ask that player now, if they may not. */
	public checkSender(sender: Session, to: number): RefusalReason | undefined {
		if (this.isCoolingDown(sender.userId, to)) return "Cooldown";
		return now() < (sender.offerRate?.freeAt() ?? 0) ? "RateLimited" : undefined;
	}

	/** Why the receiver is not to be prompted by that player, if not. A muted sender is not told that they are. */
	public checkReceiver(receiver: Session, from: number): RefusalReason | undefined {
		if (receiver.profile?.has(MUTE_PREFIX + from)) return "NotAccepting";
		return receiver.promptCount >= this.context.settings.maxPrompts ? "TooManyPrompts" : undefined;
	}

	/** Counts an invite or a request against its sender's rate. Default: one that is sent now. */
	public count(sender: Session, time: number = now()): void {
		sender.offerRate ??= new RateLimit(this.context.settings.invitesPerMinute, 60);
		sender.offerRate.take(time);
	}

	/**
	 * Makes the sender wait before asking that player again, twice as long as the last time. With `isFirstFree`
	 * (default false), a first strike only begins the doubling.
	 */
	public strike(from: number, to: number, isFirstFree = false): void {
		const { settings, roster, scheduler } = this.context;
		const pair = pairOf(from, to);
		const last = this.isRemembered(pair) ? this.lengths.get(pair) : undefined;
		const isFree = isFirstFree && last === undefined;
		const length = isFree
			? 0
			: math.min(math.max(2 * (last ?? 0), settings.cooldownSeconds), settings.maxCooldownSeconds);
		this.lengths.set(pair, length);
		this.endTimes.set(pair, now() + length);
		if (!scheduler.hasAlarm(this)) this.sweep();
		const sender = roster.byUserId.get(from);
		if (sender !== undefined) this.track(sender, pair);
	}

	/** Ends the wait, and starts the doubling afresh. */
	public forgive(from: number, to: number): void {
		if (this.endTimes.isEmpty()) return;
		this.forget(pairOf(from, to));
		this.context.clients.touch(this.context.roster.byUserId.get(from), "cooldowns");
	}

	/** The waits that the sender is in, for players whom they could otherwise ask. */
	public cooldownsOf(sender: Session): Array<PlayerDeadline> {
		const running = new Array<PlayerDeadline>();
		const own = this.pairsOf.get(sender);
		if (own === undefined) return running;
		const { roster, settings } = this.context;
		for (const pair of own) {
			const expiresAt = this.endTimes.get(pair) ?? 0;
			const userId = receiverOf(pair);
			if (now() >= expiresAt) own.delete(pair);
			else if (settings.crossServer || roster.byUserId.has(userId)) running.push({ userId, expiresAt });
		}
		return running.sort((a, b) => a.userId < b.userId);
	}

	/** How long after its end a cooldown still makes the next one longer. It is also what recalls a sender's rate. */
	private memorySeconds(): number {
		return math.max(this.context.settings.maxCooldownSeconds, 60);
	}

	private isRemembered(pair: string): boolean {
		return now() < (this.endTimes.get(pair) ?? -math.huge) + this.memorySeconds();
	}

	private forget(pair: string): void {
		this.endTimes.delete(pair);
		this.lengths.delete(pair);
	}

	private sweep(): void {
		for (const [pair] of this.endTimes) if (!this.isRemembered(pair)) this.forget(pair);
		if (!this.endTimes.isEmpty())
			this.context.scheduler.setAlarm(this, now() + this.memorySeconds(), () => this.sweep());
	}

	private track(sender: Session, pair: string): void {
		this.pairsOf.set(sender, (this.pairsOf.get(sender) ?? new Set<string>()).add(pair));
		this.showNextEnd(sender);
	}

	private showNextEnd(sender: Session): void {
		const { scheduler, clients } = this.context;
		const nextEnd = this.cooldownsOf(sender).reduce(
			(soonest, { expiresAt }) => math.min(soonest, expiresAt),
			math.huge,
		);
		clients.touch(sender, "cooldowns");
		scheduler.setAlarm(sender, nextEnd, () => this.showNextEnd(sender));
	}

	private showToSenders(to: number): void {
		if (this.endTimes.isEmpty()) return;
		for (const [from, sender] of this.context.roster.byUserId) {
			if (this.pairsOf.get(sender)?.has(pairOf(from, to))) this.showNextEnd(sender);
		}
	}

	/** A sender who rejoins finds their cooldowns running, and each offer that ended badly still counts against their rate. */
	private recall(session: Session): void {
		if (this.endTimes.isEmpty()) return;
		const prefix = `${session.userId}>`;
		const strikeTimes = new Array<number>();
		for (const [pair, endTime] of this.endTimes) {
			if (pair.sub(1, prefix.size()) !== prefix) continue;
			strikeTimes.push(endTime - this.lengths.get(pair)!);
			this.track(session, pair);
		}
		for (const time of strikeTimes.sort()) this.count(session, time);
	}
}
