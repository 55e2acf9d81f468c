import type { Change } from "../../../src/party/rules/changes";
import { elapse } from "../../../src/party/rules/elapse";
import { newsOfExit } from "../../../src/party/rules/exits";
import { expectEqual } from "../../support/equal";
import { after, by, LIMITS, NOW, party, seat } from "./fixtures";

const LEAVE: Change = { kind: "Leave", userId: 2, ticket: 20 };
const ENDS: Array<[Change, string]> = [
	[by(1, { kind: "Kick", target: 2 }), "Kicked"],
	[by(2, { kind: "Remove" }), "Kicked"],
	[by(1, { kind: "Disband" }), "Disbanded"],
];

export = () => {
	it("says how a seat was taken, and only to the membership that had it", () => {
		for (const [change, news] of ENDS) {
			const record = after(party([1, 2, 3]), change);
			expectEqual([newsOfExit(record, 2, 20), newsOfExit(record, 2, 21), newsOfExit(record, 9, 90)], [news]);
		}
		const lapsed = elapse(party([1, seat(2, { isAway: true, expiresAt: NOW })]), NOW, LIMITS);
		expect(newsOfExit(lapsed, 2, 20)).to.equal("TimedOut");
	});

	it("says nothing to one whose leave is written afterwards", () => {
		for (const [change] of ENDS)
			expect(newsOfExit(after(party([1, 2, 3]), change, LEAVE), 2, 20)).to.equal(undefined);
	});

	it("reads the kicks and disbandings of an older server, which writes no exits", () => {
		const kicked = party([1], { bans: [{ userId: 2, expiresAt: NOW + 1 }] });
		const disbanded = { ...party([1], { isDisbanded: true }), seats: [] };
		expectEqual([newsOfExit(kicked, 2, 20), newsOfExit(disbanded, 2, 20)], ["Kicked", "Disbanded"]);
	});
};
