import type { ClassModel } from "../core/class-model";
import { expectArgument, notModelled } from "../core/fail";
import type { Node } from "../core/node";
import { copyArguments } from "../network/payload";

const callbacks = new WeakMap<Node, Callback>();

/** BindableFunction, whose callback can be set but never read. */
export const BINDABLE_FUNCTION_MODELS: readonly ClassModel[] = [
	{
		className: "BindableFunction",
		set: {
			OnInvoke: (node, callback: unknown) => {
				if (callback === undefined) callbacks.delete(node);
				else callbacks.set(node, expectArgument(callback, "function"));
			},
		},
		methods: {
			Invoke: (node, ...args: unknown[]) => {
				const callback = callbacks.get(node) ?? notModelled("Waiting for OnInvoke to be set");
				return copyArguments([callback(...copyArguments(args))])[0];
			},
		},
	},
];
