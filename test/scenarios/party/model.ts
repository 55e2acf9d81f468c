import type { InvitePreference, PartyAccess } from "@rbxts/muster";

// The rules of docs/parties.md once more, as plainly as can be: lists and scans, and no code from the package.

/** Durations fall between frames, and clear of the frames on which the test acts, so that no order is in doubt. */
export const RULES = {
	maxSize: 3,
	inviteSeconds: 4.16,
	joinRequestSeconds: 3.16,
	readyCheckSeconds: 6.16,
	kickSeconds: 8.16,
	cooldownSeconds: 1.02,
	maxCooldownSeconds: 3.06,
	invitesPerMinute: 4,
	maxPrompts: 2,
	maxMutes: 2,
	requestsPerSecond: 4,
};

export interface ModelParty {
	/** The real party's id, once the test has seen it. */
	id?: string;
	leader: number;
	members: Array<number>;
	access: PartyAccess;
	bannedUntil: Map<number, number>;
	answers?: Map<number, boolean>;
}

export interface ModelOffer {
	readonly kind: "invite" | "request";
	readonly from: number;
	readonly to: number;
}

export interface ModelUser {
	readonly id: number;
	preference: InvitePreference;
	muted: Array<number>;
	offerTimes: Array<number>;
	waits: Map<number, { seconds: number; endsAt: number }>;
}

export interface ModelClock {
	unixTime(): number;
	after(seconds: number, callback: () => void): void;
}

/** Who is in which party, and who has asked whom. */
export class Model {
	public users = new Array<ModelUser>();
	public parties = new Array<ModelParty>();
	public offers = new Array<ModelOffer>();
	public endedChecks = 0;

	public constructor(public readonly clock: ModelClock) {}

	public user(id: number) {
		return this.users.find((user) => user.id === id);
	}

	public partyOf(id: number) {
		return this.parties.find((party) => party.members.includes(id))!;
	}

	public offer(kind: ModelOffer["kind"], from: number, to: number) {
		return this.offers.find((it) => it.kind === kind && it.from === from && it.to === to);
	}

	public arrive(id: number) {
		this.users.push({ id, preference: "Everyone", muted: [], offerTimes: [], waits: new Map() });
		this.standAlone(id);
	}

	public quit(id: number) {
		this.takeOut(id);
		this.offers = this.offers.filter(({ to }) => to !== id);
		this.users = this.users.filter((user) => user.id !== id);
		for (const user of this.users) user.waits.delete(id);
	}

	public leave(id: number) {
		this.takeOut(id);
		this.standAlone(id);
	}

	public enter(id: number, party: ModelParty) {
		this.takeOut(id);
		party.members.push(id);
		party.bannedUntil.delete(id);
		this.offers = this.offers.filter(
			({ kind, from, to }) => !(kind === "invite" && to === id && party.members.includes(from)),
		);
	}

	public dropRequestsTo(leader: number) {
		this.offers = this.offers.filter(({ kind, to }) => !(kind === "request" && to === leader));
	}

	public open(offer: ModelOffer) {
		this.offers.push(offer);
		this.user(offer.from)!.offerTimes.push(this.clock.unixTime());
		this.clock.after(offer.kind === "invite" ? RULES.inviteSeconds : RULES.joinRequestSeconds, () =>
			this.spurn(offer),
		);
	}

	/** A decline, a cancel or an expiry. */
	public spurn(offer: ModelOffer | undefined) {
		if (offer === undefined || !this.offers.includes(offer)) return;
		this.offers = this.offers.filter((other) => other !== offer);
		const { waits } = this.user(offer.from)!;
		const last = waits.get(offer.to)?.seconds;
		const seconds = last === undefined ? RULES.cooldownSeconds : math.min(2 * last, RULES.maxCooldownSeconds);
		waits.set(offer.to, { seconds, endsAt: this.clock.unixTime() + seconds });
	}

	public startCheck(party: ModelParty) {
		const answers = new Map([[party.leader, true]]);
		party.answers = answers;
		this.reviewCheck(party);
		this.clock.after(RULES.readyCheckSeconds, () => {
			if (party.answers === answers) this.endCheck(party);
		});
	}

	public reviewCheck(party: ModelParty) {
		const { answers } = party;
		if (answers && party.members.every((id) => answers.has(id))) this.endCheck(party);
	}

	private endCheck(party: ModelParty) {
		party.answers = undefined;
		this.endedChecks += 1;
	}

	private standAlone(id: number) {
		this.parties.push({ leader: id, members: [id], access: "InviteOnly", bannedUntil: new Map() });
	}

	private takeOut(id: number) {
		const party = this.partyOf(id);
		party.members = party.members.filter((other) => other !== id);
		party.answers?.delete(id);
		this.reviewCheck(party);
		this.offers = this.offers.filter(({ from }) => from !== id);
		this.dropRequestsTo(id);
		if (party.leader === id) party.leader = party.members[0];
		this.parties = this.parties.filter(({ members }) => !members.isEmpty());
	}
}
