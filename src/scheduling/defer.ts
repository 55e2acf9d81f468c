/**
 * Runs `work` once the caller has finished what it is doing. Roblox allows 80 `task.defer` calls in a chain, and a
 * game's handlers can make a longer one, so past that it waits a frame rather than throw in the middle of a change.
 */
export function defer<Args extends Array<unknown>>(work: (...args: Args) => void, ...args: Args): void {
	const [isDeferred] = pcall(task.defer as Callback, work, ...args);
	if (!isDeferred) task.delay(0, work, ...args);
}
