import { expectEqual } from "../../support/equal";
import { captureErrors } from "../../support/output";

function signalsAreDeferred() {
	const bindable = new Instance("BindableEvent");
	let hasRun = false;
	bindable.Event.Once(() => (hasRun = true));
	bindable.Fire();
	return !hasRun;
}

function listen() {
	const bindable = new Instance("BindableEvent");
	const heard = new Array<Array<unknown>>();
	const connection = bindable.Event.Connect((first: unknown, second: unknown) => heard.push([first, second]));
	return { bindable, heard, connection };
}

export = () => {
	it("announces a changed property with no arguments, and not an equal one", () => {
		const folder = new Instance("Folder");
		const counts = new Array<number>();
		folder.GetPropertyChangedSignal("Name").Connect((...args: defined[]) => counts.push(args.size()));
		folder.Name = "New";
		folder.Name = "New";
		task.wait();
		expectEqual(counts, [0]);
	});

	it("drops pending calls on Disconnect", () => {
		const { bindable, heard, connection } = listen();
		bindable.Fire();
		connection.Disconnect();
		task.wait();
		expect(heard.size()).to.equal(signalsAreDeferred() ? 0 : 1);
	});

	it("still makes pending calls after Destroy, and no new ones", () => {
		const { bindable, heard, connection } = listen();
		bindable.Fire();
		bindable.Destroy();
		bindable.Fire();
		task.wait();
		expect(heard.size()).to.equal(1);
		expect(connection.Connected).to.equal(false);
	});

	it("runs Destroying before destruction if immediate, and after it if deferred", () => {
		const child = new Instance("Folder", new Instance("Folder"));
		const hadParent = new Array<boolean>();
		child.Destroying.Connect(() => hadParent.push(child.Parent !== undefined));
		child.Parent!.Destroy();
		task.wait();
		expectEqual(hadParent, [!signalsAreDeferred()]);
	});

	it("calls a Once handler once, and wakes Wait with the arguments", () => {
		const bindable = new Instance("BindableEvent");
		const heard = new Array<number>();
		bindable.Event.Once((value: number) => heard.push(value));
		task.delay(0, () => [1, 2].forEach((value) => bindable.Fire(value)));
		const [first] = bindable.Event.Wait() as LuaTuple<[number]>;
		task.wait();
		expect(first).to.equal(1);
		expectEqual(heard, [1]);
	});

	it("keeps a handler's error from the firer and from other handlers", () => {
		const { bindable, heard } = listen();
		bindable.Event.Connect(() => error("on purpose", 0));
		const errors = captureErrors(() => bindable.Fire());
		expectEqual(errors, ["on purpose"]);
		expect(heard.size()).to.equal(1);
	});

	it("stops an event that keeps firing itself", () => {
		const { bindable, heard } = listen();
		bindable.Event.Connect(() => bindable.Fire());
		captureErrors(() => bindable.Fire());
		expect(heard.size() > 1 && heard.size() <= 10).to.equal(true);
	});

	it("copies tables through a bindable, without metatables and with string keys", () => {
		const { bindable, heard } = listen();
		const byUserId = setmetatable(new Map([[1001, true]]), {});
		bindable.Fire(undefined, byUserId);
		task.wait();
		expectEqual(heard[0][1], { ["1001"]: true });
		expect(getmetatable(heard[0][1] as object)).to.equal(undefined);
	});
};
