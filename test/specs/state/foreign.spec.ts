import { Create, derive, fromSignal, state, Watchable } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { expectReport, expectThrow, expectUnjammed, record } from "./support";

function subscribingWith(subscribe: () => unknown): Watchable<string> {
	return {
		get() {
			return "a";
		},
		subscribe() {
			return subscribe() as () => void;
		},
	};
}

export = () => {
	it("never binds in silence to a watchable that could not be subscribed to", () => {
		const broken = subscribingWith(() => ({}));
		let unsubscribe = () => {};
		expectReport(() => (unsubscribe = derive((use) => use(broken)).subscribe(() => {})), "to return a function");
		expectThrow(() => Create("Folder")({ Name: broken }), "Name to Folder", "to return a function");
		unsubscribe();
	});

	it("reports a value that has failed already when a listener comes, and recovers", () => {
		const isReady = state(false);
		let heard = new Array<string>();
		expectReport(() => (heard = record(derive((use) => (use(isReady) ? "ready" : error("boom"))))), "boom");
		isReady.set(true);
		expectEqual(heard, ["ready"]);
	});

	it("stops a subscribe that yields", () => {
		const slow = subscribingWith(() => {
			task.wait();
			return () => {};
		});
		expectThrow(() => Create("Folder")({ Name: slow }), "Name to Folder", "must not yield");
	});

	it("stops a read that yields, and jams nothing", () => {
		const [event, prefix] = [new Instance("BindableEvent"), state("a")];
		let isSlow = false;
		const rank = fromSignal(event.Event, () => (isSlow ? task.wait() : 1));
		const inner = derive((use) => use(rank));
		const folder = Create("Folder")({ Name: derive((use) => `${use(prefix)}${use(inner)}`) });
		isSlow = true;
		expectReport(() => prefix.set("b"), "Name to Folder", "must not yield");
		expectUnjammed();
		isSlow = false;
		prefix.set("c");
		expect(folder.Name).to.equal("c1");
	});
};
