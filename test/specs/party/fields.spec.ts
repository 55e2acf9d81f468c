import type { Change } from "../../../src/party/rules/changes";
import { allows, withDefaults } from "../../../src/party/rules/fields";
import { expectEqual } from "../../support/equal";
import { after, party, seat, verdictOn } from "./fixtures";

function setMap(userId: number, value: string, at: number, needsLead = false): Change {
	return { kind: "SetPartyField", userId, key: "map", value, at, needsLead };
}

export = () => {
	it("takes a check that throws or yields for a no", () => {
		const checks = [() => true, () => false, () => error("broken"), () => coroutine.yield(true)[0] !== undefined];
		expectEqual(
			checks.map((check) => allows({ check }, 1)),
			[true, false, false, false],
		);
	});

	it("shows the default for a value that is missing or not allowed, and keeps undeclared keys", () => {
		const field = { choices: [1, 2], default: 1 };
		const declared = { kept: field, missing: field, stale: field, bare: { choices: [1] } };
		expectEqual(withDefaults({ kept: 2, stale: 3, bare: 3, own: 3 }, declared), {
			kept: 2,
			missing: 1,
			stale: 1,
			own: 3,
		});
	});

	it("keeps the later of two values of a party's field, in either order of writing", () => {
		const [early, late] = [setMap(1, "Crypt", 5), setMap(2, "Tower", 6)];
		for (const order of [
			[early, late],
			[late, early],
		])
			expectEqual(after(party([1, 2]), ...order).data, { map: "Tower" });
	});

	it("needs the lead for a leader's pick, and no seat for the game's", () => {
		const verdicts = [setMap(2, "Tower", 5, true), setMap(9, "Tower", 5)].map((it) => verdictOn(party([1, 2]), it));
		expectEqual(verdicts, ["NotLeader", "ok"]);
	});

	it("does not let an earlier visit set a member's field", () => {
		const record = party([seat(1, { since: 9 })]);
		expect(after(record, { kind: "SetMemberField", userId: 1, since: 8, key: "class", value: 1 })).to.equal(record);
	});
};
