import { TeleportService } from "@rbxts/services";
import type { Reservation } from "../../rules/record";
import { now } from "../../../scheduling/clock";
import type { ServerContext } from "../context";
import type { LiveParty, Session } from "../roster/session";
import { attempt, backoff, Latch } from "../../../scheduling/latch";

const MAX_TRIES = 5;
/** How long a teleport may neither happen nor fail before it is given up on. */
const DEPARTURE_SECONDS = 60;
const FLOODED_SECONDS = 15;
const LONGEST_TRIP_SECONDS = MAX_TRIES * 2 * DEPARTURE_SECONDS;

interface Trip {
	readonly session: Session;
	readonly party: LiveParty;
	readonly placeId: number;
	/** Whether the player left this server by the teleport, as far as can be told. */
	readonly outcome: Latch<boolean>;
	tries: number;
	/** Set between a failure and the next try, when a player who goes has quit. */
	isGrounded?: boolean;
}

/** Reserves a server, trying again if Roblox fails. Yields. */
export function reserveServer(placeId: number): Reservation | undefined {
	for (const tries of $range(1, MAX_TRIES)) {
		const reserved = attempt((): Reservation => {
			const [accessCode, privateServerId] = TeleportService.ReserveServerAsync(placeId) as LuaTuple<
				[string, string]
			>;
			return { accessCode, privateServerId };
		});
		if (reserved.ok) return reserved.value;
		if (tries < MAX_TRIES) task.wait(backoff(tries));
	}
	return undefined;
}

/** Teleports, from the call until each player has left this server or has failed for good. */
export class Teleporter {
	private readonly trips = new Map<Session, Trip>();
	private failures?: RBXScriptConnection;

	public constructor(private readonly context: ServerContext) {
		context.roster.observe({
			onRemoved: (session) => {
				const trip = this.trips.get(session);
				if (trip !== undefined) this.finish(trip, !trip.isGrounded);
			},
		});
	}

	public stop(): void {
		this.failures?.Disconnect();
		for (const [, trip] of this.trips) this.finish(trip, false);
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
			const session = this.context.roster.byPlayer.get(player);
			const trip = session && this.trips.get(session);
			if (trip !== undefined) this.onFailed(trip, result, retry);
		});
		const trips = travellers.map((session): Trip => ({
			session,
			party: session.party,
			placeId,
			outcome: new Latch(),
			tries: 0,
		}));
		for (const trip of trips) this.trips.set(trip.session, trip);
		task.spawn(() => this.call(trips, options, onCalled));
		return trips.filter(({ outcome }) => outcome.wait(LONGEST_TRIP_SECONDS) === true).map(({ session }) => session);
	}

	/** Calls Roblox for those who are still to go, and again, after a pause, if the call throws. */
	private call(
		trips: ReadonlyArray<Trip>,
		options: TeleportOptions,
		onCalled?: (result: TeleportAsyncResult) => void,
	): void {
		// Whoever has left the party in the meantime is not taken along.
		for (const trip of trips)
			if (trip.party !== trip.session.party || ++trip.tries > MAX_TRIES) this.finish(trip, false);
		const going = trips.filter((trip) => this.trips.get(trip.session) === trip);
		if (going.isEmpty()) return;
		for (const trip of going) {
			trip.isGrounded = false;
			this.context.alarms.set(trip, now() + DEPARTURE_SECONDS, () => this.finish(trip, false));
		}

		const { placeId, tries } = going[0];
		const players = going.map(({ session }) => session.player);
		const called = attempt(() => TeleportService.TeleportAsync(placeId, players, options), DEPARTURE_SECONDS);
		if (called.ok) return onCalled?.(called.value);
		if (tries < MAX_TRIES) task.wait(backoff(tries));
		// The call may have taken effect. Whoever has failed since is retried alone, with options that lead to the others.
		const unheardOf = going.filter((trip) => trip.tries === tries && !trip.isGrounded);
		this.call(unheardOf, options, onCalled);
	}

	private onFailed(trip: Trip, result: Enum.TeleportResult, options: TeleportOptions): void {
		// They are on their way already, by a call that seemed to fail.
		if (result === Enum.TeleportResult.IsTeleporting) return;
		const isFlooded = result === Enum.TeleportResult.Flooded;
		if (trip.tries >= MAX_TRIES || !(isFlooded || result === Enum.TeleportResult.Failure)) {
			return this.finish(trip, false);
		}
		trip.isGrounded = true;
		// Only the options that come with the failure lead to the server that the others went to.
		const pause = backoff(trip.tries) + (isFlooded ? FLOODED_SECONDS : 0);
		this.context.alarms.set(trip, now() + pause, () => this.call([trip], options));
	}

	private finish(trip: Trip, hasGone: boolean): void {
		if (this.trips.get(trip.session) !== trip) return;
		this.trips.delete(trip.session);
		this.context.alarms.clear(trip);
		trip.outcome.resolve(hasGone);
	}
}
