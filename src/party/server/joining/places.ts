import { AssetService } from "@rbxts/services";
import { attempt } from "../../../scheduling/attempt";
import { now } from "../../../scheduling/clock";
import type { ServerContext } from "../context";
import type { Session } from "../roster/session";

const RETRY_SECONDS = 30;
const LONGEST_LISTING_SECONDS = 20;

function listPlaces(): Array<number> {
	const pages = AssetService.GetGamePlacesAsync() as unknown as Pages<{ readonly PlaceId: number }>;
	const placeIds = new Array<number>();
	for (;;) {
		for (const { PlaceId } of pages.GetCurrentPage()) placeIds.push(PlaceId);
		if (pages.IsFinished) return placeIds;
		pages.AdvanceToNextPageAsync();
	}
}

/** The places of this experience, by which a client tells which friends are playing it. Only a server may list them. */
export class Places {
	private placeIds?: ReadonlyArray<number>;
	private triedAt = -math.huge;
	private readonly askers = new Map<number, Session>();

	public constructor(private readonly context: ServerContext) {
		context.roster.observe({ onRemoved: ({ userId }) => this.askers.delete(userId) });
	}

	/** Adds the list to the player's view. Yields if it has yet to be fetched. */
	public show(session: Session): void {
		const { clients, scheduler } = this.context;
		this.askers.set(session.userId, session);
		if (this.placeIds !== undefined || now() < this.triedAt + RETRY_SECONDS)
			return clients.touch(session, "places");
		this.triedAt = now();
		const listed = attempt(scheduler, listPlaces, LONGEST_LISTING_SECONDS);
		if (listed.ok) this.placeIds = listed.value;
		for (const [, asker] of this.askers) clients.touch(asker, "places");
	}

	public shownTo({ userId }: Session): ReadonlyArray<number> | undefined {
		return this.askers.has(userId) ? this.placeIds : undefined;
	}
}
