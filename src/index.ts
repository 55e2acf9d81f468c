export { fromAttribute, fromProperty, fromSignal, fromStore } from "./state/adapters";
export { derive } from "./state/derive";
export type { Use } from "./state/derive";
export { each } from "./state/each";
export { batch } from "./state/scheduler";
export { state } from "./state/state";
export type { State } from "./state/state";
export type { Watchable } from "./state/watchable";
export { watchedList } from "./state/watched-list";
export type { WatchedList } from "./state/watched-list";

export { Build } from "./create/build";
export { Bind, Clone, Create, FromTemplate, Hydrate } from "./create/builders";
export {
	Attribute,
	AttributeChanged,
	Changed,
	Children,
	Cleanup,
	Event,
	EventGroup,
	Init,
	Nil,
	Once,
	Tag,
} from "./create/keys";
export type { Bindable, Child, Props } from "./create/props";
