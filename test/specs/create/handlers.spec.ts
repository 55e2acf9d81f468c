import {
	Attribute,
	AttributeChanged,
	batch,
	Changed,
	Children,
	Create,
	Event,
	EventGroup,
	Hydrate,
	Init,
	Once,
	state,
} from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { expectThrow } from "../state/support";

export = () => {
	it("passes the instance and then the event's arguments, by key or by plain name", () => {
		const heard = new Array<defined>();
		const event = Create("BindableEvent")({
			[Event("Event")]: (rbx, ...args: unknown[]) => heard.push([rbx, args[0], args[2]]),
			ChildAdded: (rbx, child) => heard.push([rbx, child]),
		});
		event.Fire(1, undefined, 3);
		task.wait();
		const child = Create("Folder")({ Parent: event });
		task.wait();
		expectEqual(heard, [
			[event, 1, 3],
			[event, child],
		]);
	});

	it("holds an event's handler back until the writes that fired it are done", () => {
		const seen = new Array<number>();
		const children = state(new Array<Instance>());
		Create("Folder")({ [Children]: children, ChildAdded: (rbx) => seen.push(rbx.GetChildren().size()) });
		children.set([new Instance("Folder"), new Instance("Folder")]);
		task.wait();
		expectEqual(seen, [2, 2]);
	});

	it("sets a callback, which gets its own arguments alone", () => {
		expect(Create("BindableFunction")({ OnInvoke: (value: number) => value + 1 }).Invoke(1)).to.equal(2);
	});

	it("calls a Once handler once", () => {
		let calls = 0;
		const event = Create("BindableEvent")({ [Once("Event")]: () => (calls += 1) });
		event.Fire();
		event.Fire();
		task.wait();
		expect(calls).to.equal(1);
	});

	it("passes the previous value to Changed and AttributeChanged", () => {
		const heard = new Array<string>();
		const label = Create("TextLabel")({
			Text: "a",
			[Changed("Text")]: (rbx, previous) => heard.push(`${previous}>${rbx.Text}`),
			[AttributeChanged("N")]: (rbx, previous) => heard.push(`${previous}>${rbx.GetAttribute("N")}`),
		});
		for (const change of [
			() => (label.Text = "b"),
			() => (label.Text = "c"),
			() => label.SetAttribute("N", 1),
			() => label.SetAttribute("N", undefined),
		]) {
			change();
			task.wait();
		}
		expectEqual(heard, ["a>b", "b>c", "nil>1", "1>nil"]);
	});

	it("does not call them for initial values, Parent and what Init writes included", () => {
		const heard = new Array<defined>();
		const [first, second] = [new Instance("Folder"), new Instance("Folder")];
		for (const parent of [first, state(first)]) {
			const label = Create("TextLabel")({
				Text: state("a"),
				[Attribute("N")]: 1,
				[Init]: (rbx) => (rbx.ZIndex = 5),
				[Changed("Text")]: () => heard.push("Text"),
				[Changed("ZIndex")]: () => heard.push("ZIndex"),
				[AttributeChanged("N")]: () => heard.push("N"),
				[Changed("Parent")]: (_, previous) => heard.push(previous!),
				ChildAdded: () => heard.push("child"),
				[Children]: Create("UICorner")({}),
				Parent: parent,
			});
			task.wait();
			label.Parent = second;
			task.wait();
		}
		expectEqual(heard, [first, first]);
	});

	it("shows a handler both of two new values, from a batch or from Hydrate", () => {
		const seen = new Array<string>();
		const look = (rbx: TextLabel) => seen.push(`${rbx.Text}${rbx.ZIndex}`);
		const [text, zIndex] = [state("a"), state(1)];
		const label = Create("TextLabel")({
			Text: text,
			ZIndex: zIndex,
			[Changed("Text")]: look,
			[Changed("ZIndex")]: look,
		});
		batch(() => {
			text.set("b");
			zIndex.set(2);
		});
		task.wait();
		Hydrate(label, { Text: "c", ZIndex: 3 });
		task.wait();
		expectEqual(seen, ["b2", "b2", "c3", "c3"]);
	});

	it("calls an EventGroup's handler for Init, events and changes, with the instance alone", () => {
		const heard = new Array<defined>();
		const keys = [Init, Event("Event"), Changed("Name"), AttributeChanged("N")] as const;
		const event = Create("BindableEvent")({ [EventGroup(keys)]: (...args) => heard.push(args) });
		expectEqual(heard, [[event]]);
		event.Fire("ignored");
		event.Name = "New";
		event.SetAttribute("N", 1);
		task.wait();
		expectEqual(heard, [[event], [event], [event], [event]]);
	});

	it("still delivers Destroying to its own handler", () => {
		let calls = 0;
		Create("Folder")({ Name: state("a"), Destroying: () => (calls += 1) }).Destroy();
		task.wait();
		expect(calls).to.equal(1);
	});

	it("keeps two-way bindings from looping", () => {
		const text = state("a");
		const box = Create("TextBox")({ Text: text, [Changed("Text")]: (rbx) => text.set(rbx.Text.upper()) });
		box.Text = "b";
		task.wait();
		expectEqual([box.Text, text.get()], ["B", "B"]);
	});

	it("refuses what is not an event, a handler or a key for a group", () => {
		const folder = (props: object) => () => Create("Folder")(props as never);
		expectThrow(folder({ [Event("Name")]: () => {} }), 'Event("Name") to Folder', "not an event");
		expectThrow(folder({ Name: () => {} }), "Name to Folder", "not an event");
		expectThrow(folder({ Activatd: () => {} }), "Activatd to Folder", "not a valid member");
		expectThrow(folder({ [Changed("Nope")]: () => {} }), 'Changed("Nope") to Folder');
		expectThrow(folder({ [Event("ChildAdded")]: 1 }), "expected a function, got number");
		expectThrow(folder({ [EventGroup([Event("Touched")])]: () => {} }), 'EventGroup(Event("Touched")) to Folder');
		expectThrow(() => EventGroup([Children as never]), "EventGroup takes", "got Children");
	});
};
