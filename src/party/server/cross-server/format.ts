import { generateGuard } from "../../protocol/guards";
import { findSeat, type PartyRecord } from "../../rules/record";
import { isUserId } from "../../rules/values";

/** A seat that a player has, or may have. Only the party's own record can say which. */
export interface Claim {
	readonly partyId: string;
	readonly ticket: number;
}

/** What is stored under a player: pointers to parties, and nothing that is trusted. */
export interface PlayerRecord {
	/** Of those that turn out to be good, the newest wins. */
	readonly claims?: ReadonlyArray<Claim>;
	/** Parties whose records hold an invite for them. */
	readonly inbox?: ReadonlyArray<{ readonly partyId: string; readonly expiresAt: number }>;
}

/** Raised only for a change that older servers must not touch. A new field needs no new format. */
const FORMAT = 1;

/** Field names are stored short, because the memory quota is per player. A letter is never reused or changed. */
const SHORT_NAMES = new Map<string, string>([
	["version", "v"],
	["leader", "l"],
	["access", "a"],
	["seats", "m"],
	["data", "x"],
	["bans", "b"],
	["invites", "o"],
	["readyCheck", "r"],
	["reservation", "z"],
	["nextReservation", "y"],
	["isDisbanded", "D"],
	["receipts", "w"],
	["caughtUp", "j"],
	["userId", "u"],
	["name", "n"],
	["displayName", "d"],
	["ticket", "t"],
	["server", "s"],
	["placeId", "p"],
	["isPrivate", "q"],
	["since", "i"],
	["isAway", "g"],
	["expiresAt", "e"],
	["from", "F"],
	["to", "T"],
	["id", "I"],
	["startedAt", "S"],
	["endsAt", "E"],
	["ready", "Y"],
	["notReady", "N"],
	["outcome", "O"],
	["accessCode", "C"],
	["privateServerId", "Q"],
	["claims", "c"],
	["inbox", "k"],
	["partyId", "P"],
]);
const LONG_NAMES = new Map([...SHORT_NAMES].map(([long, short]) => [short, long]));

/** In memory, this prefix marks a field from a newer version, which goes back to the store exactly as it came. */
const UNKNOWN = "?";

type Fields = Map<string | number, unknown>;

function rename(value: unknown, names: Map<string, string>, renameUnknown: (key: string) => string): unknown {
	if (!typeIs(value, "table")) return value;
	const renamed: Fields = new Map();
	for (const [key, field] of value as Fields) {
		const name = typeIs(key, "string") ? names.get(key) : key;
		// The keys inside data are the game's.
		const isOpaque = name === undefined || name === "data" || key === "data";
		renamed.set(name ?? renameUnknown(key as string), isOpaque ? field : rename(field, names, renameUnknown));
	}
	return renamed;
}

/** A record as it is stored. */
export function encode(record: PartyRecord | PlayerRecord): object {
	return { ...(rename(record, SHORT_NAMES, (key) => key.sub(UNKNOWN.size() + 1)) as object), f: FORMAT };
}

function decode(stored: unknown): unknown {
	if (!typeIs(stored, "table") || (stored as Fields).get("f") !== FORMAT) return undefined;
	return rename({ ...stored, f: undefined }, LONG_NAMES, (key) => UNKNOWN + key);
}

const hasPartyShape = generateGuard<PartyRecord>();
const hasPlayerShape = generateGuard<PlayerRecord>();

/** The party that a stored value holds, or undefined if the value is corrupt or of a newer format. */
export function decodeParty(stored: unknown): PartyRecord | undefined {
	const record = decode(stored);
	if (!hasPartyShape(record) || record.version < 1) return undefined;
	const isSound =
		record.seats.every((seat) => isUserId(seat.userId) && findSeat(record, seat.userId) === seat) &&
		(record.seats.isEmpty() || findSeat(record, record.leader) !== undefined);
	return isSound ? record : undefined;
}

/** As `decodeParty`, for a player's record. */
export function decodePlayer(stored: unknown): PlayerRecord | undefined {
	const record = decode(stored);
	if (!hasPlayerShape(record)) return undefined;
	const isKey = ({ partyId }: { readonly partyId: string }): boolean => partyId.size() <= 64;
	return (record.claims ?? []).every(isKey) && (record.inbox ?? []).every(isKey) ? record : undefined;
}
