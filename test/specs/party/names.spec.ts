import { foldCase } from "../../../src/fold-case";
import { matchName } from "../../../src/party/rules/names";
import { expectEqual } from "../../support/equal";

const PLAYERS = [
	{ userId: 1, name: "Sam", displayName: "Wolf" },
	{ userId: 2, name: "Samuel", displayName: "Wolf" },
	{ userId: 3, name: "Kit", displayName: "Sam" },
	{ userId: 4, name: "Ivan7", displayName: "Иван" },
];

export = () => {
	it("prefers a whole user name, then a whole display name, then a start", () => {
		expectEqual(
			["SAM", "иВАН", "samu", "@KIT"].map((typed) => matchName(typed, PLAYERS)!),
			[1, 4, 2, 3],
		);
	});

	it("says when a name could mean several players, or none", () => {
		expectEqual([matchName("wolf", PLAYERS), matchName("sa", PLAYERS)], ["AmbiguousName", "AmbiguousName"]);
		for (const typed of ["@wolf", "@k", "@samu", ".", "%a", string.char(0xff)])
			expect(matchName(typed, PLAYERS)).to.equal(undefined);
	});

	it("folds Latin, Greek and Cyrillic capitals, and nothing else", () => {
		expect(foldCase("ÄÉ×ŁŠŽ ΣΩς ЁЯ 東京 Ab")).to.equal("äé×łšž σωσ ёя 東京 ab");
	});
};
