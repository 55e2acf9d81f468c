import type { PartyClient, PartyFields, PartyManager, Watchable } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { FIELDS, Model, ModelData, ModelOffer } from "./model";
import { expectFrozen, expectShared } from "../../support/snapshots";
import { Actor, idsOf } from "./rig";

function withDefaults(data: ModelData, fields: Required<PartyFields>["party"]) {
	const shown = table.clone(data);
	for (const [key, field] of pairs(fields)) shown[key] ??= field.default;
	return shown;
}

/** Fails unless the server's parties keep the invariants and match the model's. */
export function checkServer(model: Model, parties: PartyManager) {
	const seated = new Set<number>();
	for (const party of parties.GetParties()) {
		const { id, leader, members, access, readyCheck } = party;
		expectFrozen(party);
		assert(parties.GetPartyById(id) === party, "GetPartyById disagrees with GetParties");
		assert(members.includes(leader), "the leader is not a member");
		assert(members.size() <= party.maxSize, "a party is over size");
		for (const userId of members) {
			assert(!seated.has(userId), "a player is seated twice");
			assert(parties.GetParty(userId)?.id === id, "GetParty disagrees with GetParties");
			seated.add(userId);
		}
		const expected = model.partyOf(leader);
		expected.id ??= id;
		const answers =
			readyCheck &&
			members.map((it) => readyCheck.ready.includes(it) || (readyCheck.notReady.includes(it) ? false : "?"));
		expectEqual(
			[id, leader, members, access, answers],
			[
				expected.id,
				expected.leader,
				expected.members,
				expected.access,
				expected.answers && members.map((it) => expected.answers!.get(it) ?? "?"),
			],
		);
		expectEqual(
			[party.maxSize, party.isLocked, party.friendlyFire, (readyCheck ?? party.lastReadyCheck)?.purpose],
			[expected.maxSize, expected.isLocked, expected.friendlyFire, expected.purpose],
		);
		expectEqual(
			[party.data, party.roster.map(({ data }) => data)],
			[
				withDefaults(expected.data, FIELDS.party),
				members.map((it) => withDefaults(model.user(it)!.data, FIELDS.member)),
			],
		);
		if (members.size() > 1) expectEqual(parties.CanDamage(members[0], members[1]), expected.friendlyFire === true);
	}
	expectEqual(seated.size(), model.users.size());
}

/** Fails unless a client shows what the server and the model hold. The network must have drained. */
export function checkClient(model: Model, { id, client, parties, player }: Actor) {
	const user = model.user(id)!;
	const senders = (kind: ModelOffer["kind"]) =>
		model.offers.filter((it) => it.kind === kind && it.to === id).map(({ from }) => from);
	const receivers = (kind: ModelOffer["kind"]) =>
		model.offers.filter((it) => it.kind === kind && it.from === id).map(({ to }) => to);
	const waits = model.barredFor(id).filter((to) => model.user(to) !== undefined);
	expectEqual(
		[client.party.get(), player.GetAttribute("MusterPartyId")],
		[parties.GetParty(id), model.partyOf(id).id],
	);
	expectEqual(
		[
			client.invitations,
			client.joinRequests,
			client.sentInvites,
			client.sentRequests,
			client.cooldowns,
			client.muted,
		].map((list) => idsOf(list.get())),
		[
			senders("invite"),
			senders("request"),
			receivers("invite"),
			receivers("request"),
			waits.sort(),
			[...user.muted].sort(),
		],
	);
	const { leader, members, isLocked, maxSize, answers } = model.partyOf(id);
	const { setAccess, invite, kick, startReadyCheck } = client.can.get();
	const leads = leader === id;
	expectEqual(
		[client.invitePreference.get(), setAccess, invite, kick, startReadyCheck],
		[user.preference, leads, !isLocked && members.size() < maxSize, leads && members.size() > 1, leads && !answers],
	);
}

/** Fails unless one call's options share an award among the model's members, and leave the next call as it was. */
export function checkShares(model: Model, { id, parties, player }: Actor) {
	const { members } = model.partyOf(id);
	const byUserId = (shares: Map<Player, number>) =>
		new Map([...shares].map(([{ UserId }, share]) => [UserId, share]));
	const coins = parties.ShareExperience(player, 60, { kind: "Coins", mode: "Split" });
	expectEqual(byUserId(coins), new Map(members.map((it) => [it, 60 / members.size()])));
	const experience = parties.ShareExperience(player, 100);
	expectEqual(byUserId(experience), new Map(members.map((it) => [it, it === id ? 100 : 10])));
}

/** Fails as soon as one of a client's watchables is not frozen, or has replaced a part that did not change. */
export function watchSnapshots(client: PartyClient) {
	const { party, can, invitations, joinRequests, sentInvites, sentRequests, cooldowns, muted, lastExit } = client;
	const all: Array<Watchable<unknown>> = [
		party,
		can,
		invitations,
		joinRequests,
		sentInvites,
		sentRequests,
		cooldowns,
		muted,
		lastExit,
	];
	for (const watchable of all) {
		let last = watchable.get();
		watchable.subscribe((value) => {
			expectFrozen(value);
			expectShared(last, value);
			last = value;
		});
	}
}
