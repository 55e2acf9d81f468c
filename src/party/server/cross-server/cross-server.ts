import { RunService } from "@rbxts/services";
import { defer } from "../../../scheduling/defer";
import { findSeat, type Reservation, type Seat } from "../../rules/record";
import { refuse } from "../../rules/result";
import type { Admission } from "../../rules/seating";
import type { CommandResult, RefusalReason } from "../../rules/types";
import { now } from "../../../scheduling/clock";
import type { ServerContext } from "../context";
import type { JoinSteps } from "../roster/join-steps";
import type { LiveParty, Session } from "../roster/session";
import { uncancellable } from "../../../scheduling/latch";
import { createStoreContext, type StoreContext } from "./store-context";
import { chargeCommand } from "./budget";
import { HeldSeats } from "./held-seats";
import { PlayerWatch } from "./player-watch";
import { SharedParties } from "./shared-parties";
import { COMMAND_SECONDS, SHUTDOWN_SECONDS } from "./timing";

/** Whether there are other servers to reach. Studio and unpublished places have none. */
export function canSpanServers(): boolean {
	return !RunService.IsStudio() && game.JobId !== "" && game.GameId !== 0;
}

/**
 * Parties that outlive a server. A party's record is the truth about who is in it, and a player's record only points
 * there. A seat lasts while the player's own server renews it, so whatever a crash or a lost write leaves behind expires.
 */
export class CrossServer {
	public readonly store: StoreContext;
	public readonly parties: SharedParties;
	private readonly heldSeats: HeldSeats;
	private readonly watches = new Map<Session, PlayerWatch>();

	public constructor(context: ServerContext) {
		this.store = createStoreContext(context);
		this.heldSeats = new HeldSeats(context);
		this.parties = new SharedParties(this.store, (party) => {
			this.heldSeats.release(party);
			for (const session of party.present) this.watches.get(session)?.claims.review();
		});
		context.roster.observe({
			onAdded: (session) => this.welcome(session),
			onMoved: (session) => this.watches.get(session)?.claims.review(),
			onRemoved: (session) => this.seeOff(session),
		});
	}

	public start(): void {
		const { hints, roster, partyStore, playerStore } = this.store;
		hints.listen((key) => {
			const partyId = partyStore.idOf(key);
			if (partyId !== undefined) return this.parties.find(partyId)?.refresh();
			const userId = tonumber(playerStore.idOf(key) ?? "");
			const session = userId === undefined ? undefined : roster.byUserId.get(userId);
			if (session !== undefined) this.watches.get(session)?.refresh();
		});
	}

	public stop(): void {
		this.store.jobs.isStopped = true;
		this.store.hints.stop();
		// BindToClose cannot be undone, so Roblox holds all this until the server closes.
		this.watches.clear();
		this.heldSeats.clear();
	}

	/** Yields until all is written, or until a closing server has no more time. */
	public flush(): void {
		this.store.jobs.finish(SHUTDOWN_SECONDS);
	}

	/** Whether a player who goes may be coming back to something. Roblox does not tell a teleport from a quit. */
	public keepsSeat({ party }: Session): boolean {
		return party.link !== undefined || party.record.seats.size() > 1;
	}

	/** Yields until a player's record has been read, and says whether they have been in a shared party lately. */
	public waitForHistory(session: Session): boolean {
		return this.watches.get(session)?.waitForHistory() ?? false;
	}

	/** Makes sure that the player's party can be found from any server, by each member here. Yields. */
	public save(session: Session): RefusalReason | undefined {
		const { party } = session;
		const deadline = now() + COMMAND_SECONDS;
		const link = this.parties.share(party, deadline);
		// Attending is a write that changes nothing, but shows that the store is up and sends what is pending.
		const { userId, ticket, visit } = session;
		const result = link?.write({ kind: "Attend", userId, ticket, visit }, deadline) ?? refuse("Unavailable");
		if (!result.ok) return result.reason;
		const isSaved = [...party.present].every((member) => this.watches.get(member)?.claims.save(deadline) ?? true);
		return isSaved ? undefined : "Unavailable";
	}

	/** Notes the reserved server that a party is going to, so that latecomers can follow. */
	public reserve(party: LiveParty, reservation: Reservation): void {
		const { roster } = this.store;
		const current = party.link === undefined ? party : this.parties.linkTo(party.id).party;
		roster.impose(current, { kind: "Reserve", reservation });
	}

	/** Joins a shared party: first the claim, then the seat, which decides it, and only then the leave of the old party. */
	public join(
		session: Session,
		party: LiveParty,
		seat: Seat,
		admission: Admission,
		steps?: JoinSteps,
	): CommandResult {
		const { roster } = this.store;
		const { claims } = this.watches.get(session)!;
		if (claims.isJoining()) return refuse("Busy");
		if (!chargeCommand(this.store, session)) return refuse("RateLimited");
		const deadline = now() + COMMAND_SECONDS;
		const { userId, ticket, since } = seat;
		const undo = (): void => {
			if (party.link === undefined) return;
			roster.impose(this.parties.linkTo(party.id).party, { kind: "Leave", userId, ticket, since });
		};

		const takeSeat = (): CommandResult => {
			const reason = session.isHere ? steps?.check?.() : "NotInServer";
			if (reason !== undefined) return refuse(reason);
			const link = this.parties.find(party.id);
			if (link?.party !== party) return refuse("Unavailable");

			let hasMoved = false;
			steps?.setLocked?.(true);
			const result = link.write({ kind: "Join", seat, admission }, deadline, (record) => {
				hasMoved = session.isHere && findSeat(record, userId)?.ticket === ticket;
				if (!hasMoved) return undo();
				steps?.onJoining?.();
				roster.move(session, party, record);
			});
			steps?.setLocked?.(false);
			// The seat may have landed all the same.
			if (!result.ok && result.reason === "Unavailable") undo();
			// If the player has gone meanwhile, their next server may take the seat before it is undone.
			return result.ok && !hasMoved ? refuse(session.isHere ? "NotMember" : "Unavailable") : result;
		};
		return uncancellable(() => claims.whileJoining({ partyId: party.id, ticket }, deadline, takeSeat));
	}

	private welcome(session: Session): void {
		const watch = new PlayerWatch(this.store, this.parties, session);
		this.watches.set(session, watch);
		// Deferred, because the roster is still adding them.
		defer(() => this.heldSeats.restore(session));
		watch.refresh();
	}

	private seeOff(session: Session): void {
		const watch = this.watches.get(session)!;
		this.watches.delete(session);
		watch.stop();
		const { party } = session;
		if (party.link !== undefined || findSeat(party.record, session.userId) === undefined) return;
		this.heldSeats.hold(session, watch.claims);
		this.parties.shareSoon(party);
	}
}
