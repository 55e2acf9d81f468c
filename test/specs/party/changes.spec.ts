import type { Change } from "../../../src/party/rules/changes";
import type { JoinGround } from "../../../src/party/rules/seating";
import { expectEqual } from "../../support/equal";
import { after, by, membersOf, NOW, party, seat, verdictOn } from "./fixtures";

const join = (userId: number, ground: JoinGround, sponsor = 1): Change => ({
	kind: "Join",
	seat: seat(userId),
	admission: { ground, sponsor },
});
const leave = (userId: number, ticket = userId * 10, since?: number): Change => ({
	kind: "Leave",
	userId,
	ticket,
	since,
});
const attend = (userId: number, since: number, ticket = userId * 10): Change => ({
	kind: "Attend",
	userId,
	ticket,
	visit: { server: "there", placeId: 2, since },
});
const depart = (userId: number, since: number): Change => ({ kind: "Depart", userId, since, expiresAt: NOW + 120 });
const invite = { from: 2, to: 9, server: "there", expiresAt: NOW + 30 };

export = () => {
	describe("joining", () => {
		it("needs a sponsor in the party, a free seat, and no seat already", () => {
			expectEqual(membersOf(after(party([1, 2]), join(3, "Invite", 2))), [1, 2, 3]);
			expect(verdictOn(party([1]), join(3, "Invite", 2))).to.equal("NoInvite");
			expect(verdictOn(party([1]), join(3, "Game", 2))).to.equal("NotMember");
			expect(verdictOn(party([1, 2]), join(2, "Game"))).to.equal("AlreadyMember");
			expect(verdictOn(party([1, 2, 3, seat(4, { isAway: true })]), join(5, "Game"))).to.equal("PartyFull");
		});

		it("without an invite needs the matching access, and for a request the leader", () => {
			const grounds = ["Open", "Friends", "Request"] as const;
			for (const access of ["InviteOnly", ...grounds] as const) {
				for (const ground of grounds) {
					expect(verdictOn(party([1], { access }), join(3, ground))).to.equal(
						access === ground ? "ok" : "NotAccepting",
					);
				}
			}
			expect(verdictOn(party([1, 2], { access: "Request" }), join(3, "Request", 2))).to.equal("NotLeader");
		});

		it("after a kick needs an invite, which lifts the ban", () => {
			const kicked = after(party([1, 2], { access: "Open" }), by(1, { kind: "Kick", target: 2 }));
			expect(verdictOn(kicked, join(2, "Open"))).to.equal("RecentlyKicked");
			expect(verdictOn(kicked, join(2, "RobloxParty"))).to.equal("RecentlyKicked");
			expect(verdictOn(after(kicked, join(2, "Invite"), leave(2)), join(2, "Open"))).to.equal("ok");
		});

		it("from another server uses up an invite in the record, which goes when its sender does", () => {
			const invited = after(party([1, 2]), by(2, { kind: "Invite", invite }));
			expect(verdictOn(invited, by(2, { kind: "Invite", invite }))).to.equal("AlreadyInvited");
			expect(verdictOn(invited, join(9, "RemoteInvite", 1))).to.equal("NoInvite");
			for (const ending of [
				join(9, "RemoteInvite", 2),
				leave(2),
				depart(2, 5),
				{ kind: "EndInvite", ...invite } as const,
			]) {
				expect(after(invited, ending).invites).to.equal(undefined);
			}
			expect(verdictOn(invited, { kind: "EndInvite", ...invite, expiresAt: NOW })).to.equal("NoInvite");
		});
	});

	describe("leaving", () => {
		it("passes the lead to the longest-standing member, and only if the leader left", () => {
			const record = party([1, 2, 3], { leader: 3 });
			expectEqual([after(record, leave(3)).leader, after(record, leave(1)).leader], [1, 3]);
		});

		it("does not end a later membership, nor a seat that another visit has taken", () => {
			const record = party([1, 2]);
			expect(after(record, leave(2, 19))).to.equal(record);
			expect(after(record, leave(2, 20, 4))).to.equal(record);
			expectEqual(membersOf(after(record, leave(2, 20, 5))), [1]);
		});
	});

	describe("travelling", () => {
		it("ends the same whether the departure or the arrival is written first", () => {
			const record = party([1, 2]);
			const arrived = after(record, depart(1, 5), attend(1, 6));
			expectEqual(arrived.seats[0], seat(1, { server: "there", placeId: 2, since: 6 }));
			expectEqual(after(record, attend(1, 6), depart(1, 5)), arrived);
		});

		it("gives no seat to an earlier visit or an old ticket", () => {
			expect(verdictOn(party([1]), attend(1, 4))).to.equal("NotInServer");
			expect(verdictOn(party([1]), attend(1, 6, 9))).to.equal("NotMember");
		});
	});

	it("keeps the leader's actions to the leader, and all actions to members", () => {
		const record = party([1, 2, 3]);
		for (const action of [
			{ kind: "Kick", target: 3 },
			{ kind: "Promote", target: 3 },
			{ kind: "Disband" },
			{ kind: "SetAccess", access: "Open" },
			{ kind: "StartReadyCheck", id: 1, startedAt: NOW },
		] as const) {
			expectEqual(
				[1, 2, 9].map((actor) => verdictOn(record, by(actor, action))),
				["ok", "NotLeader", "NotMember"],
			);
		}
	});

	it("remembers the last twenty kicks", () => {
		let record = party([1]);
		for (const userId of $range(2, 31))
			record = after(record, join(userId, "Game"), by(1, { kind: "Kick", target: userId }));
		expectEqual([record.bans!.size(), record.bans![0].userId], [20, 12]);
	});
};
