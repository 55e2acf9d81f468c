import { Players } from "@rbxts/services";
import { badArgument } from "../../../arguments";
import { callNow } from "../../../scheduling/attempt";
import { findSeat } from "../../rules/record";
import type { ServerContext } from "../context";
import type { LiveParty, Session } from "../roster/session";

/** Says whether two users are on one side, or gives nothing to leave that to their parties. */
export type AllyTest = (a: number, b: number) => boolean | undefined;

function askOwner(ownerOf: (instance: Instance) => unknown, instance: Instance): unknown {
	for (let part: Instance | undefined = instance; part !== undefined && part !== game; part = part.Parent) {
		const owner = ownerOf(part);
		if (owner !== undefined && owner !== false) return owner;
	}
	return undefined;
}

/** Who may hurt whom. It runs on every hit, so it allocates nothing unless it has to ask the game's `ownerOf`. */
export class Damage {
	/** A test that comes before the parties' own. */
	public areAllies?: AllyTest;

	public constructor(private readonly context: ServerContext) {}

	/** Whether two different players on this server are in one party. */
	public areTogether(a: unknown, b: unknown): boolean {
		const { byPlayer, byUserId } = this.context.roster;
		const first = byPlayer.get(a as Player) ?? byUserId.get(this.identify(a)!);
		const second = byPlayer.get(b as Player) ?? byUserId.get(this.identify(b)!);
		return first !== undefined && second !== undefined && first !== second && first.party === second.party;
	}

	public canDamage(attacker: unknown, victim: unknown): boolean {
		const { roster, settings } = this.context;
		const first = roster.byPlayer.get(attacker as Player) ?? this.findByCharacter(attacker);
		const second = roster.byPlayer.get(victim as Player) ?? this.findByCharacter(victim);
		const a = first !== undefined ? first.userId : this.identify(attacker);
		const b = second !== undefined ? second.userId : this.identify(victim);
		if (a === undefined || b === undefined || a === b) return true;
		const party = first !== undefined && first.loading === undefined ? first.party : this.partyOf(a);
		const other = second !== undefined && second.loading === undefined ? second.party : this.partyOf(b);
		const areMates = party !== undefined && party === other;
		if (!(this.areAllies?.(a, b) ?? areMates)) return true;
		return (areMates ? party.record.friendlyFire : undefined) ?? settings.friendlyFire;
	}

	private findByCharacter(who: unknown): Session | undefined {
		const isModel = typeIs(who, "Instance") && who.IsA("Model");
		return isModel ? this.context.roster.byPlayer.get(Players.GetPlayerFromCharacter(who)!) : undefined;
	}

	/** The party of a player who is here, or that keeps a seat for one who is away or has only just returned. */
	private partyOf(userId: number): LiveParty | undefined {
		const { byUserId, absent } = this.context.roster;
		const session = byUserId.get(userId);
		if (session !== undefined && (session.loading === undefined || session.hasChosen)) return session.party;
		const party = absent.get(userId);
		if (party === undefined) return session?.party;
		return session !== undefined || findSeat(party.record, userId)!.isAway ? party : undefined;
	}

	/** The UserId behind a combatant. Undefined for nil and for what belongs to nobody. */
	private identify(who: unknown): number | undefined {
		if (who === undefined || typeIs(who, "number")) return who;
		if (!typeIs(who, "Instance"))
			return badArgument("a combatant argument", "a Player, a UserId or an Instance", who);
		const { roster, settings } = this.context;
		// A tool is in its holder's character, or in the Backpack under their Player.
		for (let part: Instance | undefined = who; part !== undefined; part = part.Parent) {
			const player = part.IsA("Model")
				? Players.GetPlayerFromCharacter(part)
				: part.IsA("Player")
					? part
					: undefined;
			if (player !== undefined) return roster.byPlayer.get(player)?.userId ?? player.UserId;
		}
		if (settings.ownerOf === undefined) return undefined;
		const owner = callNow("ownerOf", askOwner, settings.ownerOf, who);
		if (owner === undefined || typeIs(owner, "number")) return owner;
		return typeIs(owner, "Instance") && owner.IsA("Player")
			? owner.UserId
			: badArgument("CanDamage", "ownerOf to give a Player or a UserId", owner);
	}
}
