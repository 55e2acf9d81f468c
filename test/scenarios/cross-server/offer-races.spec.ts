import type { PartyOptions } from "@rbxts/muster";
import type { Fault } from "../../engine";
import { expectEqual } from "../../support/equal";
import { expectAlone, expectOk, expectParty, record, verdict } from "../party/rig";
import { keyOf, OUTAGE, Universe } from "./universe";

/** A shared party, a player beside its leader, and a store that is slow over one of the two keys that a join writes. */
function stage(slowStep: "claim" | "seat", fault: Fault = { delay: 2 }, options?: PartyOptions) {
	const universe = new Universe(options);
	const [a, b] = universe.scattered("A", "B");
	const c = universe.join("C");
	universe.act(a, (client) => client.SetAccess("Request"), 3);
	const key = slowStep === "seat" ? keyOf(a) : `u:${c.id}`;
	universe.world.web.faultFor = ({ args }) => (args[0] === key ? fault : undefined);
	const ends = record(a.parties.InviteEnded, (_, outcome) => outcome);
	return { universe, parties: a.parties, a, b, c, ends };
}

export = () => {
	it("refuses to cancel or decline an invite while its seat is being written", () => {
		const { universe, parties, a, b, c, ends } = stage("seat");
		expectOk(parties.InvitePlayerToParty(a.player, c.player));
		universe.act(c, (client) => client.AcceptInvite(a.id), 1);
		expect(verdict(parties.CancelPartyInvitation(a.player, c.player))).to.equal("Busy");
		expect(verdict(parties.AcceptPartyInvitation(c.player, a.player, true))).to.equal("Busy");
		universe.world.advance(8);
		expectParty([a, b, c]);
		expectEqual(ends, ["Accepted"]);
	});

	it("refuses to cancel or deny a join request while its seat is being written", () => {
		const { universe, parties, a, b, c } = stage("seat");
		expectOk(parties.JoinParty(c.player, a.player));
		universe.act(a, (client) => client.AcceptJoinRequest(c.id), 1);
		expect(verdict(parties.CancelJoinRequest(c.player, a.player))).to.equal("Busy");
		expect(verdict(parties.AnswerJoinRequest(a.player, c.player, true))).to.equal("Busy");
		universe.world.advance(8);
		expectParty([a, b, c]);
	});

	it("does not call an invite declined when its receiver turns prompts off while the seat is being written", () => {
		const { universe, parties, a, b, c, ends } = stage("seat");
		expectOk(parties.InvitePlayerToParty(a.player, c.player));
		universe.act(c, (client) => client.AcceptInvite(a.id), 1);
		expectOk(parties.SetMuted(c.player, a.player, true));
		expectOk(parties.SetInvitePreference(c.player, "Nobody"));
		universe.world.advance(8);
		expectParty([a, b, c]);
		expectEqual(ends, ["Accepted"]);
	});

	it("lets a cancel win until then", () => {
		const { universe, parties, a, c, ends } = stage("claim");
		expectOk(parties.InvitePlayerToParty(a.player, c.player));
		universe.act(c, (client) => client.AcceptInvite(a.id), 1);
		expectOk(parties.CancelPartyInvitation(a.player, c.player));
		universe.world.advance(8);
		expectAlone(c);
		expectEqual([ends, c.refusals.pop()?.reason], [["Cancelled"], "NoInvite"]);
	});

	it("lets the invite be cancelled again once the write has failed", () => {
		const { universe, parties, a, c } = stage("seat", OUTAGE);
		expectOk(parties.InvitePlayerToParty(a.player, c.player));
		expect(universe.act(c, (client) => client.AcceptInvite(a.id), 11)).to.equal("Unavailable");
		expectOk(parties.CancelPartyInvitation(a.player, c.player));
	});

	for (const [fault, outcome] of [[{ delay: 2 }, "Accepted"] as const, [OUTAGE, "Expired"] as const]) {
		it(`ends an invite that runs out during the write as ${outcome}, as the write goes`, () => {
			const { universe, parties, a, c, ends } = stage("seat", fault, { inviteSeconds: 5 });
			expectOk(parties.InvitePlayerToParty(a.player, c.player));
			universe.world.advance(4);
			universe.act(c, (client) => client.AcceptInvite(a.id), 11);
			expectEqual(ends, [outcome]);
		});
	}
};
