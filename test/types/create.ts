import {
	Attribute,
	AttributeChanged,
	Bind,
	Branch,
	Build,
	Changed,
	Children,
	Cleanup,
	Clone,
	Create,
	derive,
	each,
	Event,
	EventGroup,
	FromTemplate,
	Hydrate,
	Init,
	Nil,
	Once,
	Props,
	state,
	Tag,
} from "@rbxts/muster";

import { exactly } from "./support/exactly";

declare const label: TextLabel;
declare const name: string;

// The check itself can fail.
// @ts-expect-error: a label is no part
exactly<Part>()(label);

// Builders return the class.
exactly<Part>()(Create("Part")({}));
exactly<Part>()(Create("Part", { Anchored: true }));
exactly<TextLabel>()(Hydrate(label, { Text: "a" }));
exactly<TextLabel>()(Clone(label)({ Text: "a" }));
exactly<TextLabel>()(FromTemplate(label, {}));
exactly<() => void>()(Bind(label, {}));

// Handlers' parameters are inferred for every key.
Create("TextButton")({
	Activated: (rbx, input, count) => [
		exactly<TextButton>()(rbx),
		exactly<InputObject>()(input),
		exactly<number>()(count),
	],
	[Event("ChildAdded")]: (rbx, child) => [exactly<TextButton>()(rbx), exactly<Instance>()(child)],
	[Event("Changed")]: (_, property) => exactly<string>()(property),
	[Once("MouseEnter")]: (_, x) => exactly<number>()(x),
	[Changed("Text")]: (rbx, previous) => [exactly<TextButton>()(rbx), exactly<string>()(previous)],
	[Changed("AbsoluteSize")]: (_, previous) => exactly<Vector2>()(previous),
	[AttributeChanged("Slot")]: (_, previous) => exactly<AttributeValue | undefined>()(previous),
	[AttributeChanged(name)]: (rbx) => exactly<TextButton>()(rbx),
	[EventGroup([Init, Changed("Text")])]: (rbx) => exactly<TextButton>()(rbx),
	[EventGroup([Event("Activated"), AttributeChanged(name)])]: (rbx) => exactly<TextButton>()(rbx),
	[Init]: (rbx) => exactly<TextButton>()(rbx),
	[Cleanup]: (rbx) => exactly<TextButton>()(rbx),
});
Create("NumberValue", { Changed: (_, value) => exactly<number>()(value) });
Create("TextBox", {
	FocusLost: (rbx) => exactly<TextBox>()(rbx),
	[Changed("Text")]: (_, text) => exactly<string>()(text),
});
Hydrate(label, { MouseEnter: (rbx) => exactly<TextLabel>()(rbx) });

// What is allowed.
const shared: Props<Frame> = { Visible: state(true), AutomaticSize: "XY" };
Create("Frame")({
	...shared,
	Size: derive(() => new UDim2()),
	NextSelectionUp: Nil,
	Parent: state<Instance | undefined>(),
	[Attribute("A")]: state(1),
	[Attribute(name)]: Nil,
	[Attribute(`Slot${name}`)]: new Color3(),
	[Tag]: ["a", false, state(["b"])],
	[Children]: [
		label,
		false,
		undefined,
		[label],
		{ label },
		state([label]),
		each(
			state([1]),
			(id) => id,
			() => label,
		),
	],
	[Cleanup]: [label, label.Destroying.Connect(() => {}), task.spawn(() => {})],
});

// @ts-expect-error: an unknown class
Create("Fram");
// @ts-expect-error: a class that cannot be created
Create("Workspace", {});
// @ts-expect-error: an unknown property
Create("Frame")({ Txet: "a" });
// @ts-expect-error: another class's property
Create("Frame", { Text: "a" });
// @ts-expect-error: the same on an instance that exists
Hydrate(label, { Image: "a" });
// @ts-expect-error: a method
Create("Frame")({ Destroy: () => {} });
// @ts-expect-error: an unknown event
Create("Frame")({ [Event("Activated")]: () => {} });
// @ts-expect-error: an unknown event
Create("Frame")({ [Once("Nope")]: () => {} });
// @ts-expect-error: an unknown event in a group
EventGroup([Event("Nope")]);
// @ts-expect-error: a key that cannot be grouped
EventGroup([Children]);
// @ts-expect-error: changes of an unknown property
Create("Frame")({ [Changed("Text")]: () => {} });
// @ts-expect-error: a read-only property
Create("Frame")({ AbsoluteSize: new Vector2() });
// @ts-expect-error: a wrong value
Create("Frame")({ Size: new Vector3() });
// @ts-expect-error: a wrong enum name
Create("Frame")({ AutomaticSize: "Z" });
// @ts-expect-error: Nil where nil is not allowed
Create("Frame")({ Size: Nil });
// @ts-expect-error: a watchable of the wrong type
Create("TextLabel")({ Text: state(1) });
// @ts-expect-error: a watchable that may be nil
Create("TextLabel")({ Text: state<string>() });
// @ts-expect-error: a wrong parameter
Create("TextButton")({ Activated: (_: TextButton, _input: string) => {} });
// @ts-expect-error: an attribute that Roblox cannot store
Create("Frame")({ [Attribute("A")]: {} });
// @ts-expect-error: the same under a name that is known only at run time
Create("Frame")({ [Attribute(name)]: [1] });
// @ts-expect-error: the same in a watchable
Create("Frame")({ [Attribute("A")]: state(label) });
// @ts-expect-error: a tag that is no string
Create("Frame")({ [Tag]: [1] });
// @ts-expect-error: a child that is no instance
Create("Frame")({ [Children]: ["a"] });

// Build
exactly<Folder>()(Build({ Type: "Folder" }));
exactly<TextLabel>()(Build({ Type: label, Text: "a" }));
exactly<Array<Part>>()(Build({ Type: "Part", _count: 2, _init: (part) => exactly<Part>()(part) }));
Build({
	Type: "Folder",
	[Children]: [
		label,
		{ Type: label, Text: "Copy", _init: (copy: TextLabel) => copy.Text },
		{
			Type: "Frame",
			[Children]: [
				{
					Type: "TextButton",
					_count: 2,
					Activated: (rbx) => exactly<TextButton>()(rbx),
				} satisfies Branch<"TextButton">,
			],
		},
	],
});
// @ts-expect-error: an unknown property
Build({ Type: "Folder", Text: "a" });
// @ts-expect-error: an unknown class further down
Build({ Type: "Folder", [Children]: [{ Type: "Fram" }] });
// @ts-expect-error: a wrong value further down
Build({ Type: "Folder", [Children]: [{ Type: "Frame", Size: 1 } satisfies Branch<"Frame">] });
// @ts-expect-error: another class's property further down
Build({ Type: "Folder", [Children]: [{ Type: "Frame", Text: "a" } satisfies Branch<"Frame">] });
