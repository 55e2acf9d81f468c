import type { CommandResult, Party } from "@rbxts/muster";
import type { Server } from "../../../engine";
import type { Actor } from "../../party/rig";
import type { Fleet } from "./fleet";
import type { Foul } from "./referee";
import type { Weather } from "./weather";

/** A player whom Muster has sent off in a party, and who has yet to be in it again or to hear why not. */
interface Passenger {
	readonly partyId: string;
	readonly from: Server;
	readonly sign: number;
	hasArrived?: boolean;
}

/** Nobody is out of a party untold, and nobody is told of a party that they had left or never joined. */
export class NoticeRules {
	private readonly passengers = new Map<number, Passenger>();
	/** By UserId and party, the seats that a player has or may have, each with the number of the latest sign of it. */
	private readonly seats = new Map<string, number>();
	private readonly firstSigns = new Map<string, number>();
	private signs = 0;
	/** The seats that were given up by choice. A player may sit in one again until word of that has got through. */
	private readonly givenUp = new Set<string>();
	/** The players who have tried to choose another party since they last came to a server. */
	private readonly choosing = new Set<number>();
	/** When each player last left a party on the server that they are on, by its clock and in the order of the signs. */
	private readonly lastChoices = new Map<number, { readonly at: number; readonly sign: number }>();

	public constructor(
		private readonly fleet: Fleet,
		private readonly weather: Weather,
		private readonly flag: (foul: Foul, detail: string) => void,
	) {}

	public noteVisit({ id, client, player }: Actor) {
		const passenger = this.passengers.get(id);
		const isArrival = player.GetJoinData().SourcePlaceId !== undefined && !passenger?.hasArrived;
		if (passenger !== undefined && isArrival) passenger.hasArrived = true;
		else this.passengers.delete(id);
		this.choosing.delete(id);
		this.lastChoices.delete(id);
		client.lastExit.subscribe((exit) => {
			if (exit === undefined) return;
			this.fleet.note(`    ${player.Name} is told of ${exit.partyId}: ${exit.reason}`);
			if (this.passengers.get(id)?.partyId === exit.partyId) this.passengers.delete(id);
			const sign = this.seats.get(`${id} ${exit.partyId}`);
			const choice = this.lastChoices.get(id);
			const hadLeft = sign === undefined || (choice !== undefined && sign < choice.sign && exit.at > choice.at);
			if (exit.reason !== "Left" && hadLeft) {
				this.flag("FalseNotice", `${player.Name} is told ${exit.reason} of ${exit.partyId}`);
			}
		});
	}

	public see(server: Server, { id, roster }: Party) {
		for (const { userId, presence } of roster) {
			if (presence !== "Here") continue;
			this.seats.set(`${userId} ${id}`, ++this.signs);
			if (!this.firstSigns.has(`${userId} ${id}`)) this.firstSigns.set(`${userId} ${id}`, this.signs);
			const passenger = this.passengers.get(userId);
			if (passenger?.partyId === id && passenger.hasArrived && this.fleet.world.serverOf(userId) === server) {
				this.passengers.delete(userId);
			}
		}
	}

	public noteTeleport(userId: number, from: Server, { id, members }: Party) {
		const isHere = this.fleet.world.serverOf(userId) === from;
		const isSettled = !this.choosing.has(userId) && !this.givenUp.has(`${userId} ${id}`);
		if (isHere && members.size() > 1 && isSettled)
			this.passengers.set(userId, { partyId: id, from, sign: ++this.signs });
	}

	/** The server that a player is leaving has taken them out of their party, and has told them if it still could. */
	public noteToldOn(server: Server, userId: number) {
		if (this.passengers.get(userId)?.from === server) this.passengers.delete(userId);
	}

	public noteChoice(userId: number) {
		this.passengers.delete(userId);
	}

	/** Gives a function that takes the join's result. */
	public noteJoining(userId: number, server: Server, from: string, to: string) {
		const key = `${userId} ${to}`;
		const isFirst = !this.seats.has(key);
		const sign = ++this.signs;
		this.seats.set(key, sign);
		this.noteChoice(userId);
		this.choosing.add(userId);
		return (result: CommandResult) => {
			const isSettled = result.ok || result.reason !== "Unavailable";
			if (isSettled) this.choosing.delete(userId);
			if (result.ok) {
				this.noteLeft(userId, server, from, sign);
				this.givenUp.delete(key);
			} else if (isFirst && this.seats.get(key) === sign) {
				this.release(userId, server, to, isSettled);
			}
		};
	}

	/** The player has given up a seat and, as far as their own server goes, every one from before `sign`. */
	public noteLeft(userId: number, server: Server, partyId: string, sign = ++this.signs) {
		if (this.fleet.world.serverOf(userId) === server)
			this.lastChoices.set(userId, { at: server.serverTime(), sign });
		this.noteChoice(userId);
		for (const [key, other] of this.seats)
			if ((other < sign || key === `${userId} ${partyId}`) && key.split(" ")[0] === `${userId}`)
				this.givenUp.add(key);
		this.release(userId, server, partyId, false);
	}

	public review(isOver: boolean) {
		if (!isOver) return;
		for (const { id, player, parties } of this.fleet.online()) {
			const passenger = this.passengers.get(id);
			if (!passenger?.hasArrived) continue;
			const present = parties.GetParty(id)!.id;
			const [left, kept] = [passenger.partyId, present].map(
				(partyId) => this.firstSigns.get(`${id} ${partyId}`) ?? 0,
			);
			// They had moved on to this party before the trip, and word of that came late.
			const isOwnChoice = left < kept && kept < passenger.sign;
			if (!isOwnChoice) this.flag("Untold", `${player.Name} is out of ${passenger.partyId}, and in ${present}`);
		}
	}

	/** A server that is cut off cannot pass a leave on, so elsewhere it counts when there has been time to write it. */
	private release(userId: number, server: Server, partyId: string, isCertain: boolean) {
		const key = `${userId} ${partyId}`;
		const sign = this.seats.get(key);
		const forget = () => {
			if (this.seats.get(key) === sign) this.seats.delete(key);
		};
		if (isCertain) forget();
		else this.weather.afterWriting(server, forget);
	}
}
