const WARN_AFTER_SECONDS = 5;

/** The child of `host` called `name`, other than `except`. */
export function findChild(host: Instance, name: string, except?: Instance): Instance | undefined {
	const first = host.FindFirstChild(name);
	if (first === undefined || first !== except) return first;
	return host.GetChildren().find((child) => child.Name === name && child !== except);
}

/**
 * Calls `check` whenever `host` may have gained a child called `name`, by arrival or by renaming, and `onSlow` after
 * five seconds. Returns a function that stops waiting. Unlike WaitForChild, it leaves no thread behind.
 */
export function watchForChild(host: Instance, name: string, check: () => void, onSlow?: () => void): () => void {
	const renames = new Map<Instance, RBXScriptConnection>();
	const consider = (child: Instance): void => {
		if (child.Name === name) check();
	};
	const forget = (child: Instance): void => {
		renames.get(child)?.Disconnect();
		renames.delete(child);
	};
	const follow = (child: Instance): void => {
		forget(child);
		renames.set(
			child,
			child.GetPropertyChangedSignal("Name").Connect(() => consider(child)),
		);
	};

	for (const child of host.GetChildren()) follow(child);
	const removed = host.ChildRemoved.Connect(forget);
	const added = host.ChildAdded.Connect((child) => {
		follow(child);
		consider(child);
	});
	let timer: thread | undefined;
	if (onSlow) {
		timer = task.delay(WARN_AFTER_SECONDS, () => {
			timer = undefined;
			onSlow();
		});
	}

	return () => {
		added.Disconnect();
		removed.Disconnect();
		for (const [, connection] of renames) connection.Disconnect();
		if (timer) task.cancel(timer);
	};
}
