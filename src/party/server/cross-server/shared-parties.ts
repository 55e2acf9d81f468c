import type { Change } from "../../rules/changes";
import type { PartyRecord } from "../../rules/record";
import { now } from "../../../scheduling/clock";
import type { LiveParty } from "../roster/session";
import { Latch } from "../../../scheduling/latch";
import type { StoreContext } from "./store-context";
import { Job } from "../../../scheduling/jobs";
import { isDeserted, seal } from "./draft";
import { PartyLink } from "./party-link";
import { lifetime } from "./timing";

interface Publication {
	readonly job: Job;
	readonly link: Latch<PartyLink>;
	/** The latest deadline of a command that waits for it. */
	wantedUntil: number;
}

/** The shared parties that this server follows, and the local ones on their way to being shared. */
export class SharedParties {
	/** Set when the server is going to close. Every party of two or more is shared from then on. */
	private isSharingAll = false;
	private readonly links = new Map<string, PartyLink>();
	private readonly publications = new Map<LiveParty, Publication>();

	public constructor(
		private readonly context: StoreContext,
		private readonly onShared: (party: LiveParty) => void,
	) {
		context.roster.observe({
			onChanged: (party) => {
				if (this.isSharingAll && party.record.seats.size() > 1) this.shareSoon(party);
			},
		});
	}

	/** Shares every party of two or more, now and from now on. */
	public shareAll(): void {
		this.isSharingAll = true;
		for (const [, party] of this.context.roster.parties) if (party.record.seats.size() > 1) this.shareSoon(party);
	}

	/** Writes every shared party now. */
	public renewAll(): void {
		for (const [, link] of this.links) link.renew();
	}

	public find(id: string): PartyLink | undefined {
		return this.links.get(id);
	}

	/** The link to a party, made if need be. One that is given nothing to do closes after its first read. */
	public linkTo(id: string): PartyLink {
		return this.links.get(id) ?? this.link(this.context.roster.createParty(id));
	}

	/** Shares a party in the background, for as long as it keeps a seat for someone who is away. */
	public shareSoon(party: LiveParty): void {
		if (party.link === undefined) this.publicationOf(party).job.request();
	}

	/** Shares a party, and yields until that is done or the deadline has passed. */
	public share(party: LiveParty, deadline: number): PartyLink | undefined {
		if (party.link !== undefined) return this.links.get(party.id);
		const publication = this.publicationOf(party);
		publication.wantedUntil = math.max(publication.wantedUntil, deadline);
		publication.job.hurry();
		return publication.link.wait(deadline - now());
	}

	private link(party: LiveParty, confirmed?: PartyRecord, pending?: Array<Change>): PartyLink {
		const forget = (): void => {
			if (this.links.get(party.id) === link) this.links.delete(party.id);
		};
		const link: PartyLink = new PartyLink(this.context, party, forget, confirmed, pending);
		this.links.set(party.id, link);
		return link;
	}

	private publicationOf(party: LiveParty): Publication {
		const publication: Publication = this.publications.get(party) ?? {
			job: new Job(this.context.jobs, () => this.publish(party, publication)),
			link: new Latch(this.context.scheduler),
			wantedUntil: 0,
		};
		this.publications.set(party, publication);
		return publication;
	}

	/**
	 * The first write. Until it has succeeded the party stays local, so an outage does not touch it. A failed write that
	 * did land is harmless: no other server can find the record before the players' claims, which come after.
	 */
	private publish(party: LiveParty, publication: Publication): boolean {
		const { partyStore, roster, settings } = this.context;
		const { seats } = party.record;
		const isWanted =
			now() < publication.wantedUntil ||
			seats.some((seat) => seat.isAway === true) ||
			(this.isSharingAll && seats.size() > 1);
		if (party.link !== undefined || !isWanted) {
			if (this.publications.get(party) === publication) this.publications.delete(party);
			return true;
		}

		const record = seal(this.context, party, party.record);
		// Each try has a higher version, so that an earlier one that lands late cannot overwrite it.
		roster.update(party, { ...party.record, version: record.version });
		const journal = new Array<Change>();
		party.journal = journal;
		const stored = partyStore.update(
			party.id,
			lifetime(settings.awaySeconds, isDeserted(party, record, settings.awaySeconds)),
			(earlier) => ((earlier?.version ?? 0) < record.version ? record : undefined),
		);
		party.journal = undefined;
		if (typeIs(stored, "string")) return false;

		this.publications.delete(party);
		const pending: Array<Change> = journal.isEmpty()
			? []
			: [{ kind: "CatchUp", version: record.version, changes: journal }];
		publication.link.resolve(this.link(party, stored, pending));
		this.onShared(party);
		roster.update(party, party.record);
		return true;
	}
}
