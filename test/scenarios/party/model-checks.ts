import type { PartyManager } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { Model, ModelOffer, RULES } from "./model";
import { Actor, idsOf } from "./rig";

/** Fails unless the server's parties keep the invariants and match the model's. */
export function checkServer(model: Model, parties: PartyManager) {
	const seated = new Set<number>();
	for (const { id, leader, members, access, readyCheck } of parties.GetParties()) {
		assert(members.includes(leader), "the leader is not a member");
		assert(members.size() <= RULES.maxSize, "a party is over size");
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
	const waits = [...user.waits].filter(([, { endsAt }]) => model.clock.unixTime() < endsAt).map(([to]) => to);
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
	expectEqual(
		[client.invitePreference.get(), client.can.get().setAccess],
		[user.preference, model.partyOf(id).leader === id],
	);
}
