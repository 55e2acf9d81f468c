import { Attribute, Children, Cleanup, Create, derive, each, Hydrate, Init, state, Tag } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectThrow, isDestroyed, Probe } from "../state/support";

export = () => {
	describe("bindings", () => {
		it("follow any watchable, as a property or an attribute", () => {
			const [text, slot] = [new Probe("a"), state<number | undefined>(1)];
			const label = Create("TextLabel")({ Text: text, [Attribute("Slot")]: slot });
			text.set("b");
			slot.set(undefined);
			expectEqual([label.Text, label.GetAttribute("Slot")], ["b"]);
		});

		it("end, and run Cleanup once, when other code destroys an ancestor", () => {
			const text = new Probe("a");
			let cleanups = 0;
			const top = new Instance("Folder");
			const label = Create("TextLabel")({
				Text: text,
				[Tag]: text,
				[Cleanup]: () => (cleanups += 1),
				Parent: Create("Frame")({ Parent: top }),
			});
			top.Destroy();
			text.set("b");
			label.Destroy();
			task.wait();
			expectEqual([label.Text, cleanups, text.subscribers()], ["a", 1, 0]);
		});

		it("still work after a bound Parent has gone to nil and back", () => {
			const folder = new Instance("Folder");
			const [parent, text] = [state<Instance | undefined>(folder), state("a")];
			const label = Create("TextLabel")({ Text: text, Parent: parent });
			parent.set(undefined);
			task.wait();
			text.set("b");
			expectEqual([label.Text, label.Parent], ["b"]);
			parent.set(folder);
			text.set("c");
			expectEqual([label.Text, label.Parent], ["c", folder]);
		});

		it("report a value that the engine refuses, and go on", () => {
			const value = state<unknown>(1);
			const frame = Create("Frame")({ ZIndex: value as never });
			const other = Create("Folder")({ Name: derive((use) => typeOf(use(value))) });
			expectReport(() => value.set(new Vector2()), "ZIndex to Frame", "Vector2");
			expect(other.Name).to.equal("Vector2");
			value.set(3);
			expect(frame.ZIndex).to.equal(3);
		});
	});

	describe("Cleanup", () => {
		it("runs functions, disconnects, cancels and destroys, in order, past one that throws", () => {
			const log = new Array<defined>();
			const event = new Instance("BindableEvent");
			const connection = event.Event.Connect(() => {});
			const thread = task.delay(60, () => {});
			const object = {
				Destroy() {
					log.push("object");
				},
			};
			const folder = Create("Folder")({
				[Cleanup]: [
					() => error("boom"),
					(rbx) => log.push(rbx),
					connection,
					[thread, false, object],
					new Instance("Folder", event),
				],
			});
			expectReport(() => folder.Destroy(), "Cleanup of Folder", "boom");
			expectEqual(
				[log, connection.Connected, coroutine.status(thread), childNames(event)],
				[[folder, "object"], false, "dead", []],
			);
		});

		it("destroys an object that throws for members it lacks, as signal libraries' objects do", () => {
			let isGone = false;
			const signal = setmetatable(
				{ Destroy: () => (isGone = true) },
				{ __index: (_, key) => error(`${key} is not a valid member`) },
			);
			Create("Folder")({ [Cleanup]: signal as never }).Destroy();
			task.wait();
			expect(isGone).to.equal(true);
		});

		it("does not take an object with no such method for a list of things to destroy", () => {
			class Follower {
				public readonly target = new Instance("Part");
			}
			expectThrow(() => Create("Folder")({ [Cleanup]: new Follower() as never }), "Cleanup to Folder", "Destroy");
		});
	});

	describe("a call that throws", () => {
		it("names the class and the key, and keeps the engine's reason", () => {
			for (const [key, value] of [
				["Txet", "a"],
				["Size", 5],
				["AutomaticSize", 99],
				["AbsoluteSize", new Vector2()],
			] as const) {
				const [, reason] = pcall(
					() => ((new Instance("TextLabel") as unknown as Record<string, unknown>)[key] = value),
				);
				const [engineText] = tostring(reason).gsub("^.-:%d+: ", "");
				expectThrow(() => Create("TextLabel")({ [key]: value } as never), `${key} to TextLabel`, engineText);
			}
			expectThrow(() => Create("Folder")({ [Attribute("A")]: {} as never }), 'Attribute("A") to Folder');
			expectThrow(() => Create("Folder")({ [Cleanup]: 1 as never }), "Cleanup to Folder", "got number");
			expectThrow(() => Create("Folder")({ [Init]: () => task.wait() }), "Init to Folder", "must not yield");
			expectThrow(() => Create("Folder")({ Name: derive(() => error("boom")) }), "Name to Folder", "boom");
		});

		it("leaves no instance or subscription, however far it got", () => {
			const failures = [
				{ Nope: 1 },
				{ [Tag]: 1 },
				{ [Init]: () => error("boom") },
				{ Nope: () => {} },
				{ Parent: 1 },
			];
			for (const failure of failures) {
				const [name, list] = [new Probe("a"), new Probe([1])];
				const [home, parent] = [new Instance("Folder"), new Instance("Folder")];
				const borrowed = Create("Folder")({ Parent: home });
				const nested = Create("Folder")({ Name: name });
				const rows = each(
					list,
					(id) => id,
					() => Create("Folder")({ Name: name }),
				);
				const props = { Name: name, Parent: parent, [Children]: [borrowed, nested, rows], ...failure };
				expectThrow(() => Create("Frame")(props as never), "to Frame");
				task.wait();
				expectEqual([name.subscribers(), list.subscribers(), childNames(parent)], [0, 0, []]);
				expectEqual([borrowed.Parent, isDestroyed(nested)], [home, true]);
			}
		});

		it("destroys the instance that it made, and runs its Cleanup", () => {
			let made: Instance | undefined;
			let cleanups = 0;
			const props = {
				[Init]: (rbx: Instance) => (made = rbx),
				[Cleanup]: () => (cleanups += 1),
				Parent: 1 as never,
			};
			expectThrow(() => Create("Folder")(props));
			task.wait();
			expectEqual([isDestroyed(made!), cleanups], [true, 1]);
		});

		it("puts a hydrated instance back as it was", () => {
			const own = new Instance("UICorner");
			const label = Create("TextLabel")({ Text: "old", [Tag]: "own", [Children]: own });
			const text = new Probe("new");
			let calls = 0;
			const props = {
				Text: text,
				[Attribute("A")]: 1,
				[Tag]: ["own", "new"],
				[Children]: [own, new Instance("UIPadding")],
				ChildAdded: () => (calls += 1),
				Parent: label,
			};
			expectThrow(() => Hydrate(label, props), "Parent to TextLabel");
			expectEqual(
				[label.Text, label.GetAttributes(), label.GetTags(), childNames(label)],
				["old", {}, ["own"], ["UICorner"]],
			);
			new Instance("Folder", label);
			task.wait();
			expectEqual([calls, text.subscribers()], [0, 0]);
		});
	});
};
