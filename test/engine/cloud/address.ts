/** Console players who have turned cross-play off are kept on servers of their own. */
export type MatchmakingType = Enum.MatchmakingType["Name"];

/** Where a server is. */
export interface Address {
	readonly placeId: number;
	readonly jobId: string;
	/** "" for a public server. */
	readonly privateServerId: string;
	/** "" unless the server was reserved the old way, with `ReserveServerAsync` or `ShouldReserveServer`. */
	readonly accessCode: string;
	/** The owner of a VIP server. */
	readonly ownerId?: number;
	/** Default: "Default". */
	readonly matchmakingType?: MatchmakingType;
}

export function isPublic({ privateServerId, accessCode }: Address): boolean {
	return privateServerId === "" && accessCode === "";
}

export function isVip({ ownerId }: Address): boolean {
	return ownerId !== undefined;
}

export function matchmakingTypeOf({ matchmakingType }: Address): MatchmakingType {
	return matchmakingType ?? "Default";
}

/** Whether two addresses are one private server. An id opens only the kind of server that it was made for. */
export function isSamePrivateServer(a: Address, b: Address): boolean {
	if (a.accessCode !== b.accessCode || matchmakingTypeOf(a) !== matchmakingTypeOf(b)) return false;
	if (a.accessCode !== "") return true;
	return a.privateServerId === b.privateServerId && a.placeId === b.placeId && isVip(a) === isVip(b);
}
