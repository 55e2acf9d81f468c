import type { PlayerDeadline } from "../../protocol/messages";
import { PairIndex } from "../../rules/pair-index";
import { RateLimit } from "../../rules/rate-limit";
import type { RefusalReason } from "../../rules/types";
import { now } from "../../../scheduling/clock";
import type { ServerContext } from "../context";
import type { Session } from "../roster/session";

interface Cooldown {
	seconds: number;
	expiresAt: number;
}

/** The limits that invites and join requests share: how often one may ask, and how much one must put up with. */
export class SpamGuard {
	/** An entry outlives its wait, so that the next wait can be double. */
	private readonly cooldowns = new PairIndex<number, number, Cooldown>();

	public constructor(private readonly context: ServerContext) {
		context.roster.observe({
			onRemoved: ({ userId }) => {
				for (const [to] of this.cooldowns.from(userId)) this.forgive(userId, to);
				for (const [from] of this.cooldowns.to(userId)) this.forgive(from, userId);
			},
		});
	}

	/** Why the sender may not ask that player now, if they may not. */
	public checkSender(sender: Session, to: number): RefusalReason | undefined {
		if (now() < (this.cooldowns.get(sender.userId, to)?.expiresAt ?? 0)) return "Cooldown";
		return now() < (sender.offerRate?.freeAt() ?? 0) ? "RateLimited" : undefined;
	}

	/** Why the receiver is not to be prompted by that player, if not. A muted sender is not told that they are. */
	public checkReceiver(receiver: Session, from: number): RefusalReason | undefined {
		if (receiver.muted?.has(from)) return "NotAccepting";
		return receiver.promptCount >= this.context.settings.maxPrompts ? "TooManyPrompts" : undefined;
	}

	/** Counts an invite or a request against its sender's rate. */
	public count(sender: Session): void {
		sender.offerRate ??= new RateLimit(this.context.settings.invitesPerMinute, 60);
		sender.offerRate.take(now());
	}

	/** Makes the sender wait before asking that player again, twice as long as the last time. */
	public strike(sender: Session, to: number): void {
		const { settings, alarms, outbox } = this.context;
		const cooldown = this.cooldowns.get(sender.userId, to) ?? {
			seconds: settings.cooldownSeconds / 2,
			expiresAt: 0,
		};
		cooldown.seconds = math.min(cooldown.seconds * 2, settings.maxCooldownSeconds);
		cooldown.expiresAt = now() + cooldown.seconds;
		this.cooldowns.set(sender.userId, to, cooldown);
		if (cooldown.seconds > 0) alarms.set(cooldown, cooldown.expiresAt, () => outbox.touch(sender));
	}

	/** Ends the wait, and starts the doubling afresh. */
	public forgive(from: number, to: number): void {
		const cooldown = this.cooldowns.get(from, to);
		if (cooldown === undefined) return;
		this.cooldowns.delete(from, to);
		this.context.alarms.clear(cooldown);
		if (now() < cooldown.expiresAt) this.context.outbox.touch(this.context.roster.byUserId.get(from));
	}

	/** The waits that the sender is in. */
	public cooldownsOf(sender: Session): Array<PlayerDeadline> {
		const running = new Array<PlayerDeadline>();
		for (const [userId, { expiresAt }] of this.cooldowns.from(sender.userId)) {
			if (now() < expiresAt) running.push({ userId, expiresAt });
		}
		return running.sort((a, b) => a.userId < b.userId);
	}
}
