import { Bind, Create, Hydrate, state, Tag, watchedList } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { expectThrow } from "../state/support";

export = () => {
	it("takes one tag or many, and follows watchables", () => {
		const extra = watchedList(["b"]);
		const frame = Create("Frame")({ [Tag]: ["a", false, extra] });
		expectEqual(frame.GetTags().sort(), ["a", "b"]);
		extra.set(["c", "d"]);
		expectEqual(frame.GetTags().sort(), ["a", "c", "d"]);
	});

	it("keeps a tag while any source gives it", () => {
		const [first, second, third] = [
			state<string | false>("t"),
			state<string | false>("t"),
			state<string | false>("t"),
		];
		const frame = Create("Frame")({ [Tag]: [first, second] });
		Bind(frame, { [Tag]: third });
		for (const source of [first, second, third]) {
			expect(frame.HasTag("t")).to.equal(true);
			source.set(false);
		}
		expect(frame.HasTag("t")).to.equal(false);
	});

	it("keeps a tag that the instance had, or was given for good later", () => {
		const frame = new Instance("Frame");
		frame.AddTag("own");
		const tags = state(["own", "later", "ours"]);
		Hydrate(frame, { [Tag]: tags });
		Hydrate(frame, { [Tag]: "later" });
		tags.set([]);
		expectEqual(frame.GetTags().sort(), ["later", "own"]);
	});

	it("refuses what is not a name", () => {
		expectThrow(() => Create("Frame")({ [Tag]: [1 as never] }), "Tag to Frame", "got number");
	});
};
