import { HttpService } from "@rbxts/services";
import { withEntry } from "../../../src/party/rules/data";
import { expectEqual } from "../../support/equal";

export = () => {
	it("sets and removes one key, and leaves the old data as it was", () => {
		const data = table.freeze({ level: 3 });
		expectEqual(withEntry(data, "isReady", false, 100), { level: 3, isReady: false });
		expect(withEntry(data, "level", undefined, 100)).to.equal(undefined);
		expect(withEntry(data, "level", 3, 100)).to.equal(data);
	});

	it("counts the bytes of its JSON", () => {
		for (const value of ["plain", 'a "quoted" \\ one', "\u{1}", 1234, true]) {
			const bytes = HttpService.JSONEncode({ level: 3, key: value }).size();
			expectEqual(withEntry({ level: 3 }, "key", value, bytes), { level: 3, key: value });
			expect(withEntry({ level: 3 }, "key", value, bytes - 1)).to.equal("DataTooLarge");
		}
	});

	it("refuses what JSON cannot hold", () => {
		for (const value of [0 / 0, math.huge, -math.huge, string.char(0xff)]) {
			expect(withEntry(undefined, "key", value, 100)).to.equal("InvalidData");
		}
		expect(withEntry(undefined, string.char(0xff), 1, 100)).to.equal("InvalidData");
	});
};
