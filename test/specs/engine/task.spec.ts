import { HttpService } from "@rbxts/services";

import { expectEqual } from "../../support/equal";
import { captureErrors } from "../../support/output";

export = () => {
	it("runs spawn now, defer at the end of the resumption point, and delay on a later frame", () => {
		const order = new Array<string>();
		task.delay(0, () => order.push("delay"));
		task.defer(() => order.push("defer"));
		task.spawn(() => order.push("spawn"));
		order.push("caller");
		task.wait(0.1);
		expectEqual(order, ["spawn", "caller", "defer", "delay"]);
	});

	it("returns from wait the time that passed", () => {
		expect(task.wait(0.1) >= 0.1 - 1e-6).to.equal(true);
	});

	it("never resumes a cancelled thread, and cannot cancel the running one", () => {
		let hasRun = false;
		task.cancel(task.delay(0, () => (hasRun = true)));
		task.wait(0.05);
		expect(hasRun).to.equal(false);
		expect(() => task.cancel(coroutine.running())).to.throw();
	});

	it("schedules a thread that is not suspended only without arguments", () => {
		const thread = coroutine.running();
		expect(() => task.defer(thread, "value")).to.throw("non-suspended");
		expect(() => task.delay(0, thread, "value")).to.throw("non-suspended");
		task.delay(0, thread);
		coroutine.yield();
	});

	it("drops a defer that is more than 80 deep, and logs that without telling the caller", () => {
		let depth = 0;
		let hasThrown = false;
		const deeper = (): void => {
			if (!pcall(() => task.defer(() => ++depth < 200 && deeper()))[0]) hasThrown = true;
		};
		task.wait();
		const errors = captureErrors(deeper);
		expectEqual([depth, hasThrown, errors.size()], [80, false, 1]);
		expect(errors[0].find("re-entrancy", 1, true)[0]).to.be.ok();
	});

	it("reports the error that a spawned thread dies of", () => {
		const errors = captureErrors(() => task.spawn(() => error("on purpose", 0)));
		expectEqual(errors, ["on purpose"]);
	});

	it("turns the keys of a JSON object into strings, and refuses invalid UTF-8", () => {
		const value = { list: [1, 2], byUserId: new Map([[1001, 0.5]]), empty: {} };
		expectEqual(HttpService.JSONDecode(HttpService.JSONEncode(value)), { ...value, byUserId: { ["1001"]: 0.5 } });
		expect(() => HttpService.JSONEncode(string.char(255))).to.throw();
	});
};
