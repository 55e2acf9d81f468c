import { TeleportService } from "@rbxts/services";
import { now } from "./clock";
import type { Core } from "./core";
import type { LiveParty, Session } from "./session";
import { attempt, backoff, Latch } from "./waiting";

const MAX_TRIES = 5;
/** How long a teleport may neither happen nor fail before it is given up on. */
const DEPARTURE_SECONDS = 60;
const FLOODED_SECONDS = 15;

interface Trip {
	readonly party: LiveParty;
	readonly placeId: number;
	/** Whether the player left this server. */
	readonly outcome: Latch<boolean>;
	tries: number;
}

/** Teleports, from the call until each player has left this server or has failed for good. */
export class Trips {
	private readonly trips = new Map<Session, Trip>();
	private failures?: RBXScriptConnection;

	public constructor(private readonly core: Core) {
		core.roster.observe({ onRemoved: (session) => this.finish(session, true) });
	}

	public stop(): void {
		this.failures?.Disconnect();
		for (const [session] of this.trips) this.finish(session, false);
	}

	public isTravelling(session: Session): boolean {
		return this.trips.has(session);
	}

	/**
	 * Teleports members of one party together, and yields until each has gone or failed. Gives those who have gone.
	 * `onCalled` hears what Roblox returned, as soon as it does.
	 */
	public travel(
		travellers: ReadonlyArray<Session>,
		placeId: number,
		options: TeleportOptions,
		onCalled?: (result: TeleportAsyncResult) => void,
	): Array<Session> {
		this.failures ??= TeleportService.TeleportInitFailed.Connect((player, result, _message, _placeId, retry) => {
			const session = this.core.roster.byPlayer.get(player);
			if (session !== undefined) this.onFailed(session, result, retry);
		});
		const outcomes = travellers.map((session) => {
			const outcome = new Latch<boolean>();
			this.trips.set(session, { party: session.party, placeId, outcome, tries: 0 });
			return outcome;
		});
		task.spawn(() => this.call(travellers, options, onCalled));
		const longest = MAX_TRIES * (2 * DEPARTURE_SECONDS + FLOODED_SECONDS);
		return travellers.filter((_, index) => outcomes[index].wait(longest) === true);
	}

	/** Calls Roblox for those who are still to go, and again, after a pause, if the call throws. */
	private call(
		sessions: ReadonlyArray<Session>,
		options: TeleportOptions,
		onCalled?: (result: TeleportAsyncResult) => void,
	): void {
		const going = new Array<Session>();
		for (const session of sessions) {
			const trip = this.trips.get(session);
			if (trip === undefined) continue;
			// Whoever has left the party in the meantime is not taken along.
			if (trip.party !== session.party || ++trip.tries > MAX_TRIES) {
				this.finish(session, false);
			} else {
				this.core.alarms.set(trip, now() + DEPARTURE_SECONDS, () => this.finish(session, false));
				going.push(session);
			}
		}
		if (going.isEmpty()) return;

		const { placeId, tries } = this.trips.get(going[0])!;
		const players = going.map((session) => session.player);
		const called = attempt(() => TeleportService.TeleportAsync(placeId, players, options), DEPARTURE_SECONDS);
		if (called.ok) return onCalled?.(called.value);
		if (tries < MAX_TRIES) task.wait(backoff(tries));
		this.call(going, options, onCalled);
	}

	private onFailed(session: Session, result: Enum.TeleportResult, options: TeleportOptions): void {
		const trip = this.trips.get(session);
		if (trip === undefined) return;
		const isFlooded = result === Enum.TeleportResult.Flooded;
		if (trip.tries >= MAX_TRIES || !(isFlooded || result === Enum.TeleportResult.Failure)) {
			return this.finish(session, false);
		}
		// Only the options that come with the failure lead to the server that the others went to.
		const pause = backoff(trip.tries) + (isFlooded ? FLOODED_SECONDS : 0);
		this.core.alarms.set(trip, now() + pause, () => this.call([session], options));
	}

	private finish(session: Session, hasGone: boolean): void {
		const trip = this.trips.get(session);
		if (trip === undefined) return;
		this.trips.delete(session);
		this.core.alarms.clear(trip);
		trip.outcome.resolve(hasGone);
	}
}
