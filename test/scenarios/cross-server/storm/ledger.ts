import type { Party } from "@rbxts/muster";
import type { Server } from "../../../engine";
import { show } from "../../../support/equal";

/** What a party has one value of. */
export type Setting = "access" | "maxSize" | "isLocked" | "friendlyFire" | "map";

/** What a command does to one party, if it takes effect. The id is "any" where it is not known which party that is. */
export type Effect = { readonly partyId: string } & (
	| { readonly kind: "in" | "out" | "leader" | "deposed"; readonly userId: number }
	| { readonly kind: "disband" }
	| { readonly kind: "setting"; readonly name: Setting; readonly value: string | number | boolean }
	| { readonly kind: "data"; readonly key: string }
);

/** One command, as the game saw it. A command that was plainly refused is not kept: it must have changed nothing. */
export interface Entry {
	readonly what: string;
	readonly server: Server;
	readonly effects: ReadonlyArray<Effect>;
	/** Users whom it may have taken out of any other party. */
	readonly commits: ReadonlyArray<number>;
	readonly start: number;
	/** The latest time at which it can have taken effect. */
	finish: number;
	isAcknowledged: boolean;
}

/** Whether a player was gone from a party for so long that their seat may be. */
type MayTimeOut = (userId: number, partyId: string) => boolean;

function isAbout({ partyId }: Effect, id: string) {
	return partyId === id || partyId === "any";
}

/** What the game was told, and what must therefore be true in the end. */
export class Ledger {
	public entries = new Array<Entry>();

	/**
	 * Fails if an acknowledged change to a living party is lost, unless a later or an overlapping command can explain it.
	 * Gives how many changes it checked.
	 */
	public audit(living: Map<string, Party>, mayTimeOut: MayTimeOut) {
		let checked = 0;
		for (const entry of this.entries.filter(({ isAcknowledged }) => isAcknowledged)) {
			const rivals = this.entries.filter((other) => other !== entry && other.finish >= entry.start);
			for (const effect of entry.effects) {
				const party = living.get(effect.partyId);
				const holds = party && this.holds(effect, party, rivals, mayTimeOut);
				if (holds === false) error(`Lost: ${entry.what} at ${entry.start}; the party is ${show(party)}`, 0);
				if (holds) checked += 1;
			}
		}
		return checked;
	}

	/** Whether any command may have given this member the lead. */
	public mayHavePromoted(partyId: string, userId: number) {
		return this.entries.some(({ effects }) =>
			effects.some((effect) => effect.kind === "leader" && effect.userId === userId && isAbout(effect, partyId)),
		);
	}

	/** Whether the effect shows in the party, or undefined if it need not. */
	private holds(effect: Effect, party: Party, rivals: Array<Entry>, mayTimeOut: MayTimeOut) {
		const later = (test: (other: Effect) => boolean) =>
			rivals.some(({ effects }) => effects.some((other) => isAbout(other, party.id) && test(other)));
		const hasRejoined = (userId: number) => later((other) => other.kind === "in" && other.userId === userId);
		const mayHaveGone = (userId: number) =>
			mayTimeOut(userId, party.id) ||
			later((other) => other.kind === "disband" || (other.kind === "out" && other.userId === userId)) ||
			rivals.some(({ commits, effects }) => commits.includes(userId) && effects[0]?.partyId !== party.id);

		switch (effect.kind) {
			case "data":
				return party.data[effect.key] !== undefined;
			case "setting":
				if (later((other) => other.kind === "setting" && other.name === effect.name)) return undefined;
				return (effect.name === "map" ? party.data.map : (party[effect.name] ?? false)) === effect.value;
			case "deposed":
				return undefined;
			case "disband":
				return false;
			case "in":
				return mayHaveGone(effect.userId) ? undefined : party.members.includes(effect.userId);
			case "out":
				return hasRejoined(effect.userId) ? undefined : !party.members.includes(effect.userId);
			case "leader":
				// A member can be promoted while their leave is still on its way. Whether they belong is checked above.
				if (!party.members.includes(effect.userId) || hasRejoined(effect.userId)) return undefined;
				if (later((other) => other.kind === "deposed" && other.userId === effect.userId)) return undefined;
				return later((other) => other.kind === "leader") ? undefined : party.leader === effect.userId;
		}
	}
}
